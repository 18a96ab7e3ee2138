package org.recapture.bayes;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Internal;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Warnings;
import org.recapture.data.Histories;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/**
 * The posterior distribution of a population's size, under the prior 1/N with no ceiling.
 *
 * @since 0.2.0
 */
public abstract sealed class Posterior implements Reportable permits GraphPosterior, LatentPosterior {
    static final String NO_OVERLAP = "No estimate: no unit is on two lists, so only the prior limits the population.";

    private static final int MOST_DRAWS = 10_000_000;
    private static final int THINNING = 10;

    final ListedUnits lists;

    /** What a posterior is good for. */
    public enum State {
        /** The estimate and its limits can be used, with any warnings in mind. */
        OK,
        /** The data do not set the size. */
        UNESTIMABLE,
        /** The chains stopped before they met their diagnostics, so the figures may be wrong. */
        UNCONVERGED
    }

    Posterior(ListedUnits lists) {
        this.lists = lists;
    }

    /** Whether the data set the size, and whether any chains converged. */
    public abstract State status();

    /** The histories as they were given, with any list that was dropped for having no unit. */
    public final Histories data() {
        return lists.data();
    }

    /** The median, with equal-tailed limits. It has no standard error, because the variance can be infinite. */
    public final Optional<Estimate> abundance() {
        return status() == State.UNESTIMABLE ? Optional.empty() : Optional.of(summary(this::quantile, this));
    }

    /** Estimates are equal if they are from the same distribution. */
    static Estimate summary(DoubleUnaryOperator quantile, Object distribution) {
        return Estimate.of(Math.min(Double.MAX_VALUE, quantile.applyAsDouble(0.5)))
                .withLimits(
                        level -> new Interval(
                                quantile.applyAsDouble((1 - level) / 2), quantile.applyAsDouble((1 + level) / 2)),
                        distribution);
    }

    /** The least whole size whose cumulative probability reaches a share; NaN if no unit is on two lists. */
    public abstract double quantile(double share);

    /** The probability that the size is at most this; NaN if no unit is on two lists. */
    public abstract double probabilityAtMost(double size);

    /** A quick stand-in for {@link #quantile}, for drawing many sizes. */
    DoubleUnaryOperator sampler() {
        return this::quantile;
    }

    /**
     * Independent draws of the size, for sums and ratios of your own. Give each stratum its own seed, or their draws rise and fall together. They are all NaN if there is no {@link #abundance}.
     *
     * @since 0.3.0
     */
    public final double[] sample(int count, long seed) {
        BayesModel.require(
                count >= 1 && count <= MOST_DRAWS,
                "The number of draws is " + count + ". Choose from 1 to " + MOST_DRAWS + ".");
        DoubleUnaryOperator sampler = abundance().isPresent() ? sampler() : share -> Double.NaN;
        return new SplittableRandom(seed).doubles(count).map(sampler).toArray();
    }

    /** The median of some draws, which this sorts, with equal-tailed limits. */
    @Internal
    public static Estimate ofDraws(double[] draws) {
        Arrays.sort(draws);
        // Every tenth gives the same quantiles at any usual level, and a study can have thousands of subtotals.
        double[] kept = Vectors.of(draws.length / THINNING, i -> draws[THINNING * i + THINNING - 1]);
        return summary(share -> ofSorted(kept, share), DoubleBuffer.wrap(kept));
    }

    /** What a reader of the 95% limits must know. */
    public final List<String> warnings() {
        return warnings(0.95);
    }

    /** What a reader of the limits at this level must know. Wider limits rest more on the prior. */
    public final List<String> warnings(double level) {
        List<String> own = lists.hasOverlap() ? doubts(Distributions.checkLevel(level)) : List.of(NO_OVERLAP);
        return Warnings.copyOf(lists.warnings()).plus(own).plus(failedChecks());
    }

    /** The warnings about the prior or the chains. */
    abstract List<String> doubts(double level);

    /** The warnings that the model does not fit. */
    List<String> failedChecks() {
        return List.of();
    }

    /** Whether a limit at this level is set by the prior alone. */
    boolean restsOnPrior(double level) {
        return false;
    }

    static double ofSorted(double[] sorted, double share) {
        return sorted.length == 0
                ? Double.NaN
                : sorted[Math.max(0, Math.min(sorted.length - 1, (int) Math.ceil(share * sorted.length - 1e-9) - 1))];
    }

    /** The report as plain text. */
    @Override
    public final String toString() {
        return Reports.of(this).toString();
    }
}
