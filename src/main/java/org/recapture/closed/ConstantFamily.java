package org.recapture.closed;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;

/** M0, and with heterogeneity Mh: one capture probability for all occasions. */
final class ConstantFamily implements Family {
    @Override
    public String name(List<String> occasionNames) {
        return "M0";
    }

    @Override
    public String name(List<String> occasionNames, Heterogeneity heterogeneity) {
        return "Mh " + heterogeneity.name();
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return List.of(Term.captures("k", 1, occasionNames.size()));
    }

    @Override
    public Optional<List<Term>> countTerms() {
        return Optional.of(List.of(Term.ofCaptures("k", k -> k)));
    }

    @Override
    public Optional<BiasCorrection> correction(@Nullable Heterogeneity heterogeneity) {
        if (heterogeneity == null) {
            return Optional.of(BiasCorrection.byCounts(null));
        }
        return Optional.of(
                heterogeneity.kind() == Heterogeneity.Kind.CHAO
                        ? BiasCorrection.chao()
                        : BiasCorrection.byCounts(heterogeneity));
    }

    @Override
    public List<Optional<Estimate>> probabilities(Derived logistic, int occasions) {
        return Collections.nCopies(occasions, logistic.probability(1));
    }

    @Override
    public List<Optional<Estimate>> meanProbabilities(ClosedFit fit, double abundance) {
        int occasions = fit.data().occasions();
        return Collections.nCopies(
                occasions, Optional.of(Estimate.of(fit.data().frequencies().sum(k -> k) / (occasions * abundance))));
    }

    @Override
    public double[] forecast(Specification model, double[] coefficients, double abundance) {
        return Forecast.of(
                model.heterogeneity(), coefficients, abundance, model.data().occasions());
    }

    @Override
    public boolean isConstant() {
        return true;
    }
}
