package org.recapture.richness;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.Counts;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Roots;
import org.recapture.stats.Vectors;

/**
 * The first stage of Prieto's two-stage method: the number of individuals K, from further samples of equally many draws
 * with replacement, in which individuals are told apart. Both estimates assume equal catchability. Immutable.
 */
public final class ReplicateSamples {
    /** Where {@link #variancePerDraw} peaks. Beyond it the samples are too dense for the occupancy theorem. */
    private static final double DENSEST = 0.613007898;

    private final double draws;
    private final double[] distinct;
    private final double mean;

    private ReplicateSamples(double draws, double[] distinct) {
        this.draws = draws;
        this.distinct = distinct;
        mean = Vectors.sum(distinct) / distinct.length;
    }

    /** From the draws in each sample, and each sample's number of different individuals. */
    public static ReplicateSamples of(double draws, double... distinct) {
        Require.nonNull(distinct, "distinct");
        return of(draws, distinct, sample -> "Sample " + sample);
    }

    /** The same, with the caller's names for the samples in messages. */
    @Internal
    public static ReplicateSamples of(double draws, double[] distinct, IntFunction<String> place) {
        if (distinct.length < 2) {
            throw new InvalidInputException(
                    place.apply(1) + ": a variance needs at least two replicate samples. Give more.");
        }
        for (int i = 0; i < distinct.length; i++) {
            if (!(distinct[i] >= 1 && distinct[i] <= draws && draws <= Counts.LARGEST)
                    || distinct[i] != Math.rint(distinct[i])
                    || draws != Math.rint(draws)) {
                throw new InvalidInputException(place.apply(i + 1) + ": " + Words.number(distinct[i])
                        + " distinct individuals in " + Words.number(draws)
                        + " draws is impossible. Give whole numbers, with distinct from 1 to draws.");
            }
        }
        return new ReplicateSamples(draws, distinct.clone());
    }

    /** K from the mean number of different individuals. It is unbiased, and far more precise than {@link #prieto}. */
    public Optional<Estimate> occupancy() {
        if (mean == draws || mean == 1) {
            return Optional.empty();
        }
        double size = Roots.above(k -> mean + k * Math.expm1(draws * Math.log1p(-1 / k)), 1);
        double least = Math.min(size, StatUtils.max(distinct));
        double variance = size * Math.exp(-draws / size) / (distinct.length * Gamma.regularizedGammaP(2, draws / size));
        return Double.isNaN(size)
                ? Optional.empty()
                : Optional.of(Estimate.of(size, Math.sqrt(variance)).withLimitsWithin(least, Double.POSITIVE_INFINITY));
    }

    /** K from the variance of the number of different individuals: a working form of Prieto's equation 14, with chi-square limits. */
    public Optional<Estimate> prieto() {
        double variance = StatUtils.populationVariance(distinct);
        if (occupancy().filter(size -> draws / size.estimate() < DENSEST).isEmpty()) {
            return Optional.empty();
        }
        DoubleUnaryOperator limit = probability -> fromVariance(distinct.length
                * variance
                / (2 * Distributions.gammaQuantile((distinct.length - 1) / 2.0, probability)));
        return Estimate.ifFinite(fromVariance(variance))
                .map(size -> size.withLimits(
                        level -> new Interval(
                                limit.applyAsDouble((1 - level) / 2), limit.applyAsDouble((1 + level) / 2)),
                        Vectors.list(distinct)));
    }

    private double fromVariance(double variance) {
        return variance > 0
                ? draws / Roots.between(x -> variancePerDraw(x) - variance / draws, 1e-100, DENSEST)
                : Double.NaN;
    }

    // 1 - (1 + x) exp(-x) cancels for small x, and is the Gamma(2) distribution function.
    private static double variancePerDraw(double x) {
        return Math.exp(-x) * Gamma.regularizedGammaP(2, x) / x;
    }

    /** Why an estimate is missing, and which of the two to prefer. */
    public List<String> warnings() {
        if (occupancy().isEmpty()) {
            return List.of(
                    "The number of individuals cannot be estimated: in every replicate sample the draws were all different, or all the same.");
        }
        String verdict = prieto().isPresent()
                ? "Prieto's estimate of the individuals reads the variance of the replicates and is poor: with 100 of them it runs about 5% high and varies by about 20%. "
                : "Prieto's estimate of the individuals does not exist, because the replicates vary too little or too much, or are too dense. ";
        return Warnings.of(Message.of(
                verdict,
                "The occupancy estimate, which reads the mean, is nearly unbiased and far more precise: pass it to ",
                Setting.POPULATION,
                " to use it."));
    }

    /** The estimates of the number of individuals, by occupancy and by Prieto's method. */
    @Override
    public String toString() {
        return "Individuals by occupancy: "
                + occupancy().map(Estimate::toString).orElse("none") + "; by Prieto's method: "
                + prieto().map(Estimate::toString).orElse("none");
    }
}
