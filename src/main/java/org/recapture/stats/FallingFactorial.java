package org.recapture.stats;

import org.recapture.Internal;

/**
 * {@code log(N! / (N - n)!)} and its first two derivatives in N. Stirling's series is applied to the difference,
 * which keeps its digits when N is a billion times n; a difference of two log-gammas does not.
 */
@Internal
public record FallingFactorial(double log, double slope, double curvature) {
    /** From here on the series is exact to rounding. */
    private static final double LARGE = 20;

    /** For n units seen and N - n unseen. */
    public static FallingFactorial of(double seen, double unseen) {

        double slope = 0;
        double curvature = 0;
        double low = unseen + 1;
        double ratios = 1;
        for (; low < LARGE; low++) {
            ratios *= low / (low + seen);
            slope += 1 / low - 1 / (low + seen);
            curvature += 1 / ((low + seen) * (low + seen)) - 1 / (low * low);
        }
        double high = low + seen;
        double logRatio = Math.log1p(seen / low);
        double log =
                Math.log(ratios) + (low - 0.5) * logRatio + seen * (Math.log(high) - 1) + logTail(high) - logTail(low);
        slope += logRatio + seen / (2 * low * high) + slopeTail(high) - slopeTail(low);
        curvature += -seen / (low * high) + curvatureTail(high) - curvatureTail(low);
        return new FallingFactorial(log, slope, curvature);
    }

    /** The number unseen, 0 or more, that maximises a binomial likelihood with this probability of being seen. */
    public static double likeliestUnseen(double seen, double probability) {
        double wanted = -Math.log1p(-probability);
        // The slope is convex in N, so Newton's method rises to the root from below it.
        double unseen = Math.max(0, seen * (1 - probability) / probability - 1);
        for (int step = 0; step < 50 && probability < 1; step++) {
            FallingFactorial at = of(seen, unseen);
            double move = (wanted - at.slope) / at.curvature;
            if (!(move > 1e-15 * (1 + unseen))) {
                break;
            }
            unseen += move;
        }
        return unseen;
    }

    private static double logTail(double x) {
        double y = 1 / (x * x);
        return (1 / 12.0 - y * (1 / 360.0 - y * (1 / 1260.0 - y / 1680))) / x;
    }

    private static double slopeTail(double x) {
        double y = 1 / (x * x);
        return -y * (1 / 12.0 - y * (1 / 120.0 - y * (1 / 252.0 - y * (1 / 240.0 - y / 132))));
    }

    private static double curvatureTail(double x) {
        double y = 1 / (x * x);
        return y / 2 + y / x * (1 / 6.0 - y * (1 / 30.0 - y / 42));
    }
}
