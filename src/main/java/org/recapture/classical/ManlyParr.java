package org.recapture.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.closed.Chapman;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/**
 * Manly and Parr's (1968) method. The animals caught both before and after an occasion were present on it, so the share
 * of them caught then estimates its capture probability, whatever their ages. Immutable.
 */
public final class ManlyParr implements Reportable {
    /** The forms of the method. */
    public enum Variant {
        /** As Manly and Parr gave it: the abundance is the catch over the capture probability. */
        ORIGINAL,
        /** With Chapman's bias adjustment of the abundance. */
        ADJUSTED,
        /** Poltronieri's model, which estimates the marked animals and has variances for survival and arrivals. */
        MODIFIED
    }

    private final Variant variant;
    private final Census census;
    private final int k;
    private final double[] hit;
    private final double[] missed;
    private final double[] caughtAgainNext;
    private final double[] capture;
    private final MarkedPopulation population;
    private final boolean losesMarked;

    private ManlyParr(Histories data, Variant variant) {
        this.variant = variant;
        census = Values.census(data, 3, Integer.MAX_VALUE, "Manly and Parr's method");
        k = census.occasions();
        missed = census.missed();
        hit = new double[k];
        caughtAgainNext = new double[k];
        for (Histories.Row row : data.rows()) {
            History history = row.history();
            for (int j = history.first(); j < history.last(); j++) {
                hit[j - 1] += j > history.first() && history.caught(j) ? row.count() : 0;
                caughtAgainNext[j - 1] += history.caught(j) && history.caught(j + 1) ? row.count() : 0;
            }
        }
        losesMarked = data.rows().stream()
                .anyMatch(row -> row.lost() > 0
                        && row.history().captures() > 1
                        && row.history().last() < k);
        capture = Vectors.of(k, i -> Values.over(hit[i], hit[i] + missed[i]));
        double[] n = census.caught();
        double[] m = census.recaptured();
        double[] marked = Vectors.of(k, i -> Values.over(m[i], capture[i]));
        double[] size = Vectors.of(
                k,
                i -> variant != Variant.ADJUSTED
                        ? Values.over(n[i], capture[i])
                        : Double.isNaN(capture[i]) ? Values.NONE : Chapman.size(hit[i] + missed[i], n[i], hit[i]));
        population = new MarkedPopulation(
                census, marked, Vectors.of(k, i -> binomialVariance(marked[i], m[i], hit[i])), size);
    }

    /** The original method, which needs histories. */
    public static ManlyParr of(CaptureData data) {
        return of(data, Variant.ORIGINAL);
    }

    /** One form of the method, which needs histories. */
    public static ManlyParr of(CaptureData data, Variant variant) {
        Require.nonNull(data, "data");
        Require.nonNull(variant, "variant");
        return new ManlyParr(data.histories(), variant);
    }

    private static double binomialVariance(double size, double caught, double hit) {
        return size * (size - caught) * (Values.over(1, hit) - Values.over(1, caught));
    }

    /** The form of the method that made these estimates. */
    public Variant variant() {
        return variant;
    }

    /** The counts by occasion that the histories give. */
    public Census census() {
        return census;
    }

    /** The animals caught before, on and after each occasion. */
    public List<Double> hit() {
        return Vectors.list(hit);
    }

    /** By occasion, the share that was caught of the animals caught both before and after it. */
    public List<Optional<Estimate>> captureProbability() {
        return Values.plain(k, i -> capture[i]);
    }

    /** By occasion, the animals present. The first and last occasions have no estimate. */
    public List<Optional<Estimate>> abundance() {
        return Values.wald(
                k,
                i -> population.size[i],
                i -> variant == Variant.ADJUSTED
                        ? Math.pow(
                                Chapman.estimate(hit[i] + missed[i], population.n[i], hit[i])
                                        .stderr(),
                                2)
                        : binomialVariance(population.size[i], population.n[i], hit[i]));
    }

    /** Only the modified model has these; otherwise the list is empty. */
    public List<Optional<Estimate>> markedAbundance() {
        return isModified() ? population.markedEstimates() : List.of();
    }

    /** The modified model's error is about the fraction that really survives. The others have none. */
    public List<Optional<Estimate>> survival() {
        return isModified()
                ? Values.wald(k - 1, population::survival, population::realisedSurvivalVariance)
                : Values.plain(k - 1, this::originalSurvival);
    }

    /** By interval, the next abundance less the survivors in it. Only the modified model gives errors. */
    public List<Optional<Estimate>> arrivals() {
        return isModified()
                ? Values.wald(k - 1, population::arrivals, population::arrivalsVariance)
                : Values.plain(k - 1, i -> population.size[i + 1] - originalSurvival(i) * population.sizeAfter(i));
    }

    private double originalSurvival(int i) {
        return Values.over(caughtAgainNext[i], population.released[i] * capture[i + 1]);
    }

    /** In the modified model, the covariance of each interval's survival with the next one's. Those further apart are uncorrelated. */
    public List<OptionalDouble> survivalCovariance() {
        return neighbours(i -> Values.over(
                -population.survival(i) * population.survival(i + 1) * population.markedVariance[i + 1],
                population.marked[i + 1] * population.markedAfter(i + 1)));
    }

    /** The same for the arrivals. */
    public List<OptionalDouble> arrivalsCovariance() {
        return neighbours(i -> -population.survival(i + 1)
                * (Values.over(
                                population.arrivals(i) * population.leverage(i + 1) * population.markedVariance[i + 1],
                                population.marked[i + 1])
                        + population.h(i + 1)));
    }

    private List<OptionalDouble> neighbours(IntToDoubleFunction covariance) {
        return IntStream.range(0, isModified() ? k - 1 : 0)
                .mapToDouble(i -> i < k - 2 ? covariance.applyAsDouble(i) : Values.NONE)
                .mapToObj(value -> Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty())
                .toList();
    }

    private boolean isModified() {
        return variant == Variant.MODIFIED;
    }

    /** Why values are missing, and which are outside their possible range. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Values.warn(
                warnings,
                1,
                k - 1,
                i -> hit[i] == 0,
                "No animal was caught before, on and after occasion %s, so the values that divide by its capture probability are empty.");
        Values.warn(
                warnings,
                0,
                k - 2,
                i -> population.released[i] == 0,
                "No animal was released on occasion %s, so the survival that follows it may be empty.");
        if (losesMarked) {
            warnings.add(
                    "Marked animals were lost on capture. They cannot be caught afterwards, so the capture probabilities are too low and the abundances too high.");
        }
        Values.warnImpossible(warnings, survival(), arrivals());
        return List.copyOf(warnings);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
