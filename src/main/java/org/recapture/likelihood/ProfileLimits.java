package org.recapture.likelihood;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Internal;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Roots;

/** Finds where a profile likelihood has fallen by half the chi-square quantile. */
@Internal
public final class ProfileLimits {
    private static final double ACCURACY = 1e-8;

    private ProfileLimits() {}

    /**
     * The limits on both sides of the peak. One that the likelihood does not set is the end of the range: infinite if
     * that end is open. One is NaN if a refit failed.
     *
     * @param fall how far the likelihood is below its maximum when the value is held
     * @param width about a standard error
     */
    public static Interval around(DoubleUnaryOperator fall, double peak, double width, Range range, double level) {
        double z = Distributions.z(level);
        // The root of twice the fall is nearly linear, so a few refits find it.
        DoubleUnaryOperator shortfall = at -> at == peak ? z : z - Math.sqrt(2 * Math.max(0, fall.applyAsDouble(at)));
        return new Interval(
                signChange(shortfall, peak, -1.1 * z * width, range),
                signChange(shortfall, peak, 1.1 * z * width, range));
    }

    /** Strides from the start until the function changes sign, and then finds the root. */
    public static double signChange(DoubleUnaryOperator function, double start, double firstStride, Range range) {
        Map<Double, Double> known = new HashMap<>();
        DoubleUnaryOperator once = at -> known.computeIfAbsent(at, function::applyAsDouble);
        double sign = Math.signum(once.applyAsDouble(start));
        double end = firstStride < 0 ? range.least() : range.most();
        double longest = Math.max(Math.abs(firstStride), (range.most() - range.least()) / 12);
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
        return range.isOpenEnd(end) ? firstStride * Double.POSITIVE_INFINITY : end;
    }
}
