package org.recapture.likelihood;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Internal;
import org.recapture.stats.Roots;

/** Finds the root of a function whose every value costs a refit, by strides that double. */
@Internal
public final class Strides {
    private static final double ACCURACY = 1e-8;

    /** No stride crosses a range in fewer steps than this, lest it leap over a limit. */
    private static final int LEAST_STRIDES = 12;

    private Strides() {}

    /** Strides from the start until the function changes sign, and then finds the root. It is the range's limit if there is none, and NaN if a refit failed. */
    public static double toSignChange(DoubleUnaryOperator function, double start, double firstStride, Range range) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator once = at -> known.computeIfAbsent(at, function::applyAsDouble);
        double sign = Math.signum(once.applyAsDouble(start));
        double end = firstStride < 0 ? range.least() : range.most();
        double longest = Math.max(Math.abs(firstStride), (range.most() - range.least()) / LEAST_STRIDES);
        double near = start;
        for (double stride = Math.abs(firstStride); near != end; stride = Math.min(longest, 2 * stride)) {
            double far = range.clamp(near + Math.copySign(stride, firstStride));
            double value = once.applyAsDouble(far);
            if (Double.isNaN(value)) {
                return Double.NaN;
            }
            if (value * sign <= 0) {
                // A failed refit inside the bracket would mislead the solver, so it counts as a root and is reported.
                double root = Roots.between(
                        at -> Double.isNaN(once.applyAsDouble(at)) ? 0 : once.applyAsDouble(at),
                        Math.min(near, far),
                        Math.max(near, far),
                        ACCURACY);
                return Double.isNaN(once.applyAsDouble(root)) ? Double.NaN : root;
            }
            near = far;
        }
        return range.limitTowards(firstStride);
    }
}
