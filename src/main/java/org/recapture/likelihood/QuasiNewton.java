package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.stats.Vectors;

/**
 * Climbs by limited-memory BFGS steps that are projected into the ranges. A step costs about one gradient, so many
 * starts are affordable. The optimisers of commons-math3 take either bounds or a gradient, and not both.
 */
final class QuasiNewton {
    private static final int MEMORY = 12;

    /** A longer step on a logarithmic scale would leap onto a plateau. */
    private static final double LONGEST_STEP = 2;

    private static final double SHORTEST_STEP = 1e-12;

    /** The length of a step along the gradient alone, before any curvature is known. */
    private static final double FIRST_STEP = 0.5;

    /** A shorter gradient is too short to scale up. */
    private static final double LEAST_GRADIENT = 1e-8;

    /** The share of the promised gain that a step must bring (Armijo). One that does not is cut to a third. */
    private static final double ENOUGH_GAIN = 1e-4;

    /** A remembered step is used only if the cosine between it and its fall in the gradient is above this. */
    private static final double CONCAVE = 1e-10;

    private static final int STEPS_A_CHECK = 5;

    /** A step and the fall of the gradient over it. The curvature is their product, or 0 if the pair is of no use. */
    private record Pair(double[] step, double[] fall, double curvature) {
        static Pair of(double[] step, double[] fall) {
            double curvature = Vectors.dot(step, fall);
            return new Pair(step, fall, curvature > CONCAVE * Vectors.norm(step) * Vectors.norm(fall) ? curvature : 0);
        }

        /** The same without the parameters that are stopped. */
        Pair without(boolean[] stopped) {
            return of(zeroed(step, stopped), zeroed(fall, stopped));
        }
    }

    private final List<Pair> pairs = new ArrayList<>();

    /** The pairs without the parameters that are stopped, which seldom change from one step to the next. */
    private final List<Pair> reduced = new ArrayList<>();

    private boolean[] stopped = {};
    private Position at;

    private QuasiNewton(Position start) {
        at = start;
    }

    /** Stops when several steps together gain less than the tolerance. */
    static Position climb(Position start, int mostSteps, double tolerance) {
        QuasiNewton climber = new QuasiNewton(start);
        double before = start.value();
        for (int step = 1; step <= mostSteps && climber.step(); step++) {
            if (step % STEPS_A_CHECK == 0) {
                if (climber.at.value() - before < tolerance + climber.at.rounding()) {
                    break;
                }
                before = climber.at.value();
            }
        }
        return climber.at;
    }

    private boolean step() {
        double[] direction = direction();
        double longest = 0;
        for (double move : direction) {
            longest = Math.max(longest, Math.abs(move));
        }
        for (double share = Math.min(1, LONGEST_STEP / longest); share * longest > SHORTEST_STEP; share /= 3) {
            Position next = at.moved(share, direction);
            double[] step = Vectors.plus(next.point(), -1, at.point());
            if (next.value() > at.value() + Math.max(0, ENOUGH_GAIN * Vectors.dot(step, at.gradient()))) {
                remember(new Pair(step, Vectors.plus(at.gradient(), -1, next.gradient()), 0));
                at = next;
                return true;
            }
        }
        boolean remembers = !pairs.isEmpty();
        pairs.clear();
        reduced.clear();
        return remembers;
    }

    private void remember(Pair pair) {
        pairs.add(pair);
        reduced.add(pair.without(stopped));
        if (pairs.size() > MEMORY) {
            pairs.remove(0);
            reduced.remove(0);
        }
    }

    private void findStopped() {
        boolean[] now = new boolean[at.point().length];
        for (int j = 0; j < now.length; j++) {
            now[j] = at.isStopped(j, 0);
        }
        if (!Arrays.equals(now, stopped)) {
            stopped = now;
            for (int i = 0; i < pairs.size(); i++) {
                reduced.set(i, pairs.get(i).without(now));
            }
        }
    }

    /** The two-loop recursion, over the parameters that no end of a range stops. */
    private double[] direction() {
        findStopped();
        double[] direction = zeroed(at.gradient(), stopped);
        double[] weights = new double[reduced.size()];
        Pair latest = null;
        for (int i = reduced.size() - 1; i >= 0; i--) {
            Pair pair = reduced.get(i);
            if (pair.curvature > 0) {
                weights[i] = Vectors.dot(pair.step, direction) / pair.curvature;
                Vectors.addTo(direction, -weights[i], pair.fall);
                latest = latest == null ? pair : latest;
            }
        }
        double scale = latest == null
                ? FIRST_STEP / Math.max(LEAST_GRADIENT, Vectors.norm(direction))
                : latest.curvature / Vectors.dot(latest.fall, latest.fall);
        direction = Vectors.times(scale, direction);
        for (int i = 0; i < reduced.size(); i++) {
            Pair pair = reduced.get(i);
            if (pair.curvature > 0) {
                Vectors.addTo(direction, weights[i] - Vectors.dot(pair.fall, direction) / pair.curvature, pair.step);
            }
        }
        return direction;
    }

    private static double[] zeroed(double[] values, boolean[] where) {
        double[] kept = new double[values.length];
        for (int j = 0; j < kept.length; j++) {
            kept[j] = where[j] ? 0 : values[j];
        }
        return kept;
    }
}
