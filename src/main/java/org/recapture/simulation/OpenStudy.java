package org.recapture.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.stats.Vectors;

/**
 * An open population, sampled once in each period or, in a robust design, several times. By default every unit survives
 * and none arrives. Immutable.
 *
 * <pre>{@code
 * Histories data = OpenStudy.of(500, 6, 0.4).withSurvival(0.8).withArrivals(100).simulate(1).data();
 * }</pre>
 */
public final class OpenStudy implements Study {
    private final int population;
    private final int[] lengths;
    private final double[] capture;
    private final double[] survival;
    private final double[] arrivals;
    private final double lossProbability;

    private OpenStudy(
            int population,
            int[] lengths,
            double[] capture,
            double[] survival,
            double[] arrivals,
            double lossProbability) {
        this.population = population;
        this.lengths = lengths;
        this.capture = capture;
        this.survival = survival;
        this.arrivals = arrivals;
        this.lossProbability = lossProbability;
        Ranges.checkSize(population + Vectors.sum(arrivals), capture.length);
    }

    /** From the first period's population, with one capture probability for all periods or one for each. */
    public static OpenStudy of(int population, int periods, double... capture) {
        Require.nonNull(capture, "capture");
        Ranges.checkSize(population, periods);
        return robust(population, IntStream.range(0, periods).map(period -> 1).toArray(), capture);
    }

    /** A robust design whose periods have these numbers of occasions, with one capture probability for all occasions or one for each. */
    public static OpenStudy robust(int population, int[] lengths, double... capture) {
        Require.nonNull(lengths, "lengths");
        Require.nonNull(capture, "capture");
        Ranges.inRange(lengths.length, 2, Schema.MOST_OCCASIONS, "number of periods");
        Arrays.stream(lengths)
                .forEach(length -> Ranges.inRange(length, 1, Schema.MOST_OCCASIONS, "number of occasions in a period"));
        Ranges.checkSize(population, Arrays.stream(lengths).sum());
        return new OpenStudy(
                population,
                lengths.clone(),
                Ranges.expand(capture, Arrays.stream(lengths).sum(), 1, "capture probability"),
                Vectors.of(lengths.length - 1, i -> 1),
                new double[lengths.length - 1],
                0);
    }

    /** One probability for all intervals, or one for each. */
    public OpenStudy withSurvival(double... probabilities) {
        Require.nonNull(probabilities, "probabilities");
        return new OpenStudy(
                population,
                lengths,
                capture,
                Ranges.expand(probabilities, survival.length, 1, "survival"),
                arrivals,
                lossProbability);
    }

    /** The units that join: one number for all intervals, or one for each. */
    public OpenStudy withArrivals(int... counts) {
        Require.nonNull(counts, "counts");
        return new OpenStudy(
                population,
                lengths,
                capture,
                survival,
                Ranges.expand(
                        Arrays.stream(counts).asDoubleStream().toArray(),
                        arrivals.length,
                        Integer.MAX_VALUE,
                        "number of arrivals"),
                lossProbability);
    }

    /** Each capture is the unit's end with this probability. */
    public OpenStudy withLosses(double probability) {
        return new OpenStudy(
                population,
                lengths,
                capture,
                survival,
                arrivals,
                Ranges.inRange(probability, 0, 1, "probability of loss"));
    }

    /** The true survival of each interval. */
    public List<Double> survival() {
        return Vectors.list(survival);
    }

    @Override
    public Outcome simulate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] ends = Counts.periodEnds(lengths, capture.length);
        Histories.Builder data = Histories.builder(capture.length);
        double[] present = new double[lengths.length];
        for (int entry = 0; entry < lengths.length; entry++) {
            for (int unit = 0; unit < (entry == 0 ? population : arrivals[entry - 1]); unit++) {
                Steps.check();
                follow(entry, ends, random, present, data);
            }
        }
        return new Outcome(data.build(), Vectors.list(present));
    }

    private void follow(int entry, int[] ends, SplittableRandom random, double[] present, Histories.Builder data) {
        BitSet caught = new BitSet();
        boolean lost = false;
        for (int period = entry;
                period < ends.length && !lost && (period == entry || random.nextDouble() < survival[period - 1]);
                period++) {
            present[period]++;
            for (int occasion = ends[period] - lengths[period]; occasion < ends[period] && !lost; occasion++) {
                caught.set(occasion + 1, random.nextDouble() < capture[occasion]);
                lost = caught.get(occasion + 1) && random.nextDouble() < lossProbability;
            }
        }
        History history = History.of(capture.length, caught::get);
        data.add(history, caught.isEmpty() || lost ? 0 : 1).addLost(history, lost ? 1 : 0);
    }

    /** The study's size and rates, in words. */
    @Override
    public String toString() {
        return "An open study of " + Words.count(population, "unit") + " at first, over " + lengths.length
                + " periods and " + capture.length + " occasions: capture " + Ranges.describe(capture) + "; survival "
                + Ranges.describe(survival) + "; arrivals " + Ranges.describe(arrivals)
                + (lossProbability > 0 ? "; losses " + Words.number(lossProbability) : "");
    }
}
