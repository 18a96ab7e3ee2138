package org.recapture.selection;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.recapture.InvalidInputException;
import org.recapture.closed.ClosedFit;
import org.recapture.stats.Vectors;

/** Repeats a whole search on redrawn units and on each leave-one-out table. */
final class Bootstrap {
    private static final int MOST_REPLICATES = 1_000_000;

    /** How many times the limit of one search all the searches together may be. */
    private static final int MOST_SEARCHES = 10;

    /** The most refits in the jackknife of data with covariates. */
    private static final int MOST_GROUPS = 1000;

    private Bootstrap() {}

    static BootstrapResult run(SearchPlan plan, int replicates, long seed) {
        double[] counts = plan.counts();
        int[] cells = IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] > 0)
                .toArray();
        check(plan, replicates, counts);
        boolean prunes = prunes(plan, replicates + cells.length + 1L);
        // Each replicate has its own seed, so the threads can take them in any order.
        long[] seeds = new SplittableRandom(seed).longs(replicates).toArray();
        boolean grouped = plan.hasCovariates() && cells.length > MOST_GROUPS;
        int groups = grouped ? MOST_GROUPS : cells.length;
        int searches = replicates + groups;
        Monitor monitor = new Monitor(plan.settings.progress, plan.settings.cancelled, searches + 1L);
        Optional<Tally.Entry> best = plan.choice(counts, prunes, monitor);
        monitor.advance(1);
        Optional<ClosedFit> chosen = best.map(entry -> plan.model(entry.terms()).fit(plan.data));
        double[] estimates = monitor.inPool(plan.settings.threads, () -> IntStream.range(0, searches)
                .parallel()
                .mapToDouble(i -> {
                    double[] table = i < replicates
                            ? redraw(counts, cells, new SplittableRandom(seeds[i]))
                            : grouped
                                    ? withoutGroup(counts, i - replicates)
                                    : Vectors.plus(counts, -1, Vectors.unit(counts.length, cells[i - replicates]));
                    double estimate = plan.choice(table, prunes, monitor)
                            .map(Tally.Entry::abundance)
                            .orElse(Double.NaN);
                    monitor.advance(1);
                    return estimate;
                })
                .toArray());
        double acceleration = acceleration(
                Arrays.copyOfRange(estimates, replicates, searches),
                Vectors.of(groups, i -> grouped ? 1 : counts[cells[i]]));
        return new BootstrapResult(
                best.map(Tally.Entry::abundance).orElse(Double.NaN),
                Arrays.copyOf(estimates, replicates),
                acceleration,
                seed,
                chosen,
                plan.unproven.get());
    }

    private static void check(SearchPlan plan, int replicates, double[] counts) {
        if (replicates < 2 || replicates > MOST_REPLICATES) {
            throw new InvalidInputException("The number of replicates is " + replicates + ". Choose from 2 to "
                    + MOST_REPLICATES + "; 1000 is usual.");
        }
        if (plan.data.captured() > Integer.MAX_VALUE
                || Arrays.stream(counts).anyMatch(count -> count != Math.rint(count))) {
            throw new InvalidInputException(
                    "The bootstrap redraws units, so it needs whole counts that add up to at most " + Integer.MAX_VALUE
                            + ". Round them, or use the profile limits.");
        }
        if (plan.settings.chat != 1) {
            throw new InvalidInputException(
                    "The bootstrap redraws units one by one, so it cannot allow for overdispersion. Use the profile limits, or leave c-hat at 1.");
        }
    }

    /** Whether the replicates are searched by pruning, which chooses the same models. */
    private static boolean prunes(SearchPlan plan, long searches) {
        if (plan.pruned || plan.settings.stepwise) {
            return plan.pruned;
        }
        long fits = plan.models * searches;
        boolean tooMany = fits > MOST_SEARCHES * plan.limit;
        if (tooMany && !(plan.settings.automatic && plan.canPrune())) {
            throw new InvalidInputException(
                    "This bootstrap needs " + fits + " fits, and the limit is " + MOST_SEARCHES * plan.limit
                            + ". Use ListSearch.pruned(), ListSearch.stepwise(), a lower withMaxOrder(...), or fewer replicates.");
        }
        return tooMany;
    }

    /** The counts without every thousandth unit, from a given one on. */
    private static double[] withoutGroup(double[] counts, int group) {
        double[] rest = new double[counts.length];
        long before = MOST_GROUPS - 1L - group;
        for (int row = 0; row < counts.length; row++) {
            long after = before + (long) counts[row];
            rest[row] = counts[row] - (double) (after / MOST_GROUPS - before / MOST_GROUPS);
            before = after;
        }
        return rest;
    }

    /** A multinomial sample, as one binomial draw for each cell. */
    private static double[] redraw(double[] counts, int[] cells, SplittableRandom random) {
        double[] drawn = new double[counts.length];
        double remaining = Vectors.sum(counts);
        int units = (int) remaining;
        for (int cell : cells) {
            double share = counts[cell] / remaining;
            int taken = share >= 1 || units == 0
                    ? units
                    : new BinomialDistribution(null, units, share).inverseCumulativeProbability(random.nextDouble());
            drawn[cell] = taken;
            units -= taken;
            remaining -= counts[cell];
        }
        return drawn;
    }

    /** {@code sum(y r^3) / (6 sum(y r^2)^1.5)} over the leave-one-out tables that have an estimate. */
    private static double acceleration(double[] estimates, double[] counts) {
        int[] usable = IntStream.range(0, estimates.length)
                .filter(i -> !Double.isNaN(estimates[i]))
                .toArray();
        double mean =
                Arrays.stream(usable).mapToDouble(i -> counts[i] * estimates[i]).sum()
                        / Arrays.stream(usable).mapToDouble(i -> counts[i]).sum();
        double squares = Arrays.stream(usable)
                .mapToDouble(i -> counts[i] * Math.pow(mean - estimates[i], 2))
                .sum();
        double cubes = Arrays.stream(usable)
                .mapToDouble(i -> counts[i] * Math.pow(mean - estimates[i], 3))
                .sum();
        return squares > 1e-16 * mean * mean ? cubes / (6 * Math.pow(squares, 1.5)) : 0;
    }
}
