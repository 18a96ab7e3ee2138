package org.recapture.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A matrix that is mostly zeros, kept by its other entries for products with vectors. Immutable. */
public final class SparseMatrix {
    /** An entry this much smaller than the largest of its row is what rounding left of a 0. */
    private static final double ROUNDING = 1e-14;

    private final int columns;

    /** Where each row's entries start, and where the last row's end. */
    private final int[] starts;

    private final int[] places;
    private final double[] values;

    public SparseMatrix(DMatrixRMaj dense) {
        columns = dense.numCols;
        starts = new int[dense.numRows + 1];
        int[] allPlaces = new int[dense.getNumElements()];
        double[] allValues = new double[dense.getNumElements()];
        int count = 0;
        for (int row = 0; row < dense.numRows; row++) {
            double largest = 0;
            for (int column = 0; column < columns; column++) {
                largest = Math.max(largest, Math.abs(dense.get(row, column)));
            }
            for (int column = 0; column < columns; column++) {
                if (Math.abs(dense.get(row, column)) > ROUNDING * largest) {
                    allPlaces[count] = column;
                    allValues[count++] = dense.get(row, column);
                }
            }
            starts[row + 1] = count;
        }
        places = Arrays.copyOf(allPlaces, count);
        values = Arrays.copyOf(allValues, count);
    }

    /** {@code A x}. */
    public double[] times(double[] vector) {
        double[] product = new double[starts.length - 1];
        for (int row = 0; row < product.length; row++) {
            double sum = 0;
            for (int e = starts[row]; e < starts[row + 1]; e++) {
                sum += values[e] * vector[places[e]];
            }
            product[row] = sum;
        }
        return product;
    }

    /** {@code A' y}, which carries a gradient back through the matrix. */
    public double[] transposedTimes(double[] vector) {
        double[] product = new double[columns];
        for (int row = 0; row < vector.length; row++) {
            for (int e = starts[row]; e < starts[row + 1]; e++) {
                product[places[e]] += values[e] * vector[row];
            }
        }
        return product;
    }
}
