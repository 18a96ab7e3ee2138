package org.recapture.poisson;

import org.ejml.data.DMatrixRMaj;

/**
 * Sums over a design's cells, divided by the sum of the means so that long studies do not overflow.
 *
 * @param logTotal {@code log(sum mu)}
 * @param mean {@code X'mu / sum mu}
 * @param second {@code X'WX / sum mu}, or no rows if it was not asked for
 */
public record Moments(double logTotal, double[] mean, DMatrixRMaj second) {
    public static final DMatrixRMaj NOT_COMPUTED = new DMatrixRMaj(0, 0);
}
