package org.recapture.stats;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.recapture.Internal;

/** Root finding. */
@Internal
public final class Roots {
    private static final int MOST_EVALUATIONS = 2000;

    private Roots() {}

    /** The root between two points, to nearly full precision; NaN unless the function changes sign between them. */
    public static double between(DoubleUnaryOperator function, double low, double high) {
        return between(function, low, high, 1e-14);
    }

    public static double between(DoubleUnaryOperator function, double low, double high, double relativeAccuracy) {
        double atLow = function.applyAsDouble(low);
        double atHigh = function.applyAsDouble(high);
        if (atLow == 0 || atHigh == 0) {
            return atLow == 0 ? low : high;
        }
        if (!(Math.signum(atLow) * Math.signum(atHigh) < 0)) {
            return Double.NaN;
        }
        return new BrentSolver(relativeAccuracy, Double.MIN_NORMAL, 0)
                .solve(
                        MOST_EVALUATIONS,
                        x -> x == low ? atLow : x == high ? atHigh : function.applyAsDouble(x),
                        low,
                        high);
    }

    /** The root of a function that is positive at {@code low} and negative far above it; NaN if none is in reach. */
    public static double above(DoubleUnaryOperator function, double low) {
        double high = low + Math.max(1, Math.abs(low));
        for (int doubling = 0; doubling < 60 && function.applyAsDouble(high) > 0; doubling++) {
            high += high - low;
        }
        return between(function, low, high);
    }
}
