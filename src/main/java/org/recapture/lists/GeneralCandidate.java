package org.recapture.lists;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A candidate fitted by the general engine, for Chao's bounded terms. */
public record GeneralCandidate(int[] terms, Histories data, Heterogeneity heterogeneity, ClosedFit fit)
        implements Candidate {
    public static GeneralCandidate of(int[] terms, Histories data, Heterogeneity heterogeneity, double chat) {
        return new GeneralCandidate(
                terms,
                data,
                heterogeneity,
                Candidate.model(terms, data.occasions(), heterogeneity)
                        .withChat(chat)
                        .fit(data));
    }

    @Override
    public Candidate plus(int term) {
        return of(
                IntStream.concat(Arrays.stream(terms), IntStream.of(term)).toArray(),
                data,
                heterogeneity,
                fit.goodnessOfFit().chat());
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
