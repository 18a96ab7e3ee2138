package org.recapture.lists;

import java.util.Arrays;
import java.util.BitSet;
import org.recapture.stats.Vectors;

/**
 * Bounds a hierarchical model's log-likelihood from above without finding its maximum, which may lie at infinity. Any
 * table m with no negative cell and the model's observed margins gives the bound {@code sum(m log m - m)}, and each of
 * Newton's steps makes such a table, {@code mu (1 + x'd)}, once it lowers no cell by more than 1.
 */
final class DualBound {
    private static final int MOST_STEPS = 40;

    /** A bound this near the likelihood reached is tight enough. */
    private static final double GAP = 0.1;

    /** How far a table may miss a margin through rounding: this much, and this share of the units. */
    private static final double MISMATCH = 1e-6;

    private static final double RELATIVE_MISMATCH = 1e-13;

    /** A missed margin moves the bound by its coefficient times the miss. This allows for the sum of their sizes. */
    private static final double COEFFICIENT_SUM = 1000;

    private final ListTable table;
    private final int[] terms;
    private final double allowedMismatch;
    private final double[] means;
    private final double[] change;

    DualBound(ListTable table, int[] terms) {
        this.table = table;
        this.terms = terms;
        allowedMismatch = MISMATCH + RELATIVE_MISMATCH * table.seen;
        means = new double[table.size];
        change = new double[table.size];
    }

    double from(Candidate inside, double enough) {
        BitSet live = new BitSet();
        live.set(1, table.size);
        int[] columns = new int[terms.length + 2];
        int count = 1;
        for (int term : terms) {
            if (table.observedCells.length < table.size - 1) {
                live.andNot(table.emptyUnder(term));
            }
            if (table.margins[term] > 0) {
                columns[count++] = term;
            }
        }
        if (table.extra != null) {
            columns[count++] = Margins.EXTRA;
        }
        double[] logMeans = inside instanceof FastCandidate fitted
                ? fitted.start(live)
                : Vectors.of(table.size, cell -> Math.log(table.seen / table.size));
        return climb(live.stream().toArray(), Arrays.copyOf(columns, count), logMeans, enough);
    }

    private double climb(int[] cells, int[] columns, double[] logMeans, double enough) {
        double bound = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double reached = 0;
            for (int cell : cells) {
                means[cell] = Math.exp(logMeans[cell]);
                reached += table.counts[cell] * logMeans[cell] - means[cell];
            }
            Margins margins = new Margins(table, means);
            MarginFactor factor = MarginFactor.of(margins, columns);
            double[] step = Vectors.of(
                    factor.columns.length, i -> table.total(factor.columns[i]) - margins.entry(factor.columns[i], 0));
            factor.solve(step);
            table.effects(factor.columns, step, change);
            double lowest = 0;
            double highest = 0;
            for (int cell : cells) {
                lowest = Math.min(lowest, change[cell]);
                highest = Math.max(highest, change[cell]);
            }
            boolean doubtful = factor.columns.length < columns.length || mayMissMargins(step);
            bound = Math.min(bound, dual(cells, doubtful ? columns : new int[0], logMeans));
            if (bound < enough || bound - reached < GAP) {
                break;
            }
            Vectors.addTo(logMeans, MarginNewton.safeShare(lowest, highest), change);
        }
        return bound;
    }

    /** The rounding in a step's table grows with the step, which is huge where the means are far too small. */
    private boolean mayMissMargins(double[] step) {
        return !(Math.ulp(table.seen) * Vectors.norm(step) * step.length < allowedMismatch);
    }

    /** The bound from the step's table; infinity if that has a negative cell, or misses a checked column's margin. */
    private double dual(int[] cells, int[] checked, double[] logMeans) {
        double negative = 0;
        for (int cell : cells) {
            negative -= Math.min(0, means[cell] * (1 + change[cell]));
        }
        if (!(negative < MISMATCH)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = COEFFICIENT_SUM * allowedMismatch;
        for (int cell : cells) {
            means[cell] *= 1 + change[cell];
            sum += means[cell] > 0 ? means[cell] * (logMeans[cell] + Math.log(1 + change[cell]) - 1) : 0;
        }
        if (checked.length > 0) {
            Margins margins = new Margins(table, means);
            for (int column : checked) {
                if (!(Math.abs(margins.entry(column, 0) - table.total(column)) < allowedMismatch)) {
                    return Double.POSITIVE_INFINITY;
                }
            }
        }
        return sum;
    }
}
