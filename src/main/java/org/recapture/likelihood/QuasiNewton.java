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

    private record Pair(double[] step, double[] fall) {}

    private final List<Pair> pairs = new ArrayList<>();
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
        double longest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        for (double share = Math.min(1, LONGEST_STEP / longest); share * longest > SHORTEST_STEP; share /= 3) {
            Position next = at.moved(share, direction);
            double[] step = Vectors.plus(next.point(), -1, at.point());
            if (next.value() > at.value() + Math.max(0, ENOUGH_GAIN * Vectors.dot(step, at.gradient()))) {
                pairs.add(new Pair(step, Vectors.plus(at.gradient(), -1, next.gradient())));
                if (pairs.size() > MEMORY) {
                    pairs.remove(0);
                }
                at = next;
                return true;
            }
        }
        boolean remembers = !pairs.isEmpty();
        pairs.clear();
        return remembers;
    }

    /** The two-loop recursion, over the parameters that no end of a range stops. */
    private double[] direction() {
        double[] free = Vectors.of(at.point().length, j -> at.isStopped(j, 0) ? 0 : 1);
        double[] direction = only(free, at.gradient());
        List<Pair> usable = new ArrayList<>();
        double[] curvatures = new double[pairs.size()];
        double[] weights = new double[pairs.size()];
        for (int i = pairs.size() - 1; i >= 0; i--) {
            Pair pair = new Pair(only(free, pairs.get(i).step), only(free, pairs.get(i).fall));
            double curvature = Vectors.dot(pair.step, pair.fall);
            if (curvature > CONCAVE * Vectors.norm(pair.step) * Vectors.norm(pair.fall)) {
                curvatures[usable.size()] = curvature;
                weights[usable.size()] = Vectors.dot(pair.step, direction) / curvature;
                Vectors.addTo(direction, -weights[usable.size()], pair.fall);
                usable.add(pair);
            }
        }
        double scale = usable.isEmpty()
                ? FIRST_STEP / Math.max(LEAST_GRADIENT, Vectors.norm(direction))
                : curvatures[0] / Vectors.dot(usable.get(0).fall, usable.get(0).fall);
        direction = Vectors.times(scale, direction);
        for (int i = usable.size() - 1; i >= 0; i--) {
            Pair pair = usable.get(i);
            Vectors.addTo(direction, weights[i] - Vectors.dot(pair.fall, direction) / curvatures[i], pair.step);
        }
        return direction;
    }

    private static double[] only(double[] free, double[] values) {
        double[] kept = new double[values.length];
        for (int j = 0; j < kept.length; j++) {
            kept[j] = free[j] * values[j];
        }
        return kept;
    }
}
