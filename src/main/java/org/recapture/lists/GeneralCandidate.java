package org.recapture.lists;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A candidate fitted by the general engine, for Chao's bounded terms and for covariates. */
public record GeneralCandidate(int[] terms, Function<int[], ClosedFit> fitting, ClosedFit fit) implements Candidate {
    public static GeneralCandidate of(int[] terms, Function<int[], ClosedFit> fitting) {
        return new GeneralCandidate(terms, fitting, fitting.apply(terms));
    }

    @Override
    public Candidate plus(int term) {
        return of(IntStream.concat(Arrays.stream(terms), IntStream.of(term)).toArray(), fitting);
    }

    @Override
    public Status status() {
        return fit.status();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return fit.goodnessOfFit();
    }

    @Override
    public double abundance() {
        return fit.abundance().orElseThrow().estimate();
    }

    @Override
    public double variance() {
        return Math.pow(fit.abundance().orElseThrow().stderr(), 2);
    }

    @Override
    public boolean isCollapsed() {
        return fit.isCollapsed();
    }
}
