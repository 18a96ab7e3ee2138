package org.recapture.lists;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.recapture.stats.Vectors;

/**
 * Newton's method for a hierarchical model, on the cells' log means. Two subset-sum transforms replace the design
 * matrix, and X'WX is factored again only when the means have moved since it last was.
 */
final class MarginNewton {
    private static final int MOST_STEPS = 200;

    /** After this many steps without proof that no cell vanishes, the fit is taken to drift. */
    private static final int UNPROVEN_STEPS = 3;

    /** How far the log means may move before a factor is renewed. The variance's relative error is below its square. */
    private static final double MOST_LAG = 1e-3;

    /** The error that may remain in a log mean. */
    private static final double ACCURACY = 1e-9;

    /** Just under the fall of 1 in a log mean that Newton's step gives a vanishing cell. */
    private static final double PROVING_FALL = 0.9999;

    /** The most that one step lowers a log mean. */
    private static final double LONGEST_FALL = 5;

    private final ListTable table;
    private final int[] cells;
    private final int[] basis;
    private final double[] means;
    private final double[] step;
    private final double[] change;

    /**
     * A fit, or a start for one.
     *
     * @param logMeans of all cells, the empty one too
     * @param total the sum of the means, whose small error would otherwise part models that tie
     * @param variance of the first column's coefficient
     * @param factor of X'WX at log means that differ from these by at most {@code lag}
     */
    record Solution(
            double[] logMeans,
            double total,
            double variance,
            @Nullable MarginFactor factor,
            double lag) {
        static Solution startingAt(double[] logMeans) {
            return new Solution(logMeans, Double.NaN, Double.NaN, null, 0);
        }

        /** A start for the model with one more column on the same cells. */
        Solution plus(int column) {
            return new Solution(logMeans, Double.NaN, Double.NaN, factor == null ? null : factor.plus(column), lag);
        }
    }

    MarginNewton(ListTable table, LiveColumns live) {
        this.table = table;
        cells = live.cells;
        basis = live.basis();
        means = new double[table.size];
        step = new double[basis.length];
        change = new double[table.size];
    }

    /**
     * The maximum, or null if it was not reached. A step d satisfies {@code X'y = sum mu (1 + x'd) x}, so one that
     * lowers no cell by 1 proves that none vanishes.
     */
    @Nullable
    Solution maximize(Solution start, boolean noneVanishes) {
        double[] logMeans = start.logMeans.clone();
        MarginFactor factor = start.factor != null && Arrays.equals(start.factor.columns, basis) ? start.factor : null;
        double lag = start.lag;
        boolean proven = noneVanishes;
        for (int iteration = 0; iteration < (proven ? MOST_STEPS : UNPROVEN_STEPS); iteration++) {
            for (int cell : cells) {
                means[cell] = Math.exp(logMeans[cell]);
            }
            Margins margins = new Margins(table, means);
            if (factor == null || lag > MOST_LAG) {
                factor = MarginFactor.of(margins, basis);
                lag = 0;
            }
            if (factor.columns.length < basis.length) {
                return null;
            }
            for (int i = 0; i < basis.length; i++) {
                step[i] = table.total(basis[i]) - margins.entry(basis[i], 0);
            }
            solve(factor);
            double lowest = 0;
            double highest = 0;
            for (int cell : cells) {
                lowest = change[cell] < lowest ? change[cell] : lowest;
                highest = change[cell] > highest ? change[cell] : highest;
            }
            proven |= lowest > lag - PROVING_FALL;
            Vectors.addTo(logMeans, safeShare(lowest, highest), change);
            double moved = Math.max(highest, -lowest);
            lag += moved;
            if (moved * lag < ACCURACY && lag <= MOST_LAG) {
                double total = 0;
                for (int cell : cells) {
                    total += means[cell] * (1 + change[cell] * (1 + change[cell] / 2));
                }
                return new Solution(logMeans, total, variance(factor), factor, lag);
            }
        }
        return null;
    }

    /** A share of Newton's step that always raises the likelihood, from its extreme changes to a log mean. */
    static double safeShare(double lowest, double highest) {
        return Math.min(
                highest > 1 ? Math.log1p(highest) / highest : 1, lowest < -LONGEST_FALL ? -LONGEST_FALL / lowest : 1);
    }

    /** With u from the lagging factor, {@code 2 u[0] - u'X'WXu} is right to second order. */
    private double variance(MarginFactor factor) {
        for (int cell : cells) {
            means[cell] *= 1 + change[cell];
        }
        Arrays.fill(step, 0);
        step[0] = 1;
        solve(factor);
        double variance = 2 * step[0];
        for (int cell : cells) {
            variance -= means[cell] * change[cell] * change[cell];
        }
        return variance;
    }

    /** Turns {@code step} from a right side into the solution, and sets {@code change} to its effect on each cell. */
    private void solve(MarginFactor factor) {
        factor.solve(step);
        table.effects(basis, step, change);
    }
}
