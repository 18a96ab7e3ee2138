package org.recapture.selection;

import java.util.Arrays;
import java.util.BitSet;
import org.recapture.stats.Vectors;

/**
 * The cells that do not vanish, and the columns that are independent on them. It grows a Cholesky factor of X'X one
 * column at a time, with the intercept last: the unseen count is determined exactly when the intercept is independent.
 */
final class LiveColumns {
    private static final double DEPENDENT = 1e-9;

    final BitSet live;
    final int[] cells;

    /** The independent columns other than the intercept. */
    final int[] columns;

    private final Margins margins;
    private final double[][] factor;
    private final double[] interceptRow;

    private LiveColumns(
            BitSet live, int[] cells, Margins margins, int[] columns, double[][] factor, double[] interceptRow) {
        this.live = live;
        this.cells = cells;
        this.margins = margins;
        this.columns = columns;
        this.factor = factor;
        this.interceptRow = interceptRow;
    }

    static LiveColumns of(ListTable table, BitSet live, int[] candidates) {
        int[] cells = new int[live.cardinality()];
        Margins margins = new Margins(table);
        for (int i = 0, cell = live.nextSetBit(0); cell >= 0; cell = live.nextSetBit(cell + 1)) {
            cells[i++] = cell;
            margins.weights()[cell] = 1;
        }
        margins.sum();
        LiveColumns result = new LiveColumns(live, cells, margins, new int[0], new double[0][], new double[0]);
        for (int column : candidates) {
            result = result.plus(column);
        }
        return result;
    }

    /** With one more column; this same object if it depends on the others. */
    LiveColumns plus(int column) {
        int rank = columns.length;
        double[] row = new double[rank + 1];
        double square = margins.entry(column, column);
        double rest = square;
        double withIntercept = margins.entry(column, 0);
        for (int i = 0; i < rank && square > 0; i++) {
            double entry = margins.entry(column, columns[i]);
            for (int j = 0; j < i; j++) {
                entry -= factor[i][j] * row[j];
            }
            row[i] = entry / factor[i][i];
            rest -= row[i] * row[i];
            withIntercept -= row[i] * interceptRow[i];
        }
        if (rest <= DEPENDENT * square) {
            return this;
        }
        row[rank] = Math.sqrt(rest);
        LiveColumns larger = new LiveColumns(
                live,
                cells,
                margins,
                Arrays.copyOf(columns, rank + 1),
                Arrays.copyOf(factor, rank + 1),
                Arrays.copyOf(interceptRow, rank + 1));
        larger.columns[rank] = column;
        larger.factor[rank] = row;
        larger.interceptRow[rank] = withIntercept / row[rank];
        return larger;
    }

    boolean determinesIntercept() {
        return cells.length - Vectors.dot(interceptRow, interceptRow) > DEPENDENT * cells.length;
    }

    /** A basis of the design on the live cells, with the intercept last if it is part of it. */
    int[] basis() {
        return determinesIntercept() ? Arrays.copyOf(columns, columns.length + 1) : columns;
    }
}
