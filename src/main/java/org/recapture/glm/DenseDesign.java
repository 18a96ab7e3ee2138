package org.recapture.glm;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.stats.Vectors;

/** A design that lists every cell's row. It suits any model, for as many cells as memory holds. */
public final class DenseDesign extends Design {
    private final SparseRows rows;
    private final int[] cells;
    private final double[] offsets;
    private final int columns;

    /** Empty for x1, x2 and so on. */
    private final List<String> names;

    private DenseDesign(SparseRows rows, int[] cells, double[] offsets, int columns, List<String> names) {
        this.names = names;
        this.rows = rows;
        this.cells = cells;
        this.offsets = offsets;
        this.columns = columns;
    }

    /** A design with the intercept and then the given columns, one row for each cell. */
    public static DenseDesign of(double[][] predictors) {
        if (predictors.length == 0) {
            throw new InvalidInputException("The design has no rows. Give one row for each cell.");
        }
        int width = predictors[0].length;
        return ofRows(predictors.length, width + 1, i -> {
            if (predictors[i].length != width) {
                throw new InvalidInputException("Row " + (i + 1) + " of the design has " + predictors[i].length
                        + " values and row 1 has " + width + ". Give every row the same columns.");
            }
            return Vectors.of(width + 1, j -> j == 0 ? 1 : predictors[i][j - 1]);
        });
    }

    /** A design with the intercept and then the matrix's columns. */
    public static DenseDesign of(DMatrixRMaj predictors) {
        return of(predictors.get2DData());
    }

    /** A design from whole rows, each of which starts with the intercept's 1. */
    @Internal
    public static DenseDesign ofRows(int count, int columns, IntFunction<double[]> row) {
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
        return new DenseDesign(rows, IntStream.range(0, count).toArray(), new double[count], columns, List.of());
    }

    /** The same design with a known amount added to each cell's log mean. */
    public DenseDesign withOffsets(double... newOffsets) {
        if (newOffsets.length != cells.length || !Double.isFinite(Vectors.sum(newOffsets))) {
            throw new InvalidInputException(
                    "Give one finite offset for each of the design's " + cells.length + " rows.");
        }
        return new DenseDesign(rows, cells, newOffsets.clone(), columns, names);
    }

    /**
     * The same design with names for the columns after the intercept.
     *
     * @since 0.2.0
     */
    public DenseDesign withNames(String... predictors) {
        if (predictors.length != columns - 1) {
            throw new InvalidInputException("There are " + predictors.length + " names for " + (columns - 1)
                    + " columns. Give one for each, and none for the intercept.");
        }
        return new DenseDesign(rows, cells, offsets, columns, List.of(predictors));
    }

    /**
     * The columns' names: {@code intercept}, and by default x1, x2 and so on.
     *
     * @since 0.2.0
     */
    public List<String> names() {
        return IntStream.range(0, columns)
                .mapToObj(j -> j == 0 ? "intercept" : names.isEmpty() ? "x" + j : names.get(j - 1))
                .toList();
    }

    /**
     * A copy of the matrix, with the intercept's column first.
     *
     * @since 0.2.0
     */
    public DMatrixRMaj matrix() {
        return new DMatrixRMaj(
                IntStream.range(0, cells.length).mapToObj(this::row).toArray(double[][]::new));
    }

    /**
     * Each row's offset.
     *
     * @since 0.2.0
     */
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

    double[] row(int cell) {
        double[] row = new double[columns];
        rows.addTo(row, cells[cell], 1);
        return row;
    }

    double offset(int cell) {
        return offsets[cells[cell]];
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        return sums(coefficients, new double[0][]);
    }

    @Override
    Moments moments(double[] coefficients) {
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
    double[] highestRow(double[] direction) {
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
    Restriction restrict(double[] direction, double tolerance) {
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
        return new Restriction(new DenseDesign(rows, Arrays.copyOf(kept, count), offsets, columns, names), gap);
    }

    /** The numbers, in the original design, of the cells that this one holds. */
    int[] cellNumbers() {
        return cells;
    }
}
