package org.recapture.lists;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
import org.recapture.stats.Vectors;

/**
 * Newton's method for a model whose means differ so much in size that a table of margins loses the small ones.
 *
 * <p>Each step takes as its coefficients the log means of the largest independent cells, the pivots. Every other cell
 * then depends only on pivots at least as large as itself, so no sum of X'WX or of the score hides a small pivot behind
 * a large cell. This costs far more than {@link MarginNewton}, and is for the fits that fail there.
 */
final class PivotedNewton {
    /** A mean that is far too large falls by only a factor of e in a step. */
    private static final int MOST_STEPS = 1000;

    /** The error that may remain in a log mean. */
    private static final double ACCURACY = 1e-9;

    /** Separates an entry of the design that is 0 from one that is not. The entries are ratios of small numbers. */
    private static final double ZERO_ENTRY = 1e-9;

    /** Counts cancel exactly if their signed sum is below this share of their size. */
    private static final double CANCELLED = 1e-14;

    private final ListTable table;

    /** The empty cell, whose row gives the intercept, and then the live cells. */
    private final int[] cells;

    /** The design by column, with an entry for each of those cells. */
    private final double[][] columns;

    private final double[] logMeans;

    private PivotedNewton(ListTable table, LiveColumns live) {
        this.table = table;
        cells = IntStream.concat(IntStream.of(0), Arrays.stream(live.cells)).toArray();
        columns = Arrays.stream(live.basis())
                .mapToObj(column -> Vectors.of(cells.length, i -> table.entry(cells[i], column)))
                .toArray(double[][]::new);
        logMeans = new double[table.size];
        Arrays.fill(logMeans, Math.log(table.seen / live.cells.length));
    }

    /**
     * The maximum on cells of which none vanishes.
     *
     * @throws NoConvergence if it was not reached
     */
    static MarginNewton.Solution maximize(ListTable table, LiveColumns live) {
        return new PivotedNewton(table, live).climb();
    }

    private MarginNewton.Solution climb() {
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            pivotOnLargestCells();
            double[] means = means();
            Cholesky factor = factor(means);
            double[] step = factor.solve(Vectors.of(columns.length, j -> score(columns[j], means)));
            if (move(step) < ACCURACY) {
                double[] intercept = Vectors.column(columns, 0);
                double variance = Vectors.dot(intercept, factor.solve(intercept));
                return new MarginNewton.Solution(logMeans, Vectors.sum(means()), variance, null, 0);
            }
        }
        throw new NoConvergence();
    }

    /** The empty cell is not fitted, so it has no weight. */
    private double[] means() {
        return Vectors.of(cells.length, i -> i == 0 ? 0 : Math.exp(logMeans[cells[i]]));
    }

    /** Gauss-Jordan elimination on the columns, taking the cells from the largest mean down. */
    private void pivotOnLargestCells() {
        int[] largestFirst = IntStream.range(1, cells.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -logMeans[cells[i]]))
                .mapToInt(Integer::intValue)
                .toArray();
        int rank = 0;
        for (int i = 0; i < largestFirst.length && rank < columns.length; i++) {
            int row = largestFirst[i];
            bringLargestEntryTo(rank, row);
            if (columns[rank][row] != 0) {
                eliminate(rank++, row);
            }
        }
    }

    private void bringLargestEntryTo(int place, int row) {
        for (int j = place + 1; j < columns.length; j++) {
            if (Math.abs(columns[j][row]) > Math.abs(columns[place][row])) {
                double[] larger = columns[j];
                columns[j] = columns[place];
                columns[place] = larger;
            }
        }
    }

    /** Makes a row the unit vector of a column. */
    private void eliminate(int column, int row) {
        double[] pivot = Vectors.times(1 / columns[column][row], columns[column]);
        columns[column] = pivot;
        for (double[] other : columns) {
            double factor = other[row];
            if (other != pivot && factor != 0) {
                for (int i = 0; i < other.length; i++) {
                    double entry = other[i] - factor * pivot[i];
                    other[i] = Math.abs(entry) < ZERO_ENTRY ? 0 : entry;
                }
            }
        }
    }

    private Cholesky factor(double[] means) {
        DMatrixRMaj information = new DMatrixRMaj(columns.length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double[] weighted = Vectors.of(cells.length, i -> means[i] * column[i]);
            for (int k = 0; k <= j; k++) {
                information.set(j, k, Vectors.dot(weighted, columns[k]));
                information.set(k, j, information.get(j, k));
            }
        }
        Cholesky factor =
                Cholesky.of(information, IntStream.range(0, columns.length).toArray(), 0);
        if (factor == null) {
            throw new NoConvergence();
        }
        return factor;
    }

    /** The counts are summed apart from the means, since they can cancel and leave only means far below them. */
    private double score(double[] column, double[] means) {
        double observed = 0;
        double size = 0;
        for (int i = 1; i < cells.length; i++) {
            double term = column[i] * table.counts[cells[i]];
            observed += term;
            size += Math.abs(term);
        }
        return (Math.abs(observed) < CANCELLED * size ? 0 : observed) - Vectors.dot(column, means);
    }

    /** Takes as much of the step as is safe. Returns the largest change that the whole step makes to a log mean. */
    private double move(double[] step) {
        double[] change = new double[cells.length];
        for (int j = 0; j < columns.length; j++) {
            Vectors.addTo(change, step[j], columns[j]);
        }
        double lowest = Arrays.stream(change).skip(1).reduce(0, Math::min);
        double highest = Arrays.stream(change).skip(1).reduce(0, Math::max);
        double share = MarginNewton.safeShare(lowest, highest);
        for (int i = 0; i < cells.length; i++) {
            logMeans[cells[i]] += share * change[i];
        }
        return Math.max(highest, -lowest);
    }
}
