package org.recapture.selection;

import org.jspecify.annotations.Nullable;
import org.recapture.stats.Vectors;

/** The entries of X'WX for a hierarchical design: entry (S, T) sums the weights of the cells that contain S and T. */
final class Margins {
    /** Stands for the heterogeneity column among the terms. The intercept is the term 0. */
    static final int EXTRA = -1;

    private final double @Nullable [] extra;
    private final double[] plain;
    private final double[] withExtra;
    private double extraSquared;

    Margins(ListTable table) {
        extra = table.extra;
        plain = new double[table.size];
        withExtra = new double[extra == null ? 0 : table.size];
    }

    /** The array of cell weights, to fill before {@link #sum}. */
    double[] weights() {
        return plain;
    }

    void sum() {
        if (extra != null) {
            for (int cell = 0; cell < plain.length; cell++) {
                withExtra[cell] = plain[cell] * extra[cell];
            }
            extraSquared = Vectors.dot(withExtra, extra);
            ListTable.sumSupersets(withExtra);
        }
        ListTable.sumSupersets(plain);
    }

    double entry(int one, int other) {
        int both = one | other;
        return both != EXTRA ? plain[both] : one == other ? extraSquared : withExtra[one & other];
    }
}
