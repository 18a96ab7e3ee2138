package org.recapture.open;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/**
 * The generalised least-squares mean of the growth rates, and Wald's test of their equality. A low estimate has a low
 * variance and so too much weight, which biases the mean downwards. It is given only where that bias is small.
 */
final class CommonGrowth {
    /** Separates the precision of rates that determine each other from that of rates that do not. */
    private static final double SINGULAR = 1e10;

    /** The bias, in standard errors of the mean, is about twice the mean's relative error for each rate after the first. */
    private static final double MOST_BIAS = 0.3;

    /** A rate with a larger relative error is too skewed for Wald's test. */
    private static final double MOST_RELATIVE_ERROR = 0.25;

    private CommonGrowth() {}

    static CommonResult of(OpenEstimates estimates) {
        Derived derived = estimates.derived;
        int[] indices = IntStream.range(1, estimates.periods)
                .map(number -> estimates.vector.index(Series.GROWTH, number))
                .filter(index -> derived.variance(index) > 0)
                .toArray();
        if (indices.length < 2) {
            return CommonResult.none("the data give fewer than two growth rates");
        }
        boolean precise = Arrays.stream(indices)
                .allMatch(index -> derived.stderr(index) <= MOST_RELATIVE_ERROR * derived.value(index));
        return mean(Vectors.of(indices.length, i -> derived.value(indices[i])), derived.covariance(indices))
                .map(found -> precise
                                && 2 * (indices.length - 1) * found.common().stderr()
                                        <= MOST_BIAS * found.common().estimate()
                        ? CommonResult.of(found)
                        : CommonResult.none("the rates are so uncertain that their weighted mean would be too low"))
                .orElse(CommonResult.none("the rates determine each other"));
    }

    private static Optional<CommonValue> mean(double[] values, DMatrixRMaj covariance) {
        int size = values.length;

        double[] scales = Vectors.of(size, i -> 1 / Math.sqrt(covariance.get(i, i)));
        DMatrixRMaj correlation = covariance.copy();
        CommonOps_DDRM.multRows(scales, correlation);
        CommonOps_DDRM.multCols(correlation, scales);
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        // Estimates that determine each other have no test.
        if (!CommonOps_DDRM.invertSPD(correlation, precision)
                || !(CommonOps_DDRM.elementMaxAbs(precision) < SINGULAR)) {
            return Optional.empty();
        }
        double[] weights = Derived.times(precision, scales);
        double information = Vectors.dot(weights, scales);
        double mean = Vectors.dot(weights, Vectors.of(size, i -> values[i] * scales[i])) / information;
        double[] gaps = Vectors.of(size, i -> (values[i] - mean) * scales[i]);
        return Optional.of(new CommonValue(
                Estimate.of(mean, Math.sqrt(1 / information)),
                new ChiSquareTest(Vectors.dot(gaps, Derived.times(precision, gaps)), size - 1)));
    }
}
