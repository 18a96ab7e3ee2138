package org.recapture.likelihood;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;

/**
 * Follows a profile likelihood out to a limit. A refit that stops on a plateau or at a lower peak would make the limit too
 * narrow. So each starts from its neighbour on the side of the estimate, and a limit stands only if none of the surface's
 * other starts fits better there.
 */
final class ProfileWalk {
    /** A gain below this moves no reported digit of a limit. */
    private static final double SAME = 1e-5;

    /** A round that moves the limit by less than this share of the width has only met the root's accuracy. */
    private static final double NO_PROGRESS = 1e-5;

    private static final int MOST_ROUNDS = 12;

    /**
     * The best point found with a value held at a target, or pulled towards it.
     *
     * @param fall below the maximum, over any c-hat; NaN if the refit failed
     * @param penalty what the pull costs there, on the same scale
     */
    record Refit(double fall, double penalty, double value, double[] point) {
        boolean isBetterThan(Refit other) {
            return Double.isNaN(other.fall) || fall + penalty < other.fall + other.penalty;
        }
    }

    interface Refits {
        Refit at(double target, double[] start);
    }

    private final Surface surface;
    private final Refits refits;
    private final double peak;
    private final double width;
    private final Range range;

    ProfileWalk(Surface surface, Refits refits, double peak, double width, Range range) {
        this.surface = surface;
        this.refits = refits;
        this.peak = peak;
        this.width = width;
        this.range = range;
    }

    Interval limits(double level) {
        double z = Distributions.z(level);
        return new Interval(limit(-z), limit(z));
    }

    private double limit(double z) {
        double from = peak;
        Refit known = new Refit(0, 0, peak, surface.top());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            NavigableMap<Double, Refit> outwards = new TreeMap<>(Map.of(z * from, known));
            DoubleFunction<Refit> at = target -> {
                Map.Entry<Double, Refit> inner = outwards.floorEntry(z * target);
                if (inner.getKey() == z * target) {
                    return inner.getValue();
                }
                Refit refit = refits.at(target, inner.getValue().point);
                outwards.put(z * target, refit);
                return refit;
            };
            double target = ProfileLimits.signChange(
                    value -> Math.abs(z) - Math.sqrt(2 * Math.max(0, at.apply(value).fall)),
                    from,
                    1.1 * z * width,
                    range);
            if (!(target > range.least() && target < range.most())) {
                return target;
            }
            // A root can be a mere jump to where a longer stride got stuck, so the last point inside it is tried again.
            Refit found = at.apply(target);
            known = found.fall > z * z / 2 + SAME
                    ? refits.at(target, outwards.lowerEntry(z * target).getValue().point)
                    : found;
            known = best(refits, target, known, surface.starts());
            if (!(known.fall < z * z / 2 - SAME) || (round > 0 && Math.abs(target - from) < NO_PROGRESS * width)) {
                return range.clamp(found.value);
            }
            from = target;
        }
        return Double.NaN;
    }

    /** The best of a refit and those from other starts. */
    static Refit best(Refits refits, double target, Refit found, List<double[]> starts) {
        Refit best = found;
        for (double[] start : starts) {
            Refit other = refits.at(target, start);
            best = other.isBetterThan(best) ? other : best;
        }
        return best;
    }
}
