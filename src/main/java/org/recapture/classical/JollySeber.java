package org.recapture.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** The Jolly-Seber estimates of an open population, with Seber's bias adjustment and Wald's limits by default. Immutable. */
public final class JollySeber implements Reportable {
    private final Census census;
    private final int added;
    private final boolean manly;
    private final MarkedPopulation population;
    private final int k;
    private final double[] seenAgain;

    private JollySeber(Census census, int added, boolean manly) {
        this.census = census;
        this.added = added;
        this.manly = manly;
        population = MarkedPopulation.jollySeber(census, added);
        k = census.occasions();
        seenAgain = census.seenAgain();
    }

    /** From a census of three occasions or more, or from any data that give one. */
    public static JollySeber of(CaptureData data) {
        Require.nonNull(data, "data");
        return new JollySeber(Values.census(data, 3, Integer.MAX_VALUE, "The Jolly-Seber method"), 1, false);
    }

    /** Jolly's (1965) original estimates, which equal those of the unconstrained log-linear model. */
    public JollySeber unadjusted() {
        return new JollySeber(census, 0, manly);
    }

    /** Manly's (1984) limits for abundance and survival. They exist only at the level 0.95. */
    public JollySeber withManlyLimits() {
        return new JollySeber(census, added, true);
    }

    /** The counts by occasion that the estimates rest on. */
    public Census census() {
        return census;
    }

    /** By occasion, the share of the population that bears a mark, as the catch shows it. */
    public List<Optional<Estimate>> markedFraction() {
        double[] fraction = MarkedPopulation.markedFraction(census, added);
        return Values.plain(k, i -> fraction[i]);
    }

    /** By occasion, the marked animals present just before it. */
    public List<Optional<Estimate>> markedAbundance() {
        return population.markedEstimates();
    }

    /** By occasion, the marked animals over the marked fraction. The first and last occasions have no estimate. */
    public List<Optional<Estimate>> abundance() {
        return Values.series(k, i -> {
            double size = population.size[i];
            double g = Values.over(1, seenAgain[i]) - Values.over(1, population.released[i]);
            Optional<Estimate> wald = Values.wald(
                    size,
                    Values.over(size * (size - population.n[i]) * population.markedAfter(i) * g, population.marked[i])
                            + population.h(i));
            return manly ? wald.map(estimate -> withLimitsAt95(estimate, manlyAbundance(i))) : wald;
        });
    }

    /** By occasion, the share of the marked animals present that was caught. */
    public List<Optional<Estimate>> captureProbability() {
        return Values.plain(k, i -> Values.over(population.m[i], population.marked[i]));
    }

    /** By interval, the share of the marked animals at its start that is still present at its end. */
    public List<Optional<Estimate>> survival() {
        return Values.series(k - 1, i -> Values.wald(population.survival(i), population.survivalVariance(i))
                .map(estimate -> manly ? withLimitsAt95(estimate, manlySurvival(i)) : estimate));
    }

    /** By interval, the animals that joined during it and are present at its end. */
    public List<Optional<Estimate>> arrivals() {
        return Values.wald(k - 1, population::arrivals, population::arrivalsVariance);
    }

    /** The next abundance over the survivors in it. */
    public List<Optional<Estimate>> dilution() {
        return Values.plain(
                k - 1, i -> Values.over(population.size[i + 1], population.survival(i) * population.sizeAfter(i)));
    }

    /** The next abundance over the number just after this release. */
    public List<Optional<Estimate>> growth() {
        return Values.plain(k - 1, i -> Values.over(population.size[i + 1], population.sizeAfter(i)));
    }

    /** By interval, the arrivals for each animal present just after the release that starts it. */
    public List<Optional<Estimate>> fecundity() {
        return Values.plain(k - 1, i -> Values.over(population.arrivals(i), population.sizeAfter(i)));
    }

    /** The share of the next abundance that was already present. */
    public List<Optional<Estimate>> seniority() {
        return Values.plain(
                k - 1, i -> Values.over(population.survival(i) * population.sizeAfter(i), population.size[i + 1]));
    }

    /** The animals present on any occasion from the second to the last but one. */
    public Optional<Estimate> superpopulation() {
        return Values.plain(entrants());
    }

    /** By occasion, the share of the superpopulation that is first present then. */
    public List<Optional<Estimate>> entry() {
        double total = entrants();
        return Values.plain(k, i -> i == 0 ? Values.NONE : Values.over(entrants(i), total));
    }

    private double entrants() {
        return IntStream.range(1, k - 1).mapToDouble(this::entrants).sum();
    }

    private double entrants(int i) {
        return i == 1 ? population.size[1] : population.arrivals(i - 1);
    }

    private static void checkManlyLevel(double level) {
        if (level != 0.95) {
            throw new InvalidInputException("Manly's limits exist only at the level 0.95, not " + Words.number(level)
                    + ". Use Wald's limits, the default, for another level.");
        }
    }

    private static Estimate withLimitsAt95(Estimate estimate, Interval limits) {
        DoubleFunction<Interval> only = level -> {
            checkManlyLevel(level);
            return limits;
        };
        return estimate.withLimits(only, limits);
    }

    private double manlyG(int i) {
        return 1 / (seenAgain[i] + 1) - 1 / (population.released[i] + 1);
    }

    private Interval manlyAbundance(int i) {
        double size = population.size[i];
        double n = population.n[i];
        double centre = (size - n / 2 + Math.sqrt(size * (size - n))) / 2;
        double s = Math.sqrt((population.markedAfter(i) + 1) * manlyG(i) / (population.marked[i] + 1)
                + 1 / (population.m[i] + 1)
                - 1 / (n + 1));
        DoubleUnaryOperator limit = shift -> {
            double x = Math.max(n / 4, centre * Math.exp(shift * s));
            return Math.pow(4 * x + n, 2) / (16 * x);
        };
        return new Interval(limit.applyAsDouble(-1.6), limit.applyAsDouble(2.4));
    }

    private Interval manlySurvival(int i) {
        double next = population.marked[i + 1];
        double b = (next - population.m[i + 1] + 1)
                        * (population.markedAfter(i + 1) + 1)
                        * manlyG(i + 1)
                        / Math.pow(next + 1, 2)
                + (population.marked[i] - population.m[i] + 1) * manlyG(i) / (population.markedAfter(i) + 1);
        double c = 1 / (next + 1);
        double a = c / (b + c);
        double w = Math.sqrt(1 - a * population.survival(i));
        DoubleUnaryOperator limit = shift -> {
            double x = Math.min(1, (1 - w) / (1 + w) * Math.exp(shift * Math.sqrt(b + c)));
            return 4 * x / (a * (1 + x) * (1 + x));
        };
        return new Interval(limit.applyAsDouble(-1.9), limit.applyAsDouble(2.1));
    }

    /** Why values are missing, and which are unreliable or outside their possible range. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        double[] fraction = MarkedPopulation.markedFraction(census, added);
        Values.warn(
                warnings,
                0,
                k - 1,
                i -> seenAgain[i] == 0,
                "No animal released on occasion %s was seen again, so the values or errors that divide by that count are empty.");
        Values.warn(
                warnings,
                1,
                k - 1,
                i -> population.m[i] == 0,
                "No marked animal was caught on occasion %s, so the values or errors that divide by that count are empty.");
        Values.warn(
                warnings,
                1,
                k - 1,
                i -> population.marked[i] > 0 && population.marked[i] / fraction[i] < population.n[i] * (1 - 1e-12),
                "The abundance on occasion %s is raised to the number caught.");
        List<Optional<Estimate>> survival = survival();
        List<Optional<Estimate>> arrivals = arrivals();
        Values.warn(
                warnings,
                0,
                k - 1,
                i -> population.survivalVariance(i) < -1e-12 || population.arrivalsVariance(i) < -1e-9,
                "A variance is negative in interval %s, so its error is empty.");
        Values.warnImpossible(warnings, survival, arrivals);
        return List.copyOf(warnings);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
