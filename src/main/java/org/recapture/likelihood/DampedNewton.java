package org.recapture.likelihood;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.algebra.BoundedStep;
import org.recapture.algebra.NoConvergence;
import org.recapture.stats.Vectors;

/** Newton's method, damped in the manner of Levenberg and Marquardt while the likelihood is not concave. It finishes a climb. */
final class DampedNewton {
    private static final int MOST_STEPS = 300;

    /** A gain below this changes no reported digit. */
    private static final double SETTLED = 1e-11;

    /** A gain below this is a creep along a ridge that is all but flat, and changes only values that the data do not fix. */
    private static final double CREEP = 1e-7;

    private DampedNewton() {}

    /** The highest position reached, and whether it is a maximum. */
    record Result(Position top, boolean converged) {}

    static Result climb(Position start) {
        return climb(start, MOST_STEPS);
    }

    static Result climb(Position start, int mostSteps) {
        Position at = start;
        double damping = 1e-6;
        double gain = Double.POSITIVE_INFINITY;
        int creeps = 0;
        for (int iteration = 0;
                iteration < mostSteps && creeps < 25 && at.slope().isFinite();
                iteration++) {
            Position from = at;
            int[] free = IntStream.range(0, at.point().length)
                    .filter(j -> !from.isStopped(j, 0))
                    .toArray();
            DMatrixRMaj information = at.information(free);
            while (true) {
                double[] step;
                try {
                    step = step(at, free, information, damping);
                } catch (NoConvergence notFinite) {
                    return new Result(at, false);
                }
                double promised = Vectors.dot(at.gradient(), step);
                Position next = at.moved(1, step);
                gain = next.value() - at.value();
                if (gain >= 1e-3 * promised - at.rounding()) {
                    at = next;
                    if (promised < Math.max(SETTLED, at.rounding()) && damping <= 1e-6) {
                        return new Result(at, true);
                    }
                    damping = Math.max(1e-12, damping / 10);
                    break;
                }
                if (promised < CREEP / 100 + at.rounding()) {
                    return new Result(at, true);
                }
                damping = Math.max(1e-9, damping * 10);
            }
            creeps = gain < CREEP ? creeps + 1 : 0;
        }
        return new Result(at, at.slope().isFinite() && gain < 10 * CREEP);
    }

    private static double[] step(Position at, int[] free, DMatrixRMaj information, double damping) {
        // A parameter with no curvature would take an unbounded step, however it were damped.
        double reach = Math.min(2, 1e-2 / damping);
        double[] down = Vectors.of(
                free.length, i -> Math.max(-reach, at.ranges().get(free[i]).least() - at.point()[free[i]]));
        double[] up = Vectors.of(
                free.length, i -> Math.min(reach, at.ranges().get(free[i]).most() - at.point()[free[i]]));
        DMatrixRMaj floored = information.copy();
        for (int i = 0; i < free.length; i++) {
            floored.add(i, i, 1e-12 + damping / 100);
        }
        double[] inside =
                BoundedStep.solve(floored, Vectors.of(free.length, i -> at.gradient()[free[i]]), down, up, damping);
        double[] step = new double[at.point().length];
        for (int i = 0; i < free.length; i++) {
            // Overshooting a little makes a step to a bound land exactly on it.
            step[free[i]] = inside[i] * (inside[i] == down[i] || inside[i] == up[i] ? 1 + 1e-12 : 1);
        }
        return step;
    }
}
