package org.recapture.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * A closed population with effects of time, heterogeneity and behaviour, which add on the logit scale. Immutable.
 *
 * <pre>{@code
 * Histories data = ClosedStudy.of(400, 6, 0.2).withNormalHeterogeneity(0.8).simulate(1).data();
 * }</pre>
 */
public final class ClosedStudy implements Study {
    private static final int MOST_ROWS = 300_000;

    private final int population;
    private final double[] capture;
    private final double[] recapture;
    private final double spread;
    private final boolean darroch;
    private final List<Effect> effects;

    /** A covariate that is drawn for each unit, with what a change of 1 in it adds to the logit. */
    private record Effect(String name, double slope, boolean binary) {
        double draw(Random random) {
            return binary ? random.nextInt(2) : Math.rint(1000 * random.nextGaussian()) / 1000;
        }
    }

    private ClosedStudy(
            int population,
            double[] capture,
            double[] recapture,
            double spread,
            boolean darroch,
            List<Effect> effects) {
        this.effects = effects;
        this.population = population;
        this.capture = capture;
        this.recapture = recapture;
        this.spread = spread;
        this.darroch = darroch;
    }

    /** With one capture probability for all occasions, or one for each. */
    public static ClosedStudy of(int population, int occasions, double... capture) {
        Require.nonNull(capture, "capture");
        Ranges.checkSize(population, occasions);
        double[] each = Ranges.expand(capture, occasions, 1, "capture probability");
        return new ClosedStudy(population, each, each, 0, false, List.of());
    }

    /** Each unit's logit is shifted by a normal variable with this standard deviation, as in Mh Normal. */
    public ClosedStudy withNormalHeterogeneity(double deviation) {
        return new ClosedStudy(
                population, capture, recapture, Ranges.inRange(deviation, 0, 20, "heterogeneity"), false, effects);
    }

    /** Each unit's logit is shifted by the mixture of normal variables under which Darroch's model with this coefficient is exact. */
    public ClosedStudy withDarrochHeterogeneity(double tau) {
        return new ClosedStudy(
                population, capture, recapture, Math.sqrt(Ranges.inRange(tau, 0, 20, "heterogeneity")), true, effects);
    }

    /** Marked units are caught with these probabilities: one for all occasions, or one for each. */
    public ClosedStudy withRecapture(double... probabilities) {
        Require.nonNull(probabilities, "probabilities");
        return new ClosedStudy(
                population,
                capture,
                Ranges.expand(probabilities, capture.length, 1, "recapture probability"),
                spread,
                darroch,
                effects);
    }

    /**
     * Gives each unit a standard normal covariate, which times the slope is added to its logit.
     *
     * @since 0.2.0
     */
    public ClosedStudy withNumericCovariate(String name, double slope) {
        Require.nonNull(name, "name");
        return with(new Effect(name, slope, false));
    }

    /**
     * Gives each unit a covariate of 0 or 1, with equal chances. A 1 adds the shift to its logit.
     *
     * @since 0.2.0
     */
    public ClosedStudy withBinaryCovariate(String name, double shift) {
        Require.nonNull(name, "name");
        return with(new Effect(name, shift, true));
    }

    private ClosedStudy with(Effect effect) {
        Ranges.inRange(effect.slope, -20, 20, "covariate effect");
        return new ClosedStudy(
                population,
                capture,
                recapture,
                spread,
                darroch,
                Stream.concat(effects.stream(), Stream.of(effect)).toList());
    }

    /** The first capture adds this to a unit's logit: above 0 it is trap-happy, and below 0 trap-shy. */
    public ClosedStudy withBehaviour(double logitShift) {
        Ranges.inRange(logitShift, -20, 20, "behaviour effect");
        return withRecapture(
                Arrays.stream(capture).map(p -> shifted(p, logitShift)).toArray());
    }

    /** The true number of units, seen or not. */
    public int population() {
        return population;
    }

    @Override
    public Outcome simulate(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double[] mixture = darroch ? darrochMixture() : new double[] {1};
        double[] slopes = effects.stream().mapToDouble(Effect::slope).toArray();
        Histories.Builder data = Histories.builder(capture.length);
        List<Units.Row> rows = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (int unit = 0; unit < population; unit++) {
            Steps.check();
            double draw = random.nextDouble();
            int component = 0;
            while (component < mixture.length - 1 && draw >= mixture[component]) {
                draw -= mixture[component++];
            }
            double[] own = Vectors.of(effects.size(), j -> effects.get(j).draw(random));
            double shift = (spread == 0 ? 0 : component * spread * spread + spread * random.nextGaussian())
                    + Vectors.dot(own, slopes);
            boolean[] marked = {false};
            History history = History.of(capture.length, occasion -> {
                boolean caught = random.nextDouble() < shifted((marked[0] ? recapture : capture)[occasion - 1], shift);
                marked[0] |= caught;
                return caught;
            });
            data.add(history, marked[0] ? 1 : 0);
            if (marked[0] && own.length > 0) {
                rows.add(Units.Row.of(history, 1, 0));
                values.add(own);
            }
            if (rows.size() > MOST_ROWS) {
                throw new InvalidInputException("The study sees more than " + MOST_ROWS
                        + " units, which is the limit with covariates. Lower the population.");
            }
        }
        List<Covariate> covariates = IntStream.range(0, slopes.length)
                .mapToObj(j -> Covariate.numeric(effects.get(j).name, Vectors.of(values.size(), i -> values.get(i)[j])))
                .toList();
        return new Outcome(
                data.build().withUnits(covariates.isEmpty() ? Units.NONE : new Units(rows, covariates, List.of())),
                List.of((double) population));
    }

    /** The weight of the normal component with mean {@code k tau} is the model's probability of k captures. */
    private double[] darrochMixture() {
        double[] logWeights = Vectors.of(capture.length + 1, k -> k == 0 ? 0 : Double.NEGATIVE_INFINITY);
        for (double p : capture) {
            for (int k = capture.length; k >= 0; k--) {
                logWeights[k] = Distributions.logSum(
                        logWeights[k] + Math.log1p(-p),
                        k == 0 ? Double.NEGATIVE_INFINITY : logWeights[k - 1] + Math.log(p));
            }
        }
        Arrays.setAll(logWeights, k -> logWeights[k] + spread * spread * k * k / 2);
        double logTotal = Arrays.stream(logWeights).reduce(Double.NEGATIVE_INFINITY, Distributions::logSum);
        return Arrays.stream(logWeights)
                .map(logWeight -> Math.exp(logWeight - logTotal))
                .toArray();
    }

    static double shifted(double probability, double logitShift) {
        return logitShift == 0 ? probability : Distributions.logistic(Distributions.logit(probability) + logitShift);
    }

    /** The study's settings, in words. */
    @Override
    public String toString() {
        StringJoiner settings = new StringJoiner("; ");
        settings.add("capture " + Ranges.describe(capture));
        if (!Arrays.equals(recapture, capture)) {
            settings.add("recapture " + Ranges.describe(recapture));
        }
        if (spread > 0) {
            settings.add(
                    darroch
                            ? "Darroch heterogeneity " + Words.number(spread * spread)
                            : "normal heterogeneity " + Words.number(spread));
        }
        effects.forEach(effect -> settings.add("effect of " + effect.name + " " + Words.number(effect.slope)));
        return "A closed study of " + Words.count(population, "unit") + " on " + capture.length + " occasions: "
                + settings;
    }
}
