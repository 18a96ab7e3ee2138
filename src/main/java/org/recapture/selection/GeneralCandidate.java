package org.recapture.selection;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A candidate fitted by the general engine, for Chao's bounded terms. */
record GeneralCandidate(int[] terms, Histories data, Heterogeneity heterogeneity, ClosedFit fit) implements Candidate {
    static GeneralCandidate of(int[] terms, Histories data, Heterogeneity heterogeneity) {
        return new GeneralCandidate(
                terms,
                data,
                heterogeneity,
                ListSearch.model(terms, data.occasions(), heterogeneity).fit(data));
    }

    @Override
    public Candidate plus(int term) {
        return of(IntStream.concat(Arrays.stream(terms), IntStream.of(term)).toArray(), data, heterogeneity);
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
