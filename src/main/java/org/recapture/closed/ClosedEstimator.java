package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;

/** Fits a closed design with its family's estimator. */
record ClosedEstimator(
        Family family,
        @Nullable Heterogeneity heterogeneity,
        boolean extended,
        Optional<BiasCorrection> correction,
        List<String> subgroups)
        implements ModelDesign.Estimator<ClosedFit> {
    @Override
    public ClosedFit fit(ModelDesign<ClosedFit> design, CaptureData data) {
        Specification model = new Specification(
                family, heterogeneity, extended, design, ClosedOptions.DEFAULTS.fitted(data), subgroups);
        subgroups.forEach(data.units()::get);
        if (design.schema().hasCovariates()) {
            if (family.hasOwnEstimator() || correction.isPresent() || model.has(Heterogeneity.Kind.NORMAL)) {
                throw noCovariates(design.name());
            }
            if (family instanceof HugginsFamily && heterogeneity != null) {
                throw new InvalidInputException(family.name(List.of())
                        + " takes no heterogeneity term. Describe the differences among units by covariates.");
            }
            return new CovariateFit(model);
        }
        if (design.lineage().isEdited() && (correction.isPresent() || !family.isLogLinear())) {
            throw new InvalidInputException(design.name() + " cannot be fitted: "
                    + (correction.isPresent()
                            ? "a bias correction holds only for the model as it comes. Edit the plain model."
                            : "the model is not log-linear, so its columns cannot be edited."));
        }
        ClosedFit fit = family.fit(model);
        return correction
                .<ClosedFit>map(chosen -> new CorrectedFit(fit, chosen.apply(model)))
                .orElse(fit);
    }

    @Override
    public Optional<String> lostWithMatrix() {
        if (family.hasOwnEstimator()) {
            return Optional.of("its estimator, which sums the series of first captures");
        }
        if (heterogeneity != null && heterogeneity.kind() == Heterogeneity.Kind.NORMAL) {
            return Optional.of("its normal random effect, which is not a column");
        }
        return correction.map(chosen -> "its bias correction");
    }

    static InvalidInputException noCovariates(String name) {
        return new InvalidInputException(
                name
                        + " cannot be fitted: Mbh, the Normal models and bias corrections take no covariates. Add them to M0, Mt, Mb, Mtb, or a model with Chao, Poisson, Darroch or Gamma heterogeneity.");
    }
}
