package org.recapture.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A model's columns over the patterns of its covariates. Each column is a sum of entries, and an entry is a basis term,
 * which is a function of the history alone, times a value of the pattern. So one design of the basis terms serves every
 * pattern, each with its own coefficients. In a log-linear model, column 0 and basis term 0 are the intercept, which no entry uses.
 */
public final class PatternColumns {
    public final int columns;
    public final int bases;

    private final int[] basis;
    private final int[] column;
    private final double[] weight;
    private final double[][] values;

    public PatternColumns(int columns, int bases, List<Entry> entries) {
        this.columns = columns;
        this.bases = bases;

        List<Entry> sorted =
                entries.stream().sorted(Comparator.comparingInt(Entry::basis)).toList();
        basis = sorted.stream().mapToInt(Entry::basis).toArray();
        column = sorted.stream().mapToInt(Entry::column).toArray();
        weight = sorted.stream().mapToDouble(Entry::weight).toArray();
        values = sorted.stream().map(Entry::values).toArray(double[][]::new);
    }

    /** The entries that one basis term has. */
    public List<Entry> entriesOf(int term) {
        return IntStream.range(0, basis.length)
                .filter(e -> basis[e] == term)
                .mapToObj(e -> new Entry(term, column[e], weight[e], values[e]))
                .toList();
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** The map between columns and basis terms at one pattern at a time. For one thread. */
    public final class Cursor {
        private final double[] entries = new double[basis.length];

        public Cursor at(int pattern) {
            for (int e = 0; e < entries.length; e++) {
                entries[e] = weight[e] * values[e][pattern];
            }
            return this;
        }

        /** Fills in the basis terms' coefficients. */
        public double[] toBasis(double[] coefficients, double[] target) {
            Arrays.fill(target, 0);
            for (int e = 0; e < entries.length; e++) {
                target[basis[e]] += entries[e] * coefficients[column[e]];
            }
            return target;
        }

        /** Adds a multiple of a row of basis terms to a row of columns. */
        public void addRow(double factor, double[] row, double[] target) {
            for (int e = 0; e < entries.length; e++) {
                target[column[e]] += factor * entries[e] * row[basis[e]];
            }
        }

        /** Adds a multiple of a diagonal matrix of basis terms to the lower triangle of one of columns. */
        public void addDiagonal(double factor, double[] diagonal, double[] target) {
            for (int e = 0; e < entries.length; e++) {
                double scaled = factor * diagonal[basis[e]] * entries[e];
                target[column[e] * (columns + 1)] += scaled * entries[e];
                for (int f = e + 1; f < entries.length && basis[f] == basis[e]; f++) {
                    addPair(e, f, scaled * entries[f], target);
                }
            }
        }

        /** The same for a full symmetric matrix. */
        public void addMatrix(double factor, DMatrixRMaj matrix, double[] target) {
            for (int e = 0; e < entries.length; e++) {
                double scaled = factor * entries[e];
                int row = basis[e] * bases;
                target[column[e] * (columns + 1)] += scaled * entries[e] * matrix.data[row + basis[e]];
                for (int f = e + 1; f < entries.length && scaled != 0; f++) {
                    addPair(e, f, scaled * entries[f] * matrix.data[row + basis[f]], target);
                }
            }
        }

        private void addPair(int e, int f, double product, double[] target) {
            target[Math.max(column[e], column[f]) * columns + Math.min(column[e], column[f])] +=
                    column[e] == column[f] ? 2 * product : product;
        }
    }

    /** Adds a multiple of a row's outer product to a lower triangle. */
    public void addOuter(double factor, double[] row, double[] target) {
        for (int j = 0; j < columns; j++) {
            double scaled = factor * row[j];
            for (int k = 0, at = j * columns; k <= j && scaled != 0; k++) {
                target[at + k] += scaled * row[k];
            }
        }
    }

    /** The symmetric matrix with a lower triangle, which it takes over. */
    public DMatrixRMaj mirrored(double[] lower) {
        for (int j = 0; j < columns; j++) {
            for (int k = 0; k < j; k++) {
                lower[k * columns + j] = lower[j * columns + k];
            }
        }
        return DMatrixRMaj.wrap(columns, columns, lower);
    }
}
