package org.recapture.lists;

import java.util.Arrays;

/**
 * The Cholesky factor of a table of margins, for some columns. It grows by one column in quadratic time and shares its
 * rows with the smaller factor, which a library's decomposition cannot do and a search does millions of times.
 */
final class MarginFactor {
    private static final double DEPENDENT = 1e-10;

    final Margins margins;
    final int[] columns;

    /** The rows of the lower triangle, each ending with the reciprocal of its pivot. */
    private final double[][] rows;

    private MarginFactor(Margins margins, int[] columns, double[][] rows) {
        this.margins = margins;
        this.columns = columns;
        this.rows = rows;
    }

    /** The factor of those columns that do not depend on earlier ones. */
    static MarginFactor of(Margins margins, int[] candidates) {
        MarginFactor factor = new MarginFactor(margins, new int[candidates.length], new double[candidates.length][]);
        int rank = 0;
        for (int column : candidates) {
            rank += factor.put(rank, column) ? 1 : 0;
        }
        return rank == candidates.length ? factor : factor.resized(rank);
    }

    /** With one more column; this same object if it depends on the others. */
    MarginFactor plus(int column) {
        MarginFactor larger = resized(columns.length + 1);
        return larger.put(columns.length, column) ? larger : this;
    }

    private MarginFactor resized(int size) {
        return new MarginFactor(margins, Arrays.copyOf(columns, size), Arrays.copyOf(rows, size));
    }

    private boolean put(int rank, int column) {
        double square = margins.entry(column, column);
        if (!(square > 0)) {
            return false;
        }
        double[] row = new double[rank + 1];
        for (int i = 0; i < rank; i++) {
            row[i] = margins.entry(column, columns[i]);
        }
        double rest = square - forward(row, rank);
        row[rank] = 1 / Math.sqrt(rest);
        columns[rank] = column;
        rows[rank] = row;
        return rest > DEPENDENT * square;
    }

    /** Solves with the lower triangle in place, and returns the solution's squared length. */
    private double forward(double[] values, int size) {
        double squares = 0;
        int i = 0;
        // Four rows at a time, because one running sum would keep the processor waiting.
        for (; i + 3 < size; i += 4) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double w = values[i];
            double x = values[i + 1];
            double y = values[i + 2];
            double z = values[i + 3];
            for (int j = 0; j < i; j++) {
                w -= a[j] * values[j];
                x -= b[j] * values[j];
                y -= c[j] * values[j];
                z -= d[j] * values[j];
            }
            w *= a[i];
            x = (x - b[i] * w) * b[i + 1];
            y = (y - c[i] * w - c[i + 1] * x) * c[i + 2];
            z = (z - d[i] * w - d[i + 1] * x - d[i + 2] * y) * d[i + 3];
            values[i] = w;
            values[i + 1] = x;
            values[i + 2] = y;
            values[i + 3] = z;
            squares += w * w + x * x + y * y + z * z;
        }
        for (; i < size; i++) {
            double value = values[i];
            for (int j = 0; j < i; j++) {
                value -= rows[i][j] * values[j];
            }
            values[i] = value * rows[i][i];
            squares += values[i] * values[i];
        }
        return squares;
    }

    /** Solves with the whole matrix, in place. */
    void solve(double[] values) {
        forward(values, rows.length);
        int i = rows.length - 1;
        for (; i > 0; i -= 2) {
            double[] a = rows[i];
            double[] b = rows[i - 1];
            double x = values[i] * a[i];
            double y = (values[i - 1] - x * a[i - 1]) * b[i - 1];
            values[i] = x;
            values[i - 1] = y;
            for (int j = 0; j < i - 1; j++) {
                values[j] -= x * a[j] + y * b[j];
            }
        }
        if (i == 0) {
            values[0] *= rows[0][0];
        }
    }
}
