package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.covariates.EmpiricalLikelihood;
import org.recapture.covariates.HorvitzThompson;
import org.recapture.covariates.LogLinearSolution;
import org.recapture.covariates.PatternCells;
import org.recapture.covariates.PatternSolution;
import org.recapture.covariates.PatternTable;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.loglinear.LackOfFit;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A closed model with covariates: the likelihood given the units seen, and the Horvitz-Thompson sum of their weights. */
final class CovariateFit extends ClosedFit {
    private static final int MANY_PATTERNS = 1000;

    /** Patterns times squared occasions, past which the refits that test the fit would take minutes. */
    private static final double MOST_TEST_WORK = 2.5e7;

    /** The heaviest patterns that a warning describes. */
    private static final int MOST_EXAMPLES = 3;

    final HorvitzThompson weights;
    final PatternTable table;
    final PatternSolution solution;
    private final PatternCells cells;
    private final Optional<Estimate> abundance;
    private final Supplier<GoodnessOfFit> goodnessOfFit = new Lazy<>(this::judge);

    CovariateFit(Specification model) {
        super(model);
        table = new PatternTable(model.schema(), data());
        solution = solve(model.schema(), table);
        weights = new HorvitzThompson(
                table, solution, data().captured(), model.design().chat());
        cells = new PatternCells(table, solution.point(), model.schema(), data());
        abundance = weights.abundance();
    }

    private PatternSolution solve(Schema schema, PatternTable patterns) {
        return PatternSolution.of(schema, patterns, model.design().chat());
    }

    private GoodnessOfFit judge() {
        boolean isTable = table.isTable();
        return goodnessOfFit(solution.kernel())
                .againstTable(isTable ? table.patterns.size() : 0, isTable ? cells.saturatedKernel() : 0);
    }

    /** That of a fit with these cells and parameters, and any likelihood. */
    GoodnessOfFit goodnessOfFit(double kernel) {
        CountConstants constants = data() instanceof Frequencies counts
                ? new CountCells(counts, model.schema()).constants()
                : data().histories().constants();
        return new GoodnessOfFit(
                kernel,
                constants,
                solution.parameters(),
                table.cells(),
                data().captured(),
                model.design().chat());
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public Status status() {
        return Double.isNaN(solution.kernel())
                ? Status.FAILED
                : abundance.isEmpty() ? Status.UNESTIMABLE : solution.isBoundary() ? Status.BOUNDARY : Status.OK;
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit.get();
    }

    @Override
    public List<Coefficient> coefficients() {
        return solution.coefficients(model.schema().names());
    }

    @Override
    public DMatrixRMaj covariance() {
        return uncentred(solution.covariance());
    }

    /** The covariance of the coefficients as they were written, from that of the centred ones. */
    DMatrixRMaj uncentred(DMatrixRMaj covariance) {
        int size = model.schema().columns();
        return CommonOps_DDRM.extract(table.centring().covariance(covariance), 1, size, 1, size);
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return status() == Status.FAILED
                ? Interval.NONE
                : solution.profileInterval(
                        coefficient(coefficient), model.schema().names().indexOf(coefficient), level);
    }

    @Override
    public Optional<Dominance> dominance() {
        return abundance.map(this::dominanceOf);
    }

    private Dominance dominanceOf(Estimate size) {
        List<Integer> heaviest = weights.heaviest();
        double units = weights.hundredth();
        double left = units;
        double standFor = 0;
        List<String> examples = new ArrayList<>();
        for (int i = 0; i < heaviest.size() && left > 0; i++) {
            int pattern = heaviest.get(i);
            double taken = Math.min(left, table.counts[pattern]);
            standFor += taken * (1 + weights.ratios[pattern]);
            left -= taken;
            if (i < MOST_EXAMPLES && !table.patterns.covariates().isEmpty()) {
                examples.add(table.patterns.describe(pattern));
            }
        }
        return new Dominance(
                units, standFor / size.estimate(), 1 + weights.ratios[heaviest.get(0)], List.copyOf(examples));
    }

    @Internal
    @Override
    public Map<String, double[][]> detectionByCovariate() {
        Map<String, double[][]> curves = new LinkedHashMap<>();
        int[] examples = table.patterns.examples();
        table.patterns.covariates().stream()
                .filter(Covariate::isNumeric)
                .forEach(covariate -> curves.put(covariate.name(), new double[][] {
                    Vectors.of(examples.length, s -> covariate.value(examples[s])),
                    Vectors.of(examples.length, s -> 1 / (1 + weights.ratios[s]))
                }));
        return curves;
    }

    @Override
    double fittedSeen(History history) {
        return cells.pooled(List.of(history))[0];
    }

    @Override
    public List<Residual> residuals() {
        return status() == Status.FAILED ? List.of() : cells.residuals();
    }

    @Override
    double pearson() {
        return goodnessOfFit().deviance().isPresent() ? cells.pearson() : Double.NaN;
    }

    @Override
    Optional<FitTest> test(LackOfFit.Columns columns) {
        return FitTest.byDeviance(goodnessOfFit(), cells::fitted)
                .or(() -> table.patterns.size() * Math.pow(model.schema().occasions(), 2) > MOST_TEST_WORK
                        ? Optional.empty()
                        : LackOfFit.byDepartures(model.schema(), data(), columns, this::againstEach));
    }

    /** Each departure takes a trellis for each pattern, so many patterns are worth the threads. */
    private List<Optional<ChiSquareTest>> againstEach(List<List<Term>> departures) {
        return table.patterns.size() < MANY_PATTERNS
                ? departures.stream().map(this::against).toList()
                : Steps.inParallel("Tests of fit", departures, this::against);
    }

    private Optional<ChiSquareTest> against(List<Term> added) {
        double chat = model.design().chat();
        return against(
                added,
                (larger, patterns) -> solution.enlarged(larger, patterns, chat).kernel() - solution.kernel());
    }

    /** The likelihood ratio for some more terms, given what a larger model, with its table, gains in log-likelihood. */
    Optional<ChiSquareTest> against(List<Term> added, ToDoubleBiFunction<Schema, PatternTable> gain) {
        try {
            Schema larger = model.schema().plus(added);
            PatternTable patterns = new PatternTable(larger, data());
            int df = patterns.columnsSeen().length - table.columnsSeen().length;
            double drop = df == 0
                    ? Double.NaN
                    : 2 * gain.applyAsDouble(larger, patterns) / model.design().chat();
            return Double.isFinite(drop) ? Optional.of(new ChiSquareTest(Math.max(0, drop), df)) : Optional.empty();
        } catch (InvalidInputException notAllowed) {
            return Optional.empty();
        }
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        return List.of();
    }

    @Override
    public boolean hasProfile() {
        return abundance.isPresent() && !table.hasBehaviour();
    }

    @Override
    public Profile profile() {
        return hasProfile() && solution instanceof LogLinearSolution fit
                ? new Profile(() -> new EmpiricalLikelihood(model.schema(), table, fit), table.fitted, this)
                : super.profile();
    }

    @Internal
    @Override
    public boolean isCollapsed() {
        String[] heterogeneity = model.schema().names().stream()
                .filter(name -> name.matches("(tau|eta\\d+)(:.*)?"))
                .toArray(String[]::new);
        return heterogeneity.length > 0
                && seesNoUnseen()
                && !model.design().without(heterogeneity).fit(data()).seesNoUnseen();
    }

    @Override
    List<String> remarks() {
        if (status() == Status.FAILED) {
            return List.of(ClosedWarnings.NO_CONVERGENCE);
        }
        if (abundance.isEmpty()) {
            return List.of(
                    hasNoRecaptures() && !table.hasBehaviour()
                            ? ClosedWarnings.NO_RECAPTURES
                            : "No estimate: under this model the data set no bound on how many were missed for "
                                    + weights.undetermined()
                                    + (table.hasBehaviour()
                                            ? ", as when their numbers of first captures show no fall. "
                                            : ", as when none of them was caught twice. ")
                                    + (Arrays.stream(weights.ratios).allMatch(Double::isNaN)
                                            ? "Use a simpler model."
                                            : "Merge that level with another, or use a simpler model."));
        }
        List<String> remarks = new ArrayList<>();
        List<String> aliased = coefficients().stream()
                .filter(one -> one.state() == Coefficient.State.ALIASED)
                .map(Coefficient::name)
                .toList();
        if (!aliased.isEmpty()) {
            remarks.add(ClosedWarnings.aliased(aliased) + table.centring().advice());
        }
        if (solution.isBoundary()) {
            List<String> open = coefficients().stream()
                    .filter(one -> one.estimate().isEmpty() && one.state() != Coefficient.State.ALIASED)
                    .map(Coefficient::name)
                    .toList();
            remarks.add(
                    isCollapsed()
                            ? ClosedWarnings.COLLAPSED
                            : (seesNoUnseen()
                                            ? ClosedWarnings.NOTHING_UNSEEN
                                            : "Boundary fit, in which the abundance still has a finite limit")
                                    + ": empty cells leave " + (open.isEmpty() ? "some coefficients" : Words.list(open))
                                    + " with no finite value.");
        }
        dominance()
                .filter(Dominance::isExcessive)
                .ifPresent(
                        few -> remarks.add(
                                "A few units dominate the estimate: " + Words.number(few.units())
                                        + " of those seen account for " + Words.fixed(100 * few.share(), 0)
                                        + "% of it, and one stands for " + Words.fixed(few.largestWeight(), 0)
                                        + (few.examples().isEmpty()
                                                ? ""
                                                : " (the heaviest have " + String.join("; ", few.examples()) + ")")
                                        + ". Such estimates are often far too high. Check those units, and try a model that is flatter there."));
        return remarks;
    }

    @Override
    List<Schema> containedSchemas() {
        return List.of(model.schema());
    }

    @Override
    boolean isLogLinear() {
        return false;
    }
}
