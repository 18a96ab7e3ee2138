package org.recapture.likelihood;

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

    private static final int MOST_CREEPS = 25;

    /** A climb that runs out of steps has converged if its last gained less than this. */
    private static final double AS_GOOD_AS_SETTLED = 10 * CREEP;

    /** A step that fails, though it promised less than this, was stopped by rounding. */
    private static final double NOTHING_LEFT = CREEP / 100;

    /** The share of the promised gain that a step must bring. */
    private static final double ENOUGH_GAIN = 1e-3;

    /** Damping up to this leaves a step as good as Newton's own. A climb starts with it. */
    private static final double LIGHT_DAMPING = 1e-6;

    private static final double LEAST_DAMPING = 1e-12;
    private static final double LEAST_AFTER_FAILURE = 1e-9;

    /** Damping falls by this factor after a step that succeeds, and rises by it after one that fails. */
    private static final double DAMPING_FACTOR = 10;

    /** A longer step on a logarithmic scale would leap onto a plateau. */
    private static final double LONGEST_STEP = 2;

    /** A parameter with no curvature would take an unbounded step, so it is given this share of the damping. */
    private static final double CURVATURE_FLOOR = 1e-2;

    /** Overshooting by this share makes a step to a bound land exactly on it. */
    private static final double OVERSHOOT = 1e-12;

    private Position at;
    private double damping = LIGHT_DAMPING;
    private double gain = Double.POSITIVE_INFINITY;

    /** The highest position reached, and whether it is a maximum. */
    record Result(Position top, boolean converged) {}

    private DampedNewton(Position start) {
        at = start;
    }

    static Result climb(Position start) {
        return climb(start, MOST_STEPS);
    }

    static Result climb(Position start, int mostSteps) {
        DampedNewton climber = new DampedNewton(start);
        try {
            boolean converged = climber.converges(mostSteps);
            return new Result(climber.at, converged);
        } catch (NoConvergence notFinite) {
            return new Result(climber.at, false);
        }
    }

    private boolean converges(int mostSteps) {
        int creeps = 0;
        for (int steps = 0;
                steps < mostSteps && creeps < MOST_CREEPS && at.slope().isFinite();
                steps++) {
            if (stepsToTheTop()) {
                return true;
            }
            creeps = gain < CREEP ? creeps + 1 : 0;
        }
        return at.slope().isFinite() && gain < AS_GOOD_AS_SETTLED;
    }

    /** Takes one step, with as much damping as it needs. Returns whether nothing is left to gain. */
    private boolean stepsToTheTop() {
        int[] free = at.unstopped();
        DMatrixRMaj information = at.information(free);
        while (true) {
            double[] step = step(free, information);
            double promised = Vectors.dot(at.gradient(), step);
            Position next = at.moved(1, step);
            gain = next.value() - at.value();
            if (gain >= ENOUGH_GAIN * promised - at.rounding()) {
                at = next;
                boolean settled = promised < Math.max(SETTLED, at.rounding()) && damping <= LIGHT_DAMPING;
                damping = Math.max(LEAST_DAMPING, damping / DAMPING_FACTOR);
                return settled;
            }
            if (promised < NOTHING_LEFT + at.rounding()) {
                return true;
            }
            damping = Math.max(LEAST_AFTER_FAILURE, damping * DAMPING_FACTOR);
        }
    }

    private double[] step(int[] free, DMatrixRMaj information) {
        double reach = Math.min(LONGEST_STEP, CURVATURE_FLOOR / damping);
        double[] down = Vectors.of(
                free.length, i -> Math.max(-reach, at.ranges().get(free[i]).least() - at.point()[free[i]]));
        double[] up = Vectors.of(
                free.length, i -> Math.min(reach, at.ranges().get(free[i]).most() - at.point()[free[i]]));
        DMatrixRMaj floored = information.copy();
        for (int i = 0; i < free.length; i++) {
            floored.add(i, i, LEAST_DAMPING + CURVATURE_FLOOR * damping);
        }
        double[] inside =
                BoundedStep.solve(floored, Vectors.of(free.length, i -> at.gradient()[free[i]]), down, up, damping);
        double[] step = new double[at.point().length];
        for (int i = 0; i < free.length; i++) {
            boolean isBlocked = inside[i] == down[i] || inside[i] == up[i];
            step[free[i]] = isBlocked ? inside[i] * (1 + OVERSHOOT) : inside[i];
        }
        return step;
    }
}
