package org.recapture.lists;

import org.recapture.stats.Vectors;

/** The entries of X'WX for a hierarchical design: entry (S, T) sums the weights of the cells that contain S and T. */
final class Margins {
    /** Stands for the heterogeneity column among the terms. The intercept is the term 0. */
    static final int EXTRA = -1;

    private final double[] plain;
    private final double[] withExtra;
    private final double extraSquared;

    Margins(ListTable table, double[] weights) {
        double[] extra = table.extra;
        plain = weights.clone();
        ListTable.sumSupersets(plain);
        withExtra = extra == null ? plain : Vectors.of(weights.length, cell -> weights[cell] * extra[cell]);
        extraSquared = extra == null ? 0 : Vectors.dot(withExtra, extra);
        if (extra != null) {
            ListTable.sumSupersets(withExtra);
        }
    }

    double entry(int one, int other) {
        int both = one | other;
        return both != EXTRA ? plain[both] : one == other ? extraSquared : withExtra[one & other];
    }
}
