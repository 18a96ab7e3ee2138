package org.recapture.stats;

import java.util.function.IntToDoubleFunction;
import org.recapture.Internal;

/**
 * The parts of a Poisson log-likelihood that no coefficient changes. They are NaN when only totals are known.
 *
 * @param logLikelihood {@code sum(y offset - lgamma(y + 1))}
 * @param saturatedKernel {@code sum(y (log y - offset) - y)}
 */
@Internal
public record CountConstants(double logLikelihood, double saturatedKernel) {
    public static final CountConstants UNKNOWN = new CountConstants(Double.NaN, Double.NaN);

    public static CountConstants of(double[] counts, IntToDoubleFunction offset) {
        double logLikelihood = 0;
        double saturated = 0;
        for (int i = 0; i < counts.length; i++) {
            double y = counts[i];
            if (y > 0) {
                double shift = offset.applyAsDouble(i);
                logLikelihood += y * shift - Distributions.logFactorial(y);
                saturated += y * (Math.log(y) - shift - 1);
            }
        }
        return new CountConstants(logLikelihood, saturated);
    }
}
