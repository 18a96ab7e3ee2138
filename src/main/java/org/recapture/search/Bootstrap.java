package org.recapture.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.closed.ClosedFit;
import org.recapture.stats.Vectors;

/** Repeats a whole search on redrawn units and on each leave-one-out table. */
public final class Bootstrap {
    private static final int MOST_REPLICATES = 1_000_000;

    /** How many times the limit of one search all the searches together may be. */
    private static final int MOST_SEARCHES = 10;

    /** The most refits in the jackknife of data with covariates. */
    private static final int MOST_GROUPS = 1000;

    /** Estimates whose spread is below this share of their mean differ only by rounding. */
    private static final double NO_SPREAD = 1e-8;

    private final SearchPlan plan;
    private final int replicates;
    private final double[] counts;

    /** The cells that have units. */
    private final int[] cells;

    /** Whether the jackknife leaves out groups of units, because there are too many cells to take one from each. */
    private final boolean grouped;

    private final boolean prunes;

    /**
     * What a bootstrap found. An estimate is NaN where no model is estimable.
     *
     * @param chosen the fit of the model that the search chooses for the data themselves
     * @param proofs of the searches of all the tables
     */
    public record Outcome(
            double estimate,
            Optional<ClosedFit> chosen,
            double[] estimates,
            double acceleration,
            List<PrunedSearch.Proof> proofs) {}

    /** What is kept of the search of one table. */
    private record Estimated(double abundance, PrunedSearch.Proof proof) {}

    public Bootstrap(SearchPlan plan, int replicates) {
        this.plan = plan;
        this.replicates = replicates;
        counts = plan.counts();
        cells = IntStream.range(0, counts.length)
                .filter(cell -> counts[cell] > 0)
                .toArray();
        grouped = plan.settings.hasCovariates() && cells.length > MOST_GROUPS;
        check();
        prunes = plan.isPruned() || (plan.isExhaustive() && needsPruning());
    }

    /** The number of searches: of the data, of each replicate and of each table of the jackknife. */
    public int searches() {
        return 1 + replicates + jackknifeTables();
    }

    private int jackknifeTables() {
        return grouped ? MOST_GROUPS : cells.length;
    }

    /** Runs the searches on the threads of the fork-join pool in which it is called. */
    public Outcome run(long seed, Watcher watcher) {
        SearchPlan.Choice own = plan.choose(counts, prunes, watcher);
        watcher.advance(1);
        // Each replicate has its own seed, so the threads can take them in any order.
        long[] seeds = new SplittableRandom(seed).longs(replicates).toArray();
        List<Estimated> others = IntStream.range(0, replicates + jackknifeTables())
                .parallel()
                .mapToObj(i -> search(i < replicates ? redrawn(seeds[i]) : jackknifeTable(i - replicates), watcher))
                .toList();
        double[] estimates = others.stream().mapToDouble(Estimated::abundance).toArray();
        double[] weights = Vectors.of(jackknifeTables(), i -> grouped ? 1 : counts[cells[i]]);
        return new Outcome(
                own.abundance(),
                own.best().map(entry -> plan.model(entry.terms()).fit(plan.data)),
                Arrays.copyOf(estimates, replicates),
                acceleration(Arrays.copyOfRange(estimates, replicates, estimates.length), weights),
                Stream.concat(Stream.of(own.proof()), others.stream().map(Estimated::proof))
                        .toList());
    }

    private Estimated search(double[] table, Watcher watcher) {
        SearchPlan.Choice choice = plan.choose(table, prunes, watcher);
        watcher.advance(1);
        return new Estimated(choice.abundance(), choice.proof());
    }

    private void check() {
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
            throw new InvalidInputException(Message.of(
                    "The bootstrap redraws units one by one, so it cannot allow for overdispersion. Use the profile limits, or leave out ",
                    Setting.CHAT,
                    "."));
        }
    }

    /** Whether exhaustive searches would be too many fits. Pruning chooses the same models. */
    private boolean needsPruning() {
        long fits = plan.steps() * searches();
        long limit = MOST_SEARCHES * plan.limits.models();
        if (fits > limit && !plan.limits.prunesIfNeeded()) {
            throw new InvalidInputException(Message.of(
                    "This bootstrap needs " + fits + " fits, and the limit is " + limit + ". Use ",
                    Setting.PRUNED_SEARCH,
                    ", ",
                    Setting.STEPWISE_SEARCH,
                    ", a lower ",
                    Setting.MAX_ORDER,
                    ", or fewer replicates."));
        }
        return fits > limit;
    }

    private double[] jackknifeTable(int number) {
        return grouped ? withoutGroup(number) : Vectors.plus(counts, -1, Vectors.unit(counts.length, cells[number]));
    }

    /** The counts without every thousandth unit, from a given one on. */
    private double[] withoutGroup(int group) {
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
    private double[] redrawn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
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
        return Math.sqrt(squares) > NO_SPREAD * mean ? cubes / (6 * Math.pow(squares, 1.5)) : 0;
    }
}
