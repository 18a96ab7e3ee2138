package org.recapture.open;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.Lazy;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelFit;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Term;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/**
 * A fitted open model or robust design. Errors come from the delta method. Limits are on the logit scale for capture
 * probabilities, log-normal for the units not caught in an abundance, and otherwise Wald's within the possible range.
 */
public final class OpenFit implements PopulationSeries, ModelFit {
    private final ModelDesign<OpenFit> design;
    private final OpenEstimator estimator;
    private final LogLinearFit core;
    private final OpenEstimates estimates;
    private final GoodnessOfFit goodnessOfFit;
    private final Supplier<CommonResult> commonSurvival;

    OpenFit(ModelDesign<OpenFit> design, OpenEstimator estimator, LogLinearFit core, OpenEstimates estimates) {
        this.design = design;
        this.estimator = estimator;
        this.core = core;
        this.estimates = estimates;
        GoodnessOfFit ofHistories = core.glm().goodnessOfFit(core.data().captured());
        goodnessOfFit = estimator
                .countCells()
                .map(counts -> ofHistories.onCellsOf(counts.cells(core.data().histories())))
                .orElse(ofHistories);
        commonSurvival = new Lazy<>(() -> design.edits().keepsFirst(2 * estimates.periods - 1)
                ? new CommonSurvival(core, estimates).fit()
                : CommonResult.none("it needs the model's own entry and exit columns, and no added term"));
    }

    @Override
    public String name() {
        return design.name();
    }

    @Internal
    @Override
    public String stem() {
        return design.stem();
    }

    /**
     * The design that was fitted.
     *
     * @since 0.2.0
     */
    public ModelDesign<OpenFit> design() {
        return design;
    }

    @Internal
    public boolean isRobust() {
        return estimator.isRobust();
    }

    /** The data that were fitted. */
    public CaptureData data() {
        return core.data();
    }

    /** {@code UNESTIMABLE} if no abundance is determined, unless that comes from excluded histories and some survival is. */
    @Override
    public Status status() {
        boolean anyAbundance = IntStream.rangeClosed(1, periods())
                .anyMatch(period ->
                        abundance(period).filter(size -> size.estimate() > 0).isPresent());
        boolean anySurvival = IntStream.range(1, periods())
                .anyMatch(interval -> survival(interval).isPresent());
        if (core.glm().status() == Status.FAILED || anyAbundance) {
            return core.glm().status();
        }
        return anySurvival && !core.schema().exclusion().isEmpty() ? Status.BOUNDARY : Status.UNESTIMABLE;
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit;
    }

    @Override
    public int periods() {
        return estimates.periods;
    }

    @Override
    public Optional<Estimate> captureProbability(int period) {
        return estimates.get(Series.CAPTURE, period);
    }

    @Override
    public Optional<Estimate> abundance(int period) {
        return estimates.get(Series.ABUNDANCE, period);
    }

    @Override
    public Optional<Estimate> survival(int interval) {
        return estimates.get(Series.SURVIVAL, interval);
    }

    @Override
    public Optional<Estimate> arrivals(int interval) {
        return estimates.get(Series.ARRIVALS, interval);
    }

    @Override
    public Optional<Estimate> growth(int interval) {
        return estimates.get(Series.GROWTH, interval);
    }

    /**
     * The profile-likelihood limits of an interval's survival. These are the ones to quote for a survival on its bound.
     *
     * @since 0.2.0
     */
    public Interval survivalProfile(int interval, double level) {
        return estimates.profile(Series.SURVIVAL, interval, level);
    }

    /**
     * The profile-likelihood limits of a period's capture probability.
     *
     * @since 0.2.0
     */
    public Interval captureProfile(int period, double level) {
        return estimates.profile(Series.CAPTURE, period, level);
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return core.profileInterval(coefficient, level);
    }

    /** The units that were ever present. Without equal capture it omits the uncaught ones present only in the first or only in the last period. */
    public Optional<Estimate> total() {
        return estimates.total();
    }

    /** Whether the model separates the first and last capture probabilities from the rest. */
    @Internal
    public boolean estimatesEnds() {
        return estimates.endsKnown;
    }

    /** The weighted mean of the growth rates. It is biased low in small studies, and is then empty. */
    public Optional<CommonValue> commonGrowth() {
        return CommonGrowth.of(estimates).value();
    }

    /**
     * Why {@link #commonGrowth} is empty, as a clause.
     *
     * @since 0.2.0
     */
    public Optional<String> commonGrowthReason() {
        return CommonGrowth.of(estimates).reason();
    }

    /** The maximum-likelihood estimate of one survival for all intervals, with its likelihood-ratio test against one for each. */
    public Optional<CommonValue> commonSurvival() {
        return commonSurvival.get().value();
    }

    /**
     * Why {@link #commonSurvival()} is empty or has no test, as a clause.
     *
     * @since 0.2.0
     */
    public Optional<String> commonSurvivalReason() {
        return commonSurvival.get().reason();
    }

    /** For the Jolly-Seber model of all histories, the sum of the {@link ComponentTests}. Otherwise the deviance's test, if the fitted counts allow it. */
    @Override
    public Optional<FitTest> fitTest() {
        boolean plain = !isRobust()
                && design.schema().exclusion().isEmpty()
                && design.edits().isRestriction();
        return (plain ? ComponentTests.forFit(List.of(data()), goodnessOfFit.chat()) : Optional.<FitTest>empty())
                .or(() -> FitTest.byDeviance(goodnessOfFit, () -> estimator
                        .countCells()
                        .map(counts -> counts.means(residuals()))
                        .orElseGet(() -> residuals().stream().mapToDouble(Residual::fitted))));
    }

    /** The names of the rows of {@link #estimateCovariance}, such as {@code survival[2]}: all that are estimable. */
    public List<String> estimateNames() {
        return List.copyOf(estimable().keySet());
    }

    /** The Poisson covariance of all estimates. The standard errors of abundances and the total have the estimate subtracted from it. */
    public DMatrixRMaj estimateCovariance() {
        return estimates.derived.covariance(
                estimable().values().stream().mapToInt(Integer::intValue).toArray());
    }

    private Map<String, Integer> estimable() {
        Map<String, Integer> indices = new LinkedHashMap<>();
        for (Series series : OpenEstimates.MAIN) {
            for (int number = 1; number <= estimates.vector.length(series); number++) {
                if (estimates.get(series, number).isPresent()) {
                    indices.put(series.key + "[" + number + "]", estimates.vector.index(series, number));
                }
            }
        }
        total().ifPresent(total -> indices.put("total", estimates.vector.end()));
        return indices;
    }

    /** Refits in which a capture changes the odds of capture in the next period. There are none for a summary table or a robust design. */
    public List<AddedTermTest> trapEffect() {
        return refits(estimator.trapTerms());
    }

    /** For a robust design, refits in which a unit can be away for a whole period. */
    public List<AddedTermTest> temporaryEmigration() {
        return refits(estimator.emigrationTerms());
    }

    private List<AddedTermTest> refits(Map<String, List<Term>> tests) {
        if (!(data() instanceof Histories) || core.glm().status() == Status.FAILED) {
            return List.of();
        }
        return tests.entrySet().stream()
                .map(test -> AddedTermTest.of(test.getKey(), test.getValue(), core, goodnessOfFit))
                .toList();
    }

    /** The log-linear coefficients, the intercept first. */
    @Override
    public List<Coefficient> coefficients() {
        return core.coefficients();
    }

    /** The covariance of the {@link #coefficients} that have an estimate. */
    @Override
    public DMatrixRMaj covariance() {
        return core.covariance();
    }

    /** The fitted count of a history with a capture; NaN for an excluded one that the fit leaves open. */
    public double fitted(History history) {
        Require.nonNull(history, "history");
        return core.fitted(history);
    }

    /** One for each fitted history; past 12 occasions, one for each observed history. A summary table has none. */
    @Override
    public List<Residual> residuals() {
        return core.glm().status() == Status.FAILED ? List.of() : core.residuals();
    }

    @Override
    public List<String> warnings() {
        return OpenWarnings.of(this, core, estimates);
    }

    @Internal
    @Override
    public Optional<Schema> schema() {
        return Optional.of(core.schema());
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        return other.schema()
                .filter(smaller -> Spans.contains(core.schema(), smaller, data()))
                .isPresent();
    }

    @Internal
    @Override
    public Object fittedCells() {
        return design.cellsOf(data(), goodnessOfFit);
    }

    @Internal
    @Override
    public boolean hasBounds() {
        return IntStream.range(1, core.schema().columns()).anyMatch(core.glm()::isHeld);
    }

    @Internal
    @Override
    public int columns() {
        return core.schema().columns();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
