package org.recapture.poisson;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Steps;
import org.recapture.algebra.BoundedStep;
import org.recapture.algebra.NoConvergence;
import org.recapture.stats.Vectors;

/**
 * Iteratively reweighted least squares, as Newton's method on the score, over the cells of a face. The intercept is set
 * after each step so that the means add up to the counts, which keeps a distant start from overflowing.
 */
final class Newton {
    /** Makes a singular matrix solvable without changing the step elsewhere. */
    private static final double LEAST_RIDGE = 1e-10;

    /** A decrement below this that no longer falls is rounding. */
    private static final double STALLED = 1e-9;

    /** The share of the promised gain that a whole step must bring. */
    private static final double ENOUGH_GAIN = 1e-4;

    /** The error of a log-likelihood, as a share of its terms. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_STEPS = 500;
    /** Separates a maximum from a point with something left to gain: twice that gain. */
    private static final double DECREMENT = 1e-15;
    /** Separates a fitted total that matches the observed one from one that does not, as a share of it. */
    private static final double RELATIVE_SCORE = 1e-7;

    /** Separates a bounded coefficient that is at 0 from one that is not. */
    static final double AT_BOUND = 1e-9;

    private final Design design;
    private final boolean[] bounded;
    private final boolean[] fixed;
    private final double ridge;

    Newton(Face face, Observations observed) {
        design = face.kept();
        bounded = face.bounded();
        fixed = face.open().dependentColumns();
        for (int j = 0; j < fixed.length; j++) {
            fixed[j] |= bounded[j] && face.cone().isUnused(j, observed);
        }
        // Bounded columns that depend on each other cannot be dropped without changing what the bounds allow.
        ridge = face.unmoved().dimension() > face.open().dimension() ? LEAST_RIDGE : 0;
    }

    /**
     * A maximum.
     *
     * @param kernel {@code coefficients'X'y - sum mu}
     * @param lastStep the Newton step that was too small to matter
     */
    record Solution(double[] coefficients, double kernel, double[] score, DMatrixRMaj information, double[] lastStep) {}

    Solution maximize(Observations observed, double[] start) {
        return maximize(observed, start, MOST_STEPS);
    }

    Solution maximize(Observations observed, double[] start, int mostSteps) {
        double units = observed.totals[0];
        double[] at = Vectors.of(start.length, j -> bounded[j] ? (fixed[j] ? 0 : Math.max(0, start[j])) : start[j]);
        Moments moments = design.moments(at);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < mostSteps; iteration++) {
            Steps.check();
            at[0] += Math.log(units) - moments.logTotal();
            double[] score = Vectors.plus(observed.totals, -units, moments.mean());
            DMatrixRMaj information = moments.second();
            CommonOps_DDRM.scale(units, information);
            double[] step = step(information, score, at);
            double decrement = Vectors.dot(score, step);
            if (!Double.isFinite(decrement)) {
                break;
            }
            boolean atRounding = decrement < STALLED && decrement > 0.9 * previous;
            if ((decrement < DECREMENT || atRounding) && isBalanced(observed, score, at)) {
                return new Solution(
                        Vectors.plus(at, 1, step), Vectors.dot(at, observed.totals) - units, score, information, step);
            }
            previous = decrement;
            double[] next = Vectors.plus(at, 1, step);
            moments = design.moments(next);
            double gain = Vectors.dot(step, observed.totals) - units * (moments.logTotal() - Math.log(units));
            if (!(gain >= ENOUGH_GAIN * decrement - rounding(observed, at))) {
                next = Vectors.plus(at, shorten(observed, at, step, decrement), step);
                moments = design.moments(next);
            }
            at = next;
        }
        throw new NoConvergence();
    }

    private double[] step(DMatrixRMaj information, double[] score, double[] at) {
        double[] least = new double[at.length];
        double[] most = new double[at.length];
        for (int j = 0; j < at.length; j++) {
            least[j] = fixed[j] ? 0 : bounded[j] ? -at[j] : Double.NEGATIVE_INFINITY;
            most[j] = fixed[j] ? 0 : Double.POSITIVE_INFINITY;
        }
        return BoundedStep.solve(information, score, least, most, ridge);
    }

    /** A tiny mean in a cell with a huge row makes the decrement small far from the maximum, so the scores must be small too. */
    private boolean isBalanced(Observations observed, double[] score, double[] at) {
        for (int j = 0; j < score.length; j++) {
            double excess = bounded[j] && at[j] < AT_BOUND ? score[j] : Math.abs(score[j]);
            if (!fixed[j] && observed.magnitudes[j] > 0 && excess > RELATIVE_SCORE * observed.magnitudes[j]) {
                return false;
            }
        }
        return true;
    }

    private static double rounding(Observations observed, double[] at) {
        double size = observed.totals[0];
        for (int j = 0; j < at.length; j++) {
            size += Math.abs(at[j]) * observed.magnitudes[j];
        }
        return ROUNDING * size;
    }

    /**
     * Halves the step until the likelihood is still rising at its end, but clearly less steeply. The slope decides and
     * not the gain, because with 2^k in a long study the whole gain is below rounding.
     */
    private double shorten(Observations observed, double[] at, double[] step, double startSlope) {
        double rising = 0;
        double falling = 1;
        for (int trial = 0; trial < 200; trial++) {
            double share = rising == 0 && trial > 4 ? falling / 64 : (rising + falling) / 2;
            double[] mean = design.firstMoments(Vectors.plus(at, share, step)).mean();
            double slope = Vectors.dot(step, Vectors.plus(observed.totals, -observed.totals[0], mean));
            if (slope >= 0 && slope <= 0.7 * startSlope) {
                return share;
            }
            if (slope >= 0) {
                rising = share;
            } else {
                falling = share;
            }
        }
        if (rising == 0) {
            throw new NoConvergence();
        }
        return rising;
    }
}
