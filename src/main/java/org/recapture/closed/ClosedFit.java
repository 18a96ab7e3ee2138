package org.recapture.closed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.loglinear.LackOfFit;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;

/** A closed model fitted to data. What the data or the model do not determine is empty, and the warnings say why. */
public abstract sealed class ClosedFit implements ModelFit
        permits CovariateFit, GapFit, LogLinearClosedFit, DirectClosedFit, CorrectedFit {
    /** Separates an abundance that is the number seen from one above it, as a share. */
    static final double NONE_UNSEEN = 1e-9;

    final Specification model;
    private final CaptureData data;

    ClosedFit(Specification model) {
        this.model = model;
        this.data = model.data();
    }

    @Override
    public final String name() {
        return model.design().name();
    }

    @Internal
    @Override
    public final String stem() {
        return model.design().stem();
    }

    /**
     * The design that was fitted. Mtb's is that of the Mt inside it, and cannot be edited.
     *
     * @since 0.2.0
     */
    public final ModelDesign<ClosedFit> design() {
        return model.design();
    }

    /** The data as they were fitted. */
    public final CaptureData data() {
        return data;
    }

    /** The size of the population, with log-normal limits (Chao 1987). It is empty unless the status is estimable. */
    public abstract Optional<Estimate> abundance();

    /** The best limits that the model has: the profile's, or else those of {@link #abundance}. */
    public final Interval interval(double level) {
        return hasProfile()
                ? profile().interval(level)
                : abundance().map(estimate -> estimate.interval(level)).orElse(Interval.NONE);
    }

    /** Whether the abundance is a lower bound for the population, as Chao's is. */
    public final boolean isLowerBound() {
        return model.has(Heterogeneity.Kind.CHAO)
                && chaoTerms().count() == model.schema().occasions() - 2;
    }

    /** The columns of Chao's terms. */
    final IntStream chaoTerms() {
        List<String> names = model.schema().names();
        return IntStream.rangeClosed(3, model.schema().occasions())
                .map(j -> names.lastIndexOf("eta" + j))
                .filter(column -> column > 0);
    }

    /** Whether the counts were adjusted before the fit to lessen the abundance's bias in small samples. */
    public boolean isBiasCorrected() {
        return false;
    }

    /** Whether a heterogeneity term takes the unseen count to 0, which it is not without the term. That is no estimate of size. */
    @Internal
    public boolean isCollapsed() {
        return false;
    }

    @Internal
    @Override
    public final boolean isRankable() {
        return ModelFit.super.isRankable() && !isCollapsed();
    }

    @Internal
    @Override
    public final int columns() {
        return containedSchemas().get(0).columns() + (isLogLinear() || hasCovariates() ? 0 : 1);
    }

    /** Whether the abundance is just the number seen. */
    @Internal
    public final boolean seesNoUnseen() {
        return abundance()
                .filter(size -> size.estimate() <= data.captured() * (1 + NONE_UNSEEN))
                .isPresent();
    }

    /**
     * The deviance's test if the fitted counts are large enough for it. Otherwise the model is tested against larger
     * ones that add time, heterogeneity, or a link between neighbouring occasions. It is empty for a model that has them all.
     *
     * @since 0.2.0
     */
    @Override
    public final Optional<FitTest> fitTest() {
        return fitTest(LackOfFit.Columns.OCCASIONS);
    }

    final Optional<FitTest> fitTest(LackOfFit.Columns columns) {
        return Double.isNaN(goodnessOfFit().kernel()) ? Optional.empty() : test(columns);
    }

    Optional<FitTest> test(LackOfFit.Columns columns) {
        return FitTest.byDeviance(goodnessOfFit(), () -> residuals().stream().mapToDouble(Residual::fitted))
                .or(() -> LackOfFit.byDepartures(enclosingFit(), columns));
    }

    /** The fit of a log-linear model that holds whenever this one does: itself, if it is log-linear. */
    LogLinearFit enclosingFit() {
        return model.fitColumns();
    }

    /**
     * Whether the model has covariates. It then has no intercept, capture probabilities, bias or fit to the first captures.
     *
     * @since 0.2.0
     */
    public final boolean hasCovariates() {
        return this instanceof CovariateFit || this instanceof GapFit;
    }

    /**
     * The abundance of each combination of the covariates that {@link ClosedModel#withSubgroups} named.
     *
     * @since 0.2.0
     */
    public final List<Subgroup> subgroups() {
        return subgroupsOf(abundance());
    }

    /** For a model with no covariates, the subgroups' shares of another estimate of the whole, such as an average. */
    @Internal
    public final List<Subgroup> subgroupsOf(Optional<Estimate> whole) {
        return Subgroups.of(this, model.subgroups(), whole);
    }

    /**
     * The same for any covariates of the data.
     *
     * @since 0.2.0
     */
    public final List<Subgroup> subgroups(String... covariates) {
        Require.noNulls(covariates, "covariates");
        return Subgroups.of(this, List.of(covariates), abundance());
    }

    /**
     * For an estimable model with covariates, how much of the estimate rests on a few units.
     *
     * @since 0.2.0
     */
    public Optional<Dominance> dominance() {
        return Optional.empty();
    }

    /**
     * Zelterman's estimate, for M0 with or without covariates, fitted to the units caught once or twice.
     *
     * @since 0.2.0
     */
    public final Optional<Estimate> zelterman() {
        return Zelterman.of(this);
    }

    /** For each numeric covariate, its value in each pattern and that pattern's probability of being seen at all. */
    @Internal
    public Map<String, double[][]> detectionByCovariate() {
        return Map.of();
    }

    /** The coefficients, the intercept first. */
    @Override
    public abstract List<Coefficient> coefficients();

    /** The covariance of the {@link #coefficients} that have an estimate. */
    @Override
    public abstract DMatrixRMaj covariance();

    /** The fitted count of a history. The empty history's is the number of unseen units. */
    public final double fitted(History history) {
        Require.nonNull(history, "history");
        if (data instanceof Frequencies || history.occasions() != data.occasions()) {
            throw new InvalidInputException("The history " + Words.quote(history.toString())
                    + " is not a cell of this fit. See residuals() for its cells.");
        }
        return history.captures() > 0
                ? fittedSeen(history)
                : abundance()
                        .map(estimate -> estimate.estimate() - data.captured())
                        .orElse(Double.NaN);
    }

    abstract double fittedSeen(History history);

    /** One for each cell; past 12 occasions, one for each observed history. A summary table has none. */
    @Override
    public abstract List<Residual> residuals();

    /** Pearson's statistic over all cells, observed or not. */
    public final OptionalDouble pearsonChiSquare() {
        double statistic = pearson();
        return Double.isFinite(statistic) ? OptionalDouble.of(Math.max(0, statistic)) : OptionalDouble.empty();
    }

    double pearson() {
        return Residual.pearsonStatistic(residuals());
    }

    /** The first-order bias of the abundance, for the log-linear models other than Mb and Mbh. */
    public OptionalDouble bias() {
        return OptionalDouble.empty();
    }

    /** The probability of a first capture on each occasion, averaged over the units not yet caught. Only named models, and their restrictions, have it. */
    public List<Optional<Estimate>> captureProbabilities() {
        return hasProbabilities()
                ? model.family()
                        .meanProbabilities(this, abundance().orElseThrow().estimate())
                : List.of();
    }

    final boolean hasProbabilities() {
        return model.keepsMeaning()
                && abundance().isPresent()
                && !(data instanceof Frequencies counts && counts.isUnbounded());
    }

    /** The probability of a recapture on each occasion, for Mb, Mbh and Mtb. */
    public List<Optional<Estimate>> recaptureProbabilities() {
        return List.of();
    }

    /** For Mbh, the standard error that Rcapture 1.4-4 prints, which has a mistake in its gradient. It is only for comparison. */
    public OptionalDouble rcaptureStderr() {
        return OptionalDouble.empty();
    }

    /** Whether {@link #profile} exists: the fit is estimable, uncorrected, and not an edited Mb or Mbh, a model of behaviour with covariates, or one that estimates their gaps. */
    public boolean hasProfile() {
        return false;
    }

    /**
     * The profile likelihood of the abundance.
     *
     * @throws InvalidInputException unless {@link #hasProfile} holds
     */
    public Profile profile() {
        throw new InvalidInputException("The fit of " + name() + " has no profile likelihood"
                + (status().isEstimable()
                        ? ". Use interval(level), which gives its log-normal limits."
                        : ", because the data do not determine its abundance."));
    }

    /** How well the model predicts the new units of each occasion. It is empty for counts only. */
    public final Optional<FirstCaptureFit> firstCaptureFit() {
        return FirstCaptureFit.of(this);
    }

    double[] fittedFirstCaptures() {
        return enclosingFit().fittedFirstCaptures();
    }

    double[] forecast() {
        return new double[0];
    }

    @Override
    public final List<String> warnings() {
        Warnings.Builder warnings =
                Warnings.builder().addAll(model.formulaWarnings()).addAll(remarks());
        abundance()
                .filter(estimate -> estimate.stderr() > estimate.estimate())
                .ifPresent(
                        estimate -> warnings.add(
                                "The standard error exceeds the estimate: the data say little about the size under this model."));
        if (data instanceof Histories && (hasCovariates() || !model.subgroups().isEmpty())) {
            data.units().gapTable().ifPresent(gaps -> warnings.addAll(gaps.warnings(data.occasionNames())));
        }
        warnings.addAll(Counts.lossWarning(data));
        return warnings.build();
    }

    abstract List<String> remarks();

    /** The log-linear models that this one contains; a log-linear model's own schema. */
    abstract List<Schema> containedSchemas();

    abstract boolean isLogLinear();

    @Internal
    @Override
    public final Optional<Schema> schema() {
        return isLogLinear() ? Optional.of(model.schema()) : Optional.empty();
    }

    @Internal
    @Override
    public final boolean contains(ModelFit other) {
        return Nesting.contains(this, other);
    }

    @Internal
    @Override
    public final boolean hasBounds() {
        return model.family().hasOwnBound()
                || containedSchemas().get(0).terms().stream().anyMatch(Term::isNonNegative);
    }

    @Internal
    @Override
    public final Object fittedCells() {
        return model.design().cellsOf(data, goodnessOfFit());
    }

    /** The plainest reason for an unbounded estimate, if it applies. */
    final boolean hasNoRecaptures() {
        return data.frequencies().mostCaptures() < 2;
    }

    /** The report as plain text. */
    @Override
    public final String toString() {
        return Reports.of(this).toString();
    }
}
