package org.recapture.open;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelFit;
import org.recapture.likelihood.Maximum;
import org.recapture.popan.PopanCoefficients;
import org.recapture.popan.PopanGroup;
import org.recapture.popan.PopanLikelihood;
import org.recapture.popan.PopanSolution;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateModel;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A fitted superpopulation model. Its AIC counts only the parameters that the data can separate. */
public final class PopanFit implements ModelFit {
    private final PopanStudy study;
    private final PopanDefinition definition;
    private final RateModel rates;
    private final PopanSolution solution;
    private final PopanLikelihood likelihood;
    private final Maximum fit;
    private final Map<String, CaptureData> data;
    private final Supplier<PopanCoefficients> coefficients;
    private final Map<String, PopanEstimates> groups = new LinkedHashMap<>();

    PopanFit(PopanStudy study, PopanDefinition definition, RateModel rates, PopanSolution solution) {
        this.study = study;
        this.definition = definition;
        this.rates = rates;
        this.solution = solution;
        data = study.data;
        likelihood = solution.likelihood;
        fit = solution.maximum;
        List<String> names = List.copyOf(data.keySet());
        coefficients = new Lazy<>(() -> new PopanCoefficients(names, solution));
        for (int group = 0; group < names.size(); group++) {
            groups.put(names.get(group), new PopanEstimates(solution, group));
        }
    }

    /** The model, with its formulas and options. For a rate that has a formula, its effect is the smallest that contains the formula. */
    public PopanModel model() {
        return definition.model(rates.designs().stream()
                .map(design -> design.smallestWordAround().orElseThrow())
                .map(word -> Effect.of(word.byTime(), word.byGroup()))
                .toList());
    }

    /**
     * The number of captures, which is the sample size of AICc. That of BIC is the units seen.
     *
     * @since 0.2.0
     */
    public double sampleSize() {
        return likelihood.groups.stream()
                .mapToDouble(group -> Vectors.sum(group.caught()))
                .sum();
    }

    /** The sum of the {@link ComponentTests}, if the data are histories. */
    @Override
    public Optional<FitTest> fitTest() {
        return ComponentTests.forFit(data.values(), fit.chat());
    }

    @Internal
    public boolean hasFormula() {
        return !definition.formulas().stream().allMatch(RateFormula::isWord);
    }

    /** The fits with this one's survival and capture, and with one pattern of entry and then one for each group. */
    @Internal
    public List<PopanFit> withEntryByGroup() {
        List<RateFormula> own = definition.formulas();
        boolean byTime = model().entry().byTime();
        return study.fit(Stream.of(false, true)
                .map(byGroup -> List.of(
                        own.get(0),
                        own.get(1),
                        RateFormula.of(Effect.of(byTime, byGroup).toString())))
                .toList());
    }

    @Override
    public String name() {
        return definition.name();
    }

    /** Each group's estimates, by its name. */
    public Map<String, PopanEstimates> groups() {
        return Collections.unmodifiableMap(groups);
    }

    /** The estimates of a fit without groups. */
    public PopanEstimates estimates() {
        if (groups.size() > 1) {
            throw new InvalidInputException(
                    "This fit has the groups " + Words.list(groups.keySet()) + ". Choose one from groups().");
        }
        return groups.values().iterator().next();
    }

    @Override
    public Status status() {
        if (groups.values().stream().allMatch(PopanEstimates::hasNoRecaptures)) {
            return Status.UNESTIMABLE;
        }
        if (!fit.converged()) {
            return Status.FAILED;
        }
        if (groups.values().stream().noneMatch(PopanEstimates::hasAbundance)) {
            return Status.UNESTIMABLE;
        }
        return groups.values().stream().allMatch(group -> group.hasAbundance() && !group.isOnBoundary())
                ? Status.OK
                : Status.BOUNDARY;
    }

    /** The log-likelihood, parameters and criteria. The likelihood is not Poisson, so there is no deviance. */
    @Override
    public GoodnessOfFit goodnessOfFit() {
        BigInteger cells = BigInteger.TWO
                .pow(likelihood.occasions)
                .subtract(BigInteger.ONE)
                .multiply(BigInteger.valueOf(groups.size()));
        double units = data.values().stream().mapToDouble(CaptureData::captured).sum();
        return new GoodnessOfFit(
                        fit.value(), new CountConstants(0, Double.NaN), solution.parameters(), cells, units, fit.chat())
                .withSampleSize(sampleSize());
    }

    /** The logits of survival, for one unit of time, and of capture; each entry's log ratio to the first; and the log of the units unseen. */
    @Override
    public List<Coefficient> coefficients() {
        return coefficients.get().all();
    }

    @Override
    public DMatrixRMaj covariance() {
        return coefficients.get().covariance();
    }

    /** The log of the units unseen has none. */
    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return coefficients.get().profile(coefficient, level);
    }

    /** The new and the marked units of each occasion, in cells such as {@code new 2} and {@code marked 3}. */
    @Override
    public List<Residual> residuals() {
        List<Residual> residuals = new ArrayList<>();
        List<String> names = List.copyOf(groups.keySet());
        for (int group = 0; group < names.size() && fit.converged(); group++) {
            residuals.addAll(solution.residuals(group, names.size() > 1 ? " " + names.get(group) : ""));
        }
        return List.copyOf(residuals);
    }

    /** Each group's data, by its name. */
    @Internal
    public Map<String, CaptureData> data() {
        return data;
    }

    @Override
    public List<String> warnings() {
        if (status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        Warnings.Builder warnings = Warnings.builder().addAll(rates.warnings());
        groups.forEach((name, group) -> warnings.addAll(
                Warnings.copyOf(group.warnings()).prefixed(groups.size() == 1 ? "" : "Group " + name + ": ")));
        return warnings.build();
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        return other instanceof PopanFit smaller && rates.contains(smaller.rates);
    }

    @Internal
    @Override
    public boolean hasBounds() {
        return status() == Status.BOUNDARY;
    }

    @Internal
    @Override
    public Object fittedCells() {
        return likelihood.groups.stream().map(PopanGroup::counts).toList();
    }

    @Internal
    @Override
    public int columns() {
        return likelihood.size();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }

    @Internal
    @Override
    public List<String> formulaWarnings() {
        return rates.warnings();
    }
}
