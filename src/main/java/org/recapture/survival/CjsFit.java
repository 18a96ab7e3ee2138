package org.recapture.survival;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Reports;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.design.ModelFit;
import org.recapture.design.RateFormula;
import org.recapture.open.ComponentTests;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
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
    private final Map<String, Histories> data;
    private final CjsSolution solution;
    private final CjsLikelihood likelihood;
    private final Map<String, Double> held;
    private final Map<String, CjsRates> strata = new LinkedHashMap<>();
    private final List<String> names;
    private final Supplier<GoodnessOfFit> goodnessOfFit = new Lazy<>(this::judge);

    CjsFit(CjsModel model, Map<String, Histories> data, CjsSolution solution, CjsStrata kinds) {
        this.model = model;
        this.data = data;
        this.solution = solution;
        likelihood = solution.likelihood;
        held = Collections.unmodifiableMap(kinds.held);
        Map<List<Double>, Interval> profiles = new ConcurrentHashMap<>();
        kinds.examples.forEach(
                (name, example) -> strata.put(name, new CjsRates(solution, kinds, example, held, profiles)));
        names = Stream.of(likelihood.survival, likelihood.capture)
                .flatMap(design -> design.columns.stream().map(column -> design.rate.name() + " " + column.name()))
                .toList();
    }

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
        int occasions = likelihood.intervals + 1;
        return likelihood.groups.stream()
                .flatMap(List::stream)
                .mapToDouble(pattern -> IntStream.range(0, pattern.events().length)
                        .filter(e -> pattern.events()[e] / occasions >= Releases.RELEASED)
                        .mapToDouble(e -> pattern.counts()[e])
                        .sum())
                .sum();
    }

    private boolean has(CjsSolution.Kind kind) {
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
        return has(CjsSolution.Kind.ON_BOUND)
                ? Status.BOUNDARY
                : has(CjsSolution.Kind.FREE) ? Status.OK : Status.UNESTIMABLE;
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
                        model.chat)
                .againstTable(0, 0);
    }

    private double[] row(int coefficient) {
        return CommonOps_DDRM.extractRow(likelihood.scaling, coefficient, null).data;
    }

    /** On the logit scale, with names such as {@code survival sex[M]}. */
    @Override
    public List<Coefficient> coefficients() {
        return IntStream.range(0, names.size())
                .mapToObj(j -> hasRecaptures()
                        ? solution.coefficient(names.get(j), row(j))
                        : Coefficient.of(names.get(j), Double.NaN, Double.NaN))
                .toList();
    }

    @Override
    public DMatrixRMaj covariance() {
        return CommonOps_DDRM.multTransB(
                CommonOps_DDRM.mult(likelihood.scaling, solution.covariance, null), likelihood.scaling, null);
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        return solution.profile(coefficient(coefficient), row(names.indexOf(coefficient)), level);
    }

    /** The sum of the {@link ComponentTests}, which is a test of the model with both rates by time and group. */
    @Override
    public Optional<FitTest> fitTest() {
        return ComponentTests.forFit(data.values(), model.chat);
    }

    @Override
    public List<String> warnings() {
        if (!hasRecaptures()) {
            return List.of("No estimate: no unit was caught twice, so death cannot be told from being missed.");
        }
        if (status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        List<String> warnings = new ArrayList<>();
        describe(CjsSolution.Kind.ON_BOUND)
                .ifPresent(rates ->
                        warnings.add("On the bound of 0 or 1, with an error of 0 that does not mean certainty: " + rates
                                + ". Quote their profile limits, which Reports.withProfiles() adds."));
        describe(CjsSolution.Kind.CONFOUNDED)
                .ifPresent(rates -> warnings.add("Confounded under this model, and so left empty: " + rates + "."));
        List<String> open = coefficients().stream()
                .filter(one -> one.estimate().isEmpty())
                .map(Coefficient::name)
                .toList();
        if (warnings.isEmpty() && !open.isEmpty()) {
            warnings.add("The data give no finite value for " + Words.list(open)
                    + ": they are confounded, or some units' rates are on a bound.");
        }
        return List.copyOf(warnings);
    }

    private Optional<String> describe(CjsSolution.Kind kind) {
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
        return likelihood.survival.rate.allowsNew();
    }

    /** The least and greatest value of each numeric covariate of the units in the survival formula. */
    @Internal
    public Map<String, double[]> survivalCovariates() {
        Map<String, double[]> ranges = new LinkedHashMap<>();
        for (Covariate covariate : CjsLikelihood.covariates(likelihood.frame, likelihood.survival)) {
            DoubleSummaryStatistics values = IntStream.range(0, covariate.size())
                    .mapToDouble(covariate::value)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (held.containsKey(covariate.name())) {
                ranges.put(covariate.name(), new double[] {values.getMin(), values.getMax()});
            }
        }
        return ranges;
    }

    /** A group's values, by interval, of each numeric occasion covariate in the survival formula. */
    @Internal
    public Map<String, double[]> survivalOccasionCovariates(String group) {
        Map<String, double[]> values = new LinkedHashMap<>();
        RateFormula.variables(model.survival).stream()
                .filter(model.byOccasion::has)
                .map(name -> model.byOccasion.values(name, List.of(group), likelihood.intervals + 1))
                .filter(Covariate::isNumeric)
                .forEach(covariate -> values.put(covariate.name(), Vectors.of(likelihood.intervals, covariate::value)));
        return values;
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        try {
            return other instanceof CjsFit smaller && CjsMaxima.contains(likelihood, smaller.likelihood);
        } catch (InvalidInputException otherCovariates) {
            return false;
        }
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

    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
