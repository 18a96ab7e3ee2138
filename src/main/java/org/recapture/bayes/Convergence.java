package org.recapture.bayes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** Works out the diagnostics of chains of equal length, from the ranks of their halves. */
final class Convergence {
    static final double MOST_R_HAT = 1.01;

    private final int runs;
    private final int length;

    private Convergence(int runs, int length) {
        this.runs = runs;
        this.length = length;
    }

    static Diagnostics of(double[][] chains) {
        int draws = chains[0].length;
        Convergence halves = new Convergence(2 * chains.length, draws / 2);
        double[] all = Arrays.stream(chains)
                .flatMapToDouble(chain -> DoubleStream.concat(
                        Arrays.stream(chain, 0, draws / 2), Arrays.stream(chain, draws - draws / 2, draws)))
                .toArray();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        double median = percentile.evaluate(all, 50);
        double[] bulk = normalised(all);
        return new Diagnostics(
                chains.length,
                draws,
                Math.max(
                        halves.rHat(bulk),
                        halves.rHat(normalised(Arrays.stream(all)
                                .map(value -> Math.abs(value - median))
                                .toArray()))),
                halves.size(bulk),
                DoubleStream.of(5, 95)
                        .map(share -> percentile.evaluate(all, share))
                        .map(cut -> halves.size(Arrays.stream(all)
                                .map(value -> value <= cut ? 1 : 0)
                                .toArray()))
                        .min()
                        .orElseThrow(),
                Arrays.stream(chains)
                        .map(chain ->
                                Posterior.ofSorted(Arrays.stream(chain).sorted().toArray(), 0.5))
                        .toList());
    }

    /** The normal quantiles of the ranks. Ties share their mean rank. */
    private static double[] normalised(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] scores = new double[sorted.length];
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            while (to < sorted.length && sorted[to] == sorted[from]) {
                to++;
            }
            Arrays.fill(
                    scores,
                    from,
                    to,
                    Distributions.normalQuantile(((from + 1 + to) / 2.0 - 0.375) / (sorted.length + 0.25)));
        }
        return Arrays.stream(values)
                .map(value -> scores[Arrays.binarySearch(sorted, value)])
                .toArray();
    }

    private double within(double[] values) {
        return StatUtils.mean(Vectors.of(runs, run -> StatUtils.variance(values, run * length, length)));
    }

    private double pooled(double[] values) {
        return within(values) * (length - 1) / length
                + StatUtils.variance(Vectors.of(runs, run -> StatUtils.mean(values, run * length, length)));
    }

    private static boolean isConstant(double[] values) {
        return StatUtils.min(values) == StatUtils.max(values);
    }

    private double rHat(double[] values) {
        return isConstant(values) ? 1 : Math.sqrt(pooled(values) / within(values));
    }

    /** Geyer's sum of the autocorrelations, in pairs that must stay positive and fall. */
    private double size(double[] values) {
        if (isConstant(values)) {
            return values.length;
        }
        double[] covariances = new double[length];
        for (int run = 0; run < runs; run++) {
            Vectors.addTo(
                    covariances,
                    1.0 / runs,
                    autocovariances(Arrays.copyOfRange(values, run * length, (run + 1) * length)));
        }
        double within = within(values);
        double pooled = pooled(values);
        IntToDoubleFunction correlation = lag -> lag == 0 ? 1 : 1 - (within - covariances[lag]) / pooled;
        double sum = 0;
        double pair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
            pair = Math.min(pair, correlation.applyAsDouble(lag) + correlation.applyAsDouble(lag + 1));
            sum += Math.max(0, pair);
        }
        return values.length / Math.max(2 * sum - 1, 1 / Math.log10(values.length));
    }

    private double[] autocovariances(double[] run) {
        double mean = StatUtils.mean(run);
        int padded = 4 * Integer.highestOneBit(length);
        double[][] parts = {Vectors.of(padded, i -> i < length ? run[i] - mean : 0), new double[padded]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[][] power = {
            Vectors.of(padded, i -> parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]), new double[padded]
        };
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return Vectors.of(length, lag -> power[0][lag] / length);
    }
}
