package org.recapture.lists;

import java.util.BitSet;

/**
 * The cells that do not vanish, and the columns that are independent on them. The unseen count is determined exactly
 * when the intercept is independent of those columns too.
 */
final class LiveColumns {
    final BitSet live;
    final int[] cells;

    /** The independent columns other than the intercept. */
    final int[] columns;

    private final MarginFactor factor;
    private final boolean determinesIntercept;

    private LiveColumns(BitSet live, int[] cells, MarginFactor factor) {
        this.live = live;
        this.cells = cells;
        this.factor = factor;
        columns = factor.columns;
        determinesIntercept = factor.plus(0) != factor;
    }

    static LiveColumns of(ListTable table, BitSet live, int[] candidates) {
        int[] cells = new int[live.cardinality()];
        double[] weights = new double[table.size];
        for (int i = 0, cell = live.nextSetBit(0); cell >= 0; cell = live.nextSetBit(cell + 1)) {
            cells[i++] = cell;
            weights[cell] = 1;
        }
        return new LiveColumns(live, cells, MarginFactor.of(new Margins(table, weights), candidates));
    }

    /** With one more column; this same object if it depends on the others. */
    LiveColumns plus(int column) {
        MarginFactor larger = factor.plus(column);
        return larger == factor ? this : new LiveColumns(live, cells, larger);
    }

    boolean determinesIntercept() {
        return determinesIntercept;
    }

    /** A basis of the design on the live cells, with the intercept first if it is part of it. */
    int[] basis() {
        int shift = determinesIntercept ? 1 : 0;
        int[] basis = new int[columns.length + shift];
        System.arraycopy(columns, 0, basis, shift, columns.length);
        return basis;
    }
}
