package org.recapture.poisson;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Rows of a matrix, appended one by one and stored without their zeros. */
final class SparseRows {
    private int[] starts;
    private int[] columns;
    private double[] values;
    private int size;

    SparseRows(int expectedRows, int expectedEntries) {
        starts = new int[expectedRows + 2];
        columns = new int[expectedEntries + 1];
        values = new double[expectedEntries + 1];
    }

    /** Adds an entry to the row that is being written. A column that is entered twice holds the sum. */
    void put(int column, double value) {
        if (value == 0) {
            return;
        }
        int at = starts[size + 1]++;
        if (at == columns.length) {
            columns = Arrays.copyOf(columns, at + at / 2 + 8);
            values = Arrays.copyOf(values, columns.length);
        }
        columns[at] = column;
        values[at] = value;
    }

    void endRow() {
        size++;
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, size + size / 2 + 8);
        }
        starts[size + 1] = starts[size];
    }

    double dot(int row, double[] vector) {
        double sum = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            sum += values[at] * vector[columns[at]];
        }
        return sum;
    }

    void addTo(double[] target, int row, double factor) {
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            target[columns[at]] += factor * values[at];
        }
    }

    /** Adds {@code factor x before'} and half of {@code factor x x'}, for a vector that is zero from {@code length} on. {@link #addTranspose} completes the sum. */
    void addProductsTo(double[][] target, int row, double factor, double[] before, int length) {
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            double[] line = target[columns[at]];
            double scaled = factor * values[at];
            for (int j = 0; j < length; j++) {
                line[j] += scaled * before[j];
            }
            for (int other = starts[row]; other < at; other++) {
                line[columns[other]] += scaled * values[other];
            }
            line[columns[at]] += scaled * values[at] / 2;
        }
    }

    /** One more than the row's last column. */
    int reach(int row) {
        int reach = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            reach = Math.max(reach, columns[at] + 1);
        }
        return reach;
    }

    /** The sums are gathered in separate rows, which the compiler can vectorise, and only then become a matrix. */
    static DMatrixRMaj addTranspose(double[][] square) {
        DMatrixRMaj sum = new DMatrixRMaj(square.length, square.length);
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j <= i; j++) {
                sum.unsafe_set(i, j, square[i][j] + square[j][i]);
                sum.unsafe_set(j, i, sum.unsafe_get(i, j));
            }
        }
        return sum;
    }
}
