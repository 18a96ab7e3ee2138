package org.recapture.survival;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.design.ModelFit;
import org.recapture.likelihood.Judge;
import org.recapture.open.ComponentTests;
import org.recapture.rates.RateModel;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/**
 * A fitted Cormack-Jolly-Seber model. Its criteria count only the parameters that the data can separate, and its sample
 * size is the number of releases before the last occasion.
 *
 * @since 0.2.0
 */
public final class CjsFit implements ModelFit {
    private final CjsModel model;
    private final RateModel rateModel;
    private final Map<String, Histories> data;
    private final CjsSolution solution;
    private final CjsLikelihood likelihood;
    private final Map<String, Double> held;
    private final Map<String, CjsRates> strata = new LinkedHashMap<>();
    private final List<String> names;
    private final Supplier<GoodnessOfFit> goodnessOfFit = new Lazy<>(this::judge);

    CjsFit(CjsModel model, RateModel rateModel, Map<String, Histories> data, CjsSolution solution, CjsStrata kinds) {
        this.model = model;
        this.rateModel = rateModel;
        this.data = data;
        this.solution = solution;
        likelihood = solution.likelihood;
        held = Collections.unmodifiableMap(kinds.held);
        Map<List<Double>, Interval> profiles = new ConcurrentHashMap<>();
        kinds.examples.forEach(
                (name, example) -> strata.put(name, new CjsRates(solution, kinds, example, held, profiles)));
        names = rateModel.designs().stream()
                .flatMap(design -> design.basis().names().stream().map(column -> design.rate.name() + " " + column))
                .toList();
    }

    /** The model, with its formulas and options. */
    public CjsModel model() {
        return model;
    }

    @Override
    public String name() {
        return model.name();
    }

    /** The rates of each combination of group and factors that occurs, by a name such as {@code F, north}. Without either, there is one with an empty name. */
    public Map<String, CjsRates> strata() {
        return Collections.unmodifiableMap(strata);
    }

    /** The rates of a fit without groups or factors. */
    public CjsRates rates() {
        if (strata.size() > 1) {
            throw new InvalidInputException(
                    "This fit has the strata " + Words.list(strata.keySet()) + ". Choose one from strata().");
        }
        return strata.values().iterator().next();
    }

    /** The value of each numeric covariate of the units at which the rates are given. */
    public Map<String, Double> heldAt() {
        return held;
    }

    /** The number of releases before the last occasion. */
    public double sampleSize() {
        return likelihood.groups.stream()
                .flatMap(List::stream)
                .mapToDouble(pattern -> pattern.released(likelihood.intervals + 1))
                .sum();
    }

    private boolean has(Judge.Verdict kind) {
        return strata.values().stream().anyMatch(rates -> !rates.list(kind).isEmpty());
    }

    private boolean hasRecaptures() {
        return data.values().stream().anyMatch(group -> group.frequencies().mostCaptures() > 1);
    }

    @Override
    public Status status() {
        if (!hasRecaptures()) {
            return Status.UNESTIMABLE;
        }
        if (!solution.maximum.converged()) {
            return Status.FAILED;
        }
        if (has(Judge.Verdict.ON_BOUND)) {
            return Status.BOUNDARY;
        }
        return has(Judge.Verdict.FINITE) ? Status.OK : Status.UNESTIMABLE;
    }

    /** The log-likelihood, parameters and criteria. The likelihood is not Poisson, so there is no deviance. */
    @Override
    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit.get();
    }

    private GoodnessOfFit judge() {
        return new GoodnessOfFit(
                        solution.maximum.value(),
                        new CountConstants(0, Double.NaN),
                        solution.parameters,
                        BigInteger.ONE,
                        sampleSize(),
                        model.options.chat())
                .againstTable(0, 0);
    }

    /** On the logit scale, with names such as {@code survival sex[M]}. */
    @Override
    public List<Coefficient> coefficients() {
        return IntStream.range(0, names.size())
                .mapToObj(j -> hasRecaptures()
                        ? solution.judge.coefficient(names.get(j), solution.coefficient(j))
                        : Coefficient.of(names.get(j), Double.NaN, Double.NaN))
                .toList();
    }

    @Override
    public DMatrixRMaj covariance() {
        DMatrixRMaj weights = new DMatrixRMaj(
                IntStream.range(0, names.size()).mapToObj(solution::coefficient).toArray(double[][]::new));
        return CommonOps_DDRM.multTransB(
                CommonOps_DDRM.mult(weights, solution.judge.covariance(), null), weights, null);
    }

    /**
     * The m-array: the units released on each occasion by their next capture, in cells such as {@code 2 to 4} and
     * {@code 2 to never}, with the group's name after it if there are several.
     *
     * @since 0.3.0
     */
    @Override
    public List<Residual> residuals() {
        if (!solution.maximum.converged()) {
            return List.of();
        }
        MArray cells = new MArray(likelihood, solution.maximum.point());
        List<String> groups = likelihood.frame.groups;
        return IntStream.range(0, groups.size())
                .mapToObj(group -> cells.residuals(
                        group,
                        Objects.requireNonNull(data.get(groups.get(group))),
                        groups.size() > 1 ? " " + groups.get(group) : ""))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return solution.profile(coefficient(coefficient), solution.coefficient(names.indexOf(coefficient)), level);
    }

    /** The sum of the {@link ComponentTests}, which is a test of the model with both rates by time and group. */
    @Override
    public Optional<FitTest> fitTest() {
        return ComponentTests.forFit(data.values(), model.options.chat());
    }

    @Override
    public List<String> warnings() {
        if (!hasRecaptures()) {
            return List.of("No estimate: no unit was caught twice, so death cannot be told from being missed.");
        }
        if (status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        Optional<String> onBound = describe(Judge.Verdict.ON_BOUND);
        Optional<String> confounded = describe(Judge.Verdict.CONFOUNDED);
        Warnings.Builder warnings = Warnings.builder().addAll(rateModel.warnings());
        onBound.ifPresent(rates -> warnings.add(Message.of(
                "On the bound of 0 or 1, with an error of 0 that does not mean certainty: " + rates
                        + ". Quote their profile limits, which ",
                Setting.PROFILES,
                " adds.")));
        confounded.ifPresent(rates -> warnings.add("Confounded under this model, and so left empty: " + rates + "."));
        List<String> open = coefficients().stream()
                .filter(one -> one.estimate().isEmpty())
                .map(Coefficient::name)
                .toList();
        if (onBound.isEmpty() && confounded.isEmpty() && !open.isEmpty()) {
            warnings.add("The data give no finite value for " + Words.list(open)
                    + ": they are confounded, or some units' rates are on a bound.");
        }
        return warnings.build();
    }

    private Optional<String> describe(Judge.Verdict kind) {
        Map<String, List<String>> byList = new LinkedHashMap<>();
        strata.forEach((name, rates) -> byList.computeIfAbsent(rates.list(kind), list -> new ArrayList<>())
                .add(name));
        byList.remove("");
        return Optional.of(byList.entrySet().stream()
                        .map(entry -> entry.getKey()
                                + (entry.getValue().size() == strata.size()
                                        ? ""
                                        : " (" + Words.list(entry.getValue()) + ")"))
                        .collect(Collectors.joining("; ")))
                .filter(text -> !text.isEmpty());
    }

    @Internal
    public Map<String, Histories> data() {
        return data;
    }

    /** Whether new units have a survival of their own. */
    @Internal
    public boolean tellsNew() {
        return likelihood.tellsNew;
    }

    /** The least and greatest value of each numeric covariate of the units in the survival formula. */
    @Internal
    public Map<String, double[]> survivalCovariates() {
        Map<String, double[]> ranges = new LinkedHashMap<>();
        likelihood.survival.codings().stream()
                .flatMap(coding -> coding.variable().names().stream())
                .distinct()
                .filter(held::containsKey)
                .forEach(name -> {
                    Covariate covariate = likelihood.frame.units.get(name);
                    DoubleSummaryStatistics values = IntStream.range(0, covariate.size())
                            .mapToDouble(covariate::value)
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    ranges.put(name, new double[] {values.getMin(), values.getMax()});
                });
        return ranges;
    }

    /** A group's values, by interval, of each numeric occasion covariate in the survival formula. */
    @Internal
    public Map<String, double[]> survivalOccasionCovariates(String group) {
        return rateModel.designs().get(0).occasionCovariates(likelihood.frame.groups.indexOf(group));
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        return other instanceof CjsFit smaller && rateModel.contains(smaller.rateModel);
    }

    @Internal
    @Override
    public boolean hasBounds() {
        return status() == Status.BOUNDARY;
    }

    @Internal
    @Override
    public Object fittedCells() {
        return List.of(CjsFit.class, List.copyOf(data.values()), Vectors.list(likelihood.gaps));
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
        return rateModel.warnings();
    }
}
