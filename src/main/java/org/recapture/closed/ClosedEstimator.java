package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.GapTable;
import org.recapture.design.ModelDesign;
import org.recapture.formula.Levels;
import org.recapture.formula.Variables;

/**
 * Fits a closed design with its family's estimator.
 *
 * @param levels those that the design's formula was bound to
 */
record ClosedEstimator(
        ModelDefinition definition, Optional<BiasCorrection> correction, Levels levels, List<String> formulaWarnings)
        implements ModelDesign.Estimator<ClosedFit> {
    @Override
    public ClosedFit fit(ModelDesign<ClosedFit> design, CaptureData data) {
        Family family = definition.family();
        List<String> subgroups = definition.covariates().subgroups();
        Specification model = new Specification(
                family,
                definition.heterogeneity(),
                definition.isExtended(),
                design,
                ClosedOptions.DEFAULTS.fitted(data),
                subgroups,
                formulaWarnings);
        subgroups.forEach(name -> Variables.values(name, data.units()));
        levels.requireCover(GapTable.completed(data).units(), design.name());
        if (design.schema().hasCovariates()) {
            requireCovariatesAllowed(design.name());
            return data.units().gapTable().isPresent() ? new GapFit(model) : new CovariateFit(model);
        }
        if (design.edits().isEdited()) {
            requireEditsAllowed(design.name());
        }
        ClosedFit fit = family.fit(model);
        return correction
                .<ClosedFit>map(chosen -> new CorrectedFit(fit, chosen.apply(model)))
                .orElse(fit);
    }

    private void requireCovariatesAllowed(String name) {
        Family family = definition.family();
        if (family.withCovariates().filter(family::equals).isEmpty() || correction.isPresent()) {
            throw noCovariates(name);
        }
        if (family instanceof HugginsFamily && definition.heterogeneity() != null) {
            throw new InvalidInputException(family.name(List.of())
                    + " takes no heterogeneity term. Describe the differences among units by covariates.");
        }
    }

    private void requireEditsAllowed(String name) {
        if (correction.isPresent()) {
            throw new InvalidInputException(
                    name
                            + " cannot be fitted: a bias correction holds only for the model as it comes. Edit the plain model.");
        }
        if (!definition.family().isLogLinear()) {
            throw new InvalidInputException(
                    name + " cannot be fitted: the model is not log-linear, so its columns cannot be edited.");
        }
    }

    @Override
    public Optional<String> lostWithMatrix() {
        return definition.family().lostWithMatrix().or(() -> correction.map(chosen -> "its bias correction"));
    }

    static InvalidInputException noCovariates(String name) {
        return new InvalidInputException(
                name
                        + " cannot be fitted: Mbh, the Normal models and bias corrections take no covariates. Add them to M0, Mt, Mb, Mtb, or a model with Chao, Poisson, Darroch or Gamma heterogeneity.");
    }
}
