package org.recapture.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Internal;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.search.Bootstrap;
import org.recapture.search.PrunedSearch;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/** The chosen model's abundance over bootstrap replicates, with bias-corrected and accelerated (BCa) limits (Efron 1987). */
public final class BootstrapResult implements Reportable {
    /** With fewer units than this on several lists, redrawing them misses much of the uncertainty. */
    private static final int FEW_OVERLAPS = 30;

    private static final int ENOUGH_REPLICATES = 1000;

    /** A replicate within this share of the estimate equals it but for rounding. */
    private static final double SAME_ESTIMATE = 1e-9;

    private final double estimate;
    private final double[] sorted;
    private final int replicates;
    private final double acceleration;
    private final long seed;
    private final int outOfFits;
    private final int withFailedFits;
    private final Optional<ClosedFit> chosen;

    BootstrapResult(Bootstrap.Outcome outcome, long seed) {
        this.seed = seed;
        estimate = outcome.estimate();
        chosen = outcome.chosen();
        acceleration = outcome.acceleration();
        replicates = outcome.estimates().length;
        sorted = Arrays.stream(outcome.estimates())
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        outOfFits = Collections.frequency(outcome.proofs(), PrunedSearch.Proof.OUT_OF_FITS);
        withFailedFits = Collections.frequency(outcome.proofs(), PrunedSearch.Proof.FAILED_FITS);
    }

    /** The estimate from the data, with the replicates' standard deviation and the BCa limits. */
    public Optional<Estimate> abundance() {
        return Double.isNaN(estimate)
                ? Optional.empty()
                : Optional.of(Estimate.of(estimate, Math.sqrt(StatUtils.variance(sorted)))
                        .withLimits(this::interval, List.of(Vectors.list(sorted), acceleration)));
    }

    /** The BCa limits over the replicates that have an estimate; none if those all lie on one side of the estimate. */
    public Interval interval(double level) {
        double z = Distributions.z(level);
        return Double.isFinite(biasCorrection()) ? new Interval(quantile(-z), quantile(z)) : Interval.NONE;
    }

    /**
     * The limits to quote. Redrawing cannot make an overlap that was never seen, so with few overlaps the BCa limits are
     * too narrow. Each is then the wider of its own and the chosen model's profile limit; otherwise they are {@link #interval}.
     *
     * @since 0.2.0
     */
    public Interval safeInterval(double level) {
        Interval own = interval(level);
        if (chosen.isEmpty() || (overlaps() >= FEW_OVERLAPS && unestimableCount() == 0 && !Double.isNaN(own.lower()))) {
            return own;
        }
        Interval profile = chosen.get().interval(level);
        return new Interval(
                own.lower() < profile.lower() ? own.lower() : profile.lower(),
                own.upper() > profile.upper() ? own.upper() : profile.upper());
    }

    private double overlaps() {
        return chosen.map(fit -> fit.data().frequencies().sum(lists -> lists > 1 ? 1 : 0))
                .orElse(0.0);
    }

    private double quantile(double z) {
        double shifted = biasCorrection() + z;
        double divisor = 1 - acceleration * shifted;
        double probability =
                divisor > 0 ? Distributions.normalTail(-biasCorrection() - shifted / divisor) : z > 0 ? 1 : 0;
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** z0: the normal quantile of the share of replicates below the estimate. */
    public double biasCorrection() {
        double share = Arrays.stream(sorted)
                        .filter(value -> value < estimate * (1 - SAME_ESTIMATE))
                        .count()
                / (double) sorted.length;
        return share > 0 && share < 1 ? Distributions.normalQuantile(share) : Double.NaN;
    }

    /** a: a sixth of the skewness of the leave-one-out estimates, which allows for an error that changes with the estimate. */
    public double acceleration() {
        return acceleration;
    }

    /** The number of tables redrawn, those with no estimate included. */
    public int replicates() {
        return replicates;
    }

    /** The replicates in which no model was estimable. */
    public int unestimableCount() {
        return replicates - sorted.length;
    }

    /** The seed that gives these replicates again, on any number of threads. */
    public long seed() {
        return seed;
    }

    /** The estimable replicates' abundances, in increasing order. */
    public double[] estimates() {
        return sorted.clone();
    }

    /**
     * Every replicate's abundance, or NaN if it has none, in an order that the seed gives. Strata that share the
     * bootstrap's seed have linked replicates, so shuffle each with its own before adding them.
     *
     * @since 0.3.0
     */
    public double[] shuffled(long order) {
        List<Double> all = new ArrayList<>(Vectors.list(sorted));
        all.addAll(Collections.nCopies(unestimableCount(), Double.NaN));
        Collections.shuffle(all, new Random(new SplittableRandom(order).nextLong()));
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * The estimate as a stratum's part in a total. Its variance is the replicates', and {@code N (N - n) / n} more for the
     * number seen, which redrawing keeps fixed.
     *
     * @since 0.3.0
     */
    public Optional<Estimate> forTotal() {
        return abundance().map(size -> {
            double seen = chosen.orElseThrow().data().captured();
            return Estimate.ofAbundance(
                    estimate, Math.sqrt(size.stderr() * size.stderr() + estimate * (estimate - seen) / seen), seen);
        });
    }

    /** What a reader of the 95% limits must know. */
    public List<String> warnings() {
        return warnings(0.95);
    }

    @Internal
    public List<String> warnings(double level) {
        Warnings.Builder warnings = Warnings.builder();
        if (Double.isFinite(biasCorrection()) && !safeInterval(level).equals(interval(level))) {
            warnings.add(
                    "The bootstrap limits are too narrow: one or both lie inside the best model's profile limits. Redrawing cannot make an overlap that was never seen, and the lists share "
                            + Words.count(overlaps(), "unit") + ". Use the wider limit on each side.");
        }
        if (unestimableCount() > 0 && chosen.isPresent()) {
            warnings.add("No model was estimable in " + unestimableCount() + " of " + replicates
                    + " replicates. The limits leave them out, so the upper one is probably too low.");
        }
        if (!Double.isNaN(estimate) && Double.isNaN(biasCorrection())) {
            warnings.add("The replicates all lie on one side of the estimate, so there are no bootstrap limits.");
        }
        if (outOfFits > 0) {
            warnings.add(Message.of(
                    "The pruned search ran out of fits for " + Words.count(outOfFits, "table")
                            + " of the bootstrap, whose models are not proven the best. Raise ",
                    Setting.MAX_FITS,
                    "."));
        }
        if (withFailedFits > 0) {
            warnings.add("Some fits did not converge for " + Words.count(withFailedFits, "table")
                    + " of the bootstrap, whose models are not proven the best.");
        }
        if (replicates < ENOUGH_REPLICATES) {
            warnings.add("With fewer than " + ENOUGH_REPLICATES
                    + " replicates the bootstrap limits depend noticeably on the seed.");
        }
        return warnings.build();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
