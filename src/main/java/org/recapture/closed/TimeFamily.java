package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;

/** Mt, and with heterogeneity Mth: a capture probability for each occasion. */
final class TimeFamily implements Family {
    @Override
    public String name(List<String> occasionNames) {
        return "Mt";
    }

    @Override
    public String name(List<String> occasionNames, Heterogeneity heterogeneity) {
        return "Mth " + heterogeneity.name();
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return IntStream.rangeClosed(1, occasionNames.size())
                .mapToObj(j -> Term.caughtOn(occasionNames.get(j - 1), j))
                .toList();
    }

    @Override
    public Optional<BiasCorrection> correction(@Nullable Heterogeneity heterogeneity) {
        if (heterogeneity == null) {
            return Optional.of(BiasCorrection.time());
        }
        boolean known = heterogeneity.kind() == Heterogeneity.Kind.CHAO
                || heterogeneity.kind() == Heterogeneity.Kind.DARROCH
                || (heterogeneity.kind() == Heterogeneity.Kind.POISSON && heterogeneity.parameter() == 2);
        return known ? Optional.of(BiasCorrection.timeAnd(heterogeneity)) : Optional.empty();
    }

    @Override
    public List<Optional<Estimate>> probabilities(Derived logistic, int occasions) {
        return IntStream.rangeClosed(1, occasions)
                .mapToObj(logistic::probability)
                .toList();
    }

    @Override
    public List<Optional<Estimate>> meanProbabilities(ClosedFit fit, double abundance) {
        return FirstCaptureFit.probabilities(fit.fittedFirstCaptures(), abundance);
    }
}
