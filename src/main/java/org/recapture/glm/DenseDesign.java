package org.recapture.glm;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.poisson.ListedDesign;
import org.recapture.stats.Vectors;

/** A design that lists every cell's row. It suits any model, for as many cells as memory holds. */
public final class DenseDesign extends Design {
    final ListedDesign rows;

    /** Empty for x1, x2 and so on. */
    private final List<String> names;

    private DenseDesign(ListedDesign rows, List<String> names) {
        this.rows = rows;
        this.names = names;
    }

    /** A design with the intercept and then the given columns, one row for each cell. */
    public static DenseDesign of(double[][] predictors) {
        Require.noNulls(predictors, "predictors");
        if (predictors.length == 0) {
            throw new InvalidInputException("The design has no rows. Give one row for each cell.");
        }
        int width = predictors[0].length;
        ListedDesign rows = ListedDesign.ofRows(predictors.length, width + 1, i -> {
            if (predictors[i].length != width) {
                throw new InvalidInputException("Row " + (i + 1) + " of the design has " + predictors[i].length
                        + " values and row 1 has " + width + ". Give every row the same columns.");
            }
            return Vectors.of(width + 1, j -> j == 0 ? 1 : predictors[i][j - 1]);
        });
        return new DenseDesign(rows, List.of());
    }

    /** A design with the intercept and then the matrix's columns. */
    public static DenseDesign of(DMatrixRMaj predictors) {
        Require.nonNull(predictors, "predictors");
        return of(predictors.get2DData());
    }

    /** The same design with a known amount added to each cell's log mean. */
    public DenseDesign withOffsets(double... newOffsets) {
        Require.nonNull(newOffsets, "newOffsets");
        if (newOffsets.length != cells().intValue() || !Double.isFinite(Vectors.sum(newOffsets))) {
            throw new InvalidInputException(
                    "Give one finite offset for each of the design's " + cells().intValue() + " rows.");
        }
        return new DenseDesign(rows.withOffsets(newOffsets), names);
    }

    /**
     * The same design with names for the columns after the intercept.
     *
     * @since 0.2.0
     */
    public DenseDesign withNames(String... predictors) {
        Require.noNulls(predictors, "predictors");
        if (predictors.length != columns() - 1) {
            throw new InvalidInputException("There are " + predictors.length + " names for " + (columns() - 1)
                    + " columns. Give one for each, and none for the intercept.");
        }
        return new DenseDesign(rows, List.of(predictors));
    }

    /**
     * The columns' names: {@code intercept}, and by default x1, x2 and so on.
     *
     * @since 0.2.0
     */
    public List<String> names() {
        return IntStream.range(0, columns())
                .mapToObj(j -> j == 0 ? "intercept" : names.isEmpty() ? "x" + j : names.get(j - 1))
                .toList();
    }

    /**
     * A copy of the matrix, with the intercept's column first.
     *
     * @since 0.2.0
     */
    public DMatrixRMaj matrix() {
        return rows.matrix();
    }

    /**
     * Each row's offset.
     *
     * @since 0.2.0
     */
    public double[] offsets() {
        return rows.offsets();
    }

    @Override
    public int columns() {
        return rows.columns();
    }

    @Override
    public BigInteger cells() {
        return rows.cells();
    }

    /** The number of rows and the columns' names. */
    @Override
    public String toString() {
        return "A design of " + Words.count(cells().doubleValue(), "row") + ", with the columns " + Words.list(names());
    }
}
