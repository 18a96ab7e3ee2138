package org.recapture.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/**
 * Follows a profile likelihood out from its peak. Two things would make a limit too narrow. A refit can stop on a plateau
 * or at a lower peak, so each starts from its neighbour on the side of the estimate, and a limit stands only if no other
 * start fits better there. And a profile that is level for ever seems to fall where some parameter can follow no further,
 * so a limit that moves with the room that the parameters are given is none.
 */
@Internal
public final class ProfileWalk {
    /** A gain below this moves no reported digit of a limit. */
    private static final double SAME = 1e-5;

    /** A round that moves the limit by less than this share of the width has only met the root's accuracy. */
    private static final double NO_PROGRESS = 1e-5;

    /** A gain above this, from giving the parameters more room, is not the refits' own error. */
    private static final double CRAMPED = 1e-3;

    /** A limit that twice the room moves by this share of its distance from the peak would move for ever. */
    private static final double FOLLOWS_THE_ROOM = 0.25;

    /** The first stride goes a little past where a parabola would have its limit. */
    private static final double FIRST_STRIDE = 1.1;

    private static final int MOST_ROUNDS = 12;

    private final Refits refits;
    private final Refit top;
    private final double width;
    private final Range range;

    /**
     * The best point found with a value held at a target, or pulled towards it.
     *
     * @param fall below the maximum, over any c-hat; NaN if the refit failed
     * @param penalty what the pull costs there, on the same scale
     */
    public record Refit(double fall, double penalty, double value, double[] point) {
        boolean isBetterThan(Refit other) {
            return Double.isNaN(other.fall) || fall + penalty < other.fall + other.penalty;
        }
    }

    /** How a model is refitted with the value at a target. */
    public interface Refits {
        Refit at(double target, double[] start);

        /** Those from which a higher peak is looked for; none for a concave likelihood. */
        default List<double[]> otherStarts(double target) {
            return List.of();
        }

        /** The same with more room, if a parameter of this refit is at an end that only stands for infinity. */
        default Optional<Refits> withMoreRoom(Refit refit) {
            return Optional.empty();
        }
    }

    /** Where the profile crosses the cutoff. The refit is null if it never does, or if a refit failed. */
    private record Crossing(double target, @Nullable Refit refit) {}

    /**
     * A walk from a maximum.
     *
     * @param peak the value there
     * @param point the parameters there
     * @param width about the value's standard error
     * @param range its possible values
     */
    public ProfileWalk(Refits refits, double peak, double[] point, double width, Range range) {
        this.refits = refits;
        this.width = width;
        this.range = range;
        top = new Refit(0, 0, peak, point);
    }

    /** A limit that the likelihood does not set is the end of the range, and infinite if that is open. One is NaN if a refit failed. */
    public Interval limits(double level) {
        double z = Distributions.z(level);
        return new Interval(limit(-z), limit(z));
    }

    /** The sign of z gives the side. */
    private double limit(double z) {
        Crossing first = crossing(refits, z, top.value, top);
        Optional<Refits> roomier = first.refit == null ? Optional.empty() : refits.withMoreRoom(first.refit);
        if (first.refit == null || roomier.isEmpty()) {
            return valueAt(first);
        }
        Refit freed = roomier.get().at(first.target, first.refit.point);
        if (!(freed.fall < cutoff(z) - CRAMPED)) {
            return valueAt(first);
        }
        Crossing second = crossing(roomier.get(), z, first.target, freed);
        boolean followsTheRoom = second.refit != null
                && roomier.get().withMoreRoom(second.refit).isPresent()
                && Math.abs(second.refit.value - first.refit.value)
                        > FOLLOWS_THE_ROOM * Math.abs(first.refit.value - top.value);
        return followsTheRoom ? range.limitTowards(z) : valueAt(second);
    }

    private double valueAt(Crossing crossing) {
        return crossing.refit == null ? crossing.target : range.clamp(crossing.refit.value);
    }

    private static double cutoff(double z) {
        return z * z / 2;
    }

    /** Finds a crossing, and goes on from it for as long as another start fits better there. */
    private Crossing crossing(Refits by, double z, double firstTarget, Refit firstRefit) {
        double from = firstTarget;
        Refit known = firstRefit;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Path path = new Path(by, z, from, known);
            // The root of twice the fall is nearly linear, so a few refits find it.
            double target = Strides.toSignChange(
                    value -> Math.abs(z) - Math.sqrt(2 * Math.max(0, path.at(value).fall)),
                    from,
                    FIRST_STRIDE * z * width,
                    range);
            if (!(target > range.least() && target < range.most())) {
                return new Crossing(target, null);
            }
            Refit found = path.at(target);
            // A root can be a mere jump to where a longer stride got stuck, so the last point inside it is tried again.
            Refit retried = found.fall > cutoff(z) + SAME ? path.fromInside(target) : found;
            known = best(by, target, retried, by.otherStarts(target));
            boolean stands = !(known.fall < cutoff(z) - SAME);
            if (stands || (round > 0 && Math.abs(target - from) < NO_PROGRESS * width)) {
                return new Crossing(target, found);
            }
            from = target;
        }
        return new Crossing(Double.NaN, null);
    }

    /** The fall at each of some values, for a curve. */
    public double[] falls(double[] targets) {
        Map<Double, Refit> found = new HashMap<>();
        for (int side = -1; side <= 1; side += 2) {
            Path path = new Path(refits, side, top.value, top);
            List<Double> outwards = path.inOrder(targets);
            outwards.forEach(target -> found.put(target, path.at(target)));
            followHigherPeakInwards(outwards, found);
        }
        return Vectors.of(targets.length, i -> Objects.requireNonNull(found.get(targets[i])).fall);
    }

    /** Another peak that is the higher at the far end stays so for some way in. */
    private void followHigherPeakInwards(List<Double> outwards, Map<Double, Refit> found) {
        List<double[]> starts = outwards.isEmpty() ? List.of() : refits.otherStarts(outwards.get(outwards.size() - 1));
        for (int i = outwards.size() - 1; i >= 0; i--) {
            Refit own = Objects.requireNonNull(found.get(outwards.get(i)));
            Refit other = best(refits, outwards.get(i), own, starts);
            if (!(other.fall < own.fall - SAME)) {
                return;
            }
            found.put(outwards.get(i), other);
            starts = List.of(other.point);
        }
    }

    /** The best of a refit and those from other starts. */
    private static Refit best(Refits refits, double target, Refit found, List<double[]> starts) {
        Refit best = found;
        for (double[] start : starts) {
            Refit other = refits.at(target, start);
            best = other.isBetterThan(best) ? other : best;
        }
        return best;
    }

    /** The refits on one side, by their distance outwards. */
    private static final class Path {
        private final Refits refits;
        private final double side;
        private final NavigableMap<Double, Refit> outwards = new TreeMap<>();

        Path(Refits refits, double side, double from, Refit first) {
            this.refits = refits;
            this.side = Math.signum(side);
            outwards.put(distance(from), first);
        }

        /** Adding 0 makes -0 the same key as 0. */
        private double distance(double target) {
            return side * target + 0.0;
        }

        Refit at(double target) {
            Refit known = outwards.get(distance(target));
            if (known == null) {
                known = fromInside(target);
                outwards.put(distance(target), known);
            }
            return known;
        }

        Refit fromInside(double target) {
            return refits.at(target, outwards.lowerEntry(distance(target)).getValue().point);
        }

        /** Those of some targets that are on this side, from the inside out. */
        List<Double> inOrder(double[] targets) {
            return Arrays.stream(targets)
                    .filter(target -> distance(target) >= outwards.firstKey())
                    .boxed()
                    .sorted(Comparator.comparingDouble(this::distance))
                    .toList();
        }
    }
}
