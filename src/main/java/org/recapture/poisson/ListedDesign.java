package org.recapture.poisson;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.InvalidInputException;
import org.recapture.stats.Vectors;

/** A design that lists every cell's row. It suits any model, for as many cells as memory holds. */
public final class ListedDesign extends Design {
    private final SparseRows rows;
    private final int[] cells;
    private final double[] offsets;
    private final int columns;

    private ListedDesign(SparseRows rows, int[] cells, double[] offsets, int columns) {
        this.rows = rows;
        this.cells = cells;
        this.offsets = offsets;
        this.columns = columns;
    }

    /** A design from whole rows, each of which starts with the intercept's 1. */
    public static ListedDesign ofRows(int count, int columns, IntFunction<double[]> row) {
        SparseRows rows = new SparseRows(count, Math.multiplyExact(count, columns));
        for (int i = 0; i < count; i++) {
            double[] values = row.apply(i);
            for (int j = 0; j < columns; j++) {
                if (!Double.isFinite(values[j])) {
                    throw new InvalidInputException("Row " + (i + 1) + ", column " + j + " of the design is "
                            + values[j] + ". Every value must be finite.");
                }
                rows.put(j, values[j]);
            }
            rows.endRow();
        }
        return new ListedDesign(rows, IntStream.range(0, count).toArray(), new double[count], columns);
    }

    /** The same design with a known amount added to each cell's log mean. */
    public ListedDesign withOffsets(double... newOffsets) {

        return new ListedDesign(rows, cells, newOffsets.clone(), columns);
    }

    /** A copy of the matrix. */
    public DMatrixRMaj matrix() {
        return new DMatrixRMaj(rows());
    }

    public double[] offsets() {
        return Vectors.of(cells.length, this::offset);
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public BigInteger cells() {
        return BigInteger.valueOf(cells.length);
    }

    public double[] row(int cell) {
        double[] row = new double[columns];
        rows.addTo(row, cells[cell], 1);
        return row;
    }

    public double offset(int cell) {
        return offsets[cells[cell]];
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        return sums(coefficients, new double[0][]);
    }

    @Override
    public Moments moments(double[] coefficients) {
        return sums(coefficients, new double[columns][columns]);
    }

    private Moments sums(double[] coefficients, double[][] second) {
        double[] weights = new double[cells.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells.length; i++) {
            weights[i] = offsets[cells[i]] + rows.dot(cells[i], coefficients);
            largest = Math.max(largest, weights[i]);
        }
        for (int i = 0; i < cells.length; i++) {
            weights[i] = Math.exp(weights[i] - largest);
        }
        double total = Vectors.sum(weights);
        double[] mean = new double[columns];
        for (int i = 0; i < cells.length; i++) {
            rows.addTo(mean, cells[i], weights[i] / total);
            if (second.length > 0) {
                rows.addProductsTo(second, cells[i], weights[i] / total, mean, 0);
            }
        }
        return new Moments(largest + Math.log(total), mean, SparseRows.addTranspose(second));
    }

    @Override
    public double[] highestRow(double[] direction) {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cells.length; i++) {
            double height = rows.dot(cells[i], direction);
            if (height > highest) {
                highest = height;
                best = i;
            }
        }
        return row(best);
    }

    @Override
    public Restriction restrict(double[] direction, double tolerance) {
        int[] kept = new int[cells.length];
        int count = 0;
        double gap = Double.POSITIVE_INFINITY;
        for (int cell : cells) {
            double drop = -rows.dot(cell, direction);
            if (drop > tolerance) {
                gap = Math.min(gap, drop);
            } else {
                kept[count++] = cell;
            }
        }
        return new Restriction(new ListedDesign(rows, Arrays.copyOf(kept, count), offsets, columns), gap);
    }

    /** The numbers, in the original design, of the cells that this one holds. */
    int[] cellNumbers() {
        return cells;
    }

    /** Every row, with the intercept's 1 first. */
    public double[][] rows() {
        return IntStream.range(0, cells.length).mapToObj(this::row).toArray(double[][]::new);
    }
}
