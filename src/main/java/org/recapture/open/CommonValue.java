package org.recapture.open;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** The generalised least-squares mean of correlated estimates, and the test that they are all equal. */
public record CommonValue(Estimate common, ChiSquareTest test) {
    static Optional<CommonValue> of(double[] values, DMatrixRMaj covariance) {
        int size = values.length;
        if (size < 2) {
            return Optional.empty();
        }
        double[] scales = Vectors.of(size, i -> 1 / Math.sqrt(covariance.get(i, i)));
        DMatrixRMaj correlation = covariance.copy();
        CommonOps_DDRM.multRows(scales, correlation);
        CommonOps_DDRM.multCols(correlation, scales);
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        // Estimates that determine each other have no test.
        if (!CommonOps_DDRM.invertSPD(correlation, precision) || !(CommonOps_DDRM.elementMaxAbs(precision) < 1e10)) {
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
