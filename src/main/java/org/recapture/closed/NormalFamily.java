package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.direct.NormalModel;
import org.recapture.formula.Formula;
import org.recapture.stats.Estimate;

/** A log-linear family with a normal random effect on the logit of capture. Its columns are those that the effect acts on. */
record NormalFamily(Family fixed) implements Family {
    @Override
    public String name(List<String> occasionNames) {
        return fixed.name(occasionNames, Heterogeneity.normal());
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return fixed.terms(occasionNames);
    }

    @Override
    public Optional<List<Term>> countTerms() {
        return fixed.countTerms();
    }

    @Override
    public Optional<Formula> formula() {
        return fixed.formula();
    }

    @Override
    public boolean isLive() {
        return fixed.isLive();
    }

    @Override
    public boolean isConstant() {
        return fixed.isConstant();
    }

    @Override
    public ClosedFit fit(Specification model) {
        return new DirectClosedFit(model, new NormalModel(model.data(), model.schema()));
    }

    @Override
    public List<Optional<Estimate>> meanProbabilities(ClosedFit fit, double abundance) {
        return fixed.meanProbabilities(fit, abundance);
    }

    @Override
    public List<String> remarks(Specification model) {
        return fixed.remarks(model);
    }

    @Override
    public Optional<Family> withCovariates() {
        return Optional.empty();
    }

    @Override
    public Optional<String> lostWithMatrix() {
        return Optional.of("its normal random effect, which is not a column");
    }

    /** Sigma is at least 0. */
    @Override
    public boolean hasOwnBound() {
        return true;
    }

    @Override
    public Optional<Schema> columnsToContain(ModelFit other) {
        return other instanceof ClosedFit closed && closed.model.family() instanceof NormalFamily
                ? Optional.of(closed.model.schema())
                : other.schema();
    }
}
