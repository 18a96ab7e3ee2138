package org.recapture.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.algebra.OrthogonalBasis;
import org.recapture.stats.Vectors;

/**
 * Replaces columns by what the earlier ones leave of them, at a common length. A date is nearly the intercept, and its
 * square nearly a sum of lower powers; a fit to such columns loses twice the digits that they share. The new columns are
 * {@code Z = X T} for a triangular T, so they make the same model, and the user's coefficients are T times the fitted ones.
 */
public final class Centring {
    /** A column with less than this share of its length left is always replaced. Indicators otherwise keep their exact zeros. */
    private static final double NEARLY_EXPLAINED = 1e-2;

    /** What rounding leaves of columns that cancel, as a share of their lengths. */
    private static final double ROUNDING = 1e-14;

    /** A column with no more than this many times that rounding left depends on the earlier ones. Files keep about 15 digits. */
    private static final double DEPENDENT = 10;

    /** A column with less than this share of its length left is so far from 0 that its products and powers can run out of digits. */
    private static final double FAR_FROM_ZERO = 1e-5;

    /** T by columns: each new column's weights on the old ones. */
    private final double[][] weights;

    private final boolean[] dependent;
    private final boolean[] replaced;
    private boolean hasFarColumn;

    private Centring(int size) {
        weights = new double[size][];
        Arrays.setAll(weights, column -> Vectors.unit(size, column));
        dependent = new boolean[size];
        replaced = new boolean[size];
    }

    /** Leaves every column as it is. */
    public static Centring none(int columns) {
        return new Centring(columns);
    }

    /**
     * Centres the columns of some rows that span a design.
     *
     * @param bounded such a column is never taken from another, so its coefficient keeps its sign and its bound
     * @param always the columns to replace even if the earlier ones explain little of them
     * @param length that of each new column
     */
    public static Centring of(double[][] rows, boolean[] bounded, IntPredicate always, double length) {
        int size = bounded.length;
        Centring centring = none(size);
        OrthogonalBasis basis = new OrthogonalBasis();
        List<double[]> weightsOfBasis = new ArrayList<>();
        double[] lengths = new double[size];
        for (int column = 0; column < size; column++) {
            double[] remainder = Vectors.column(rows, column);
            lengths[column] = Vectors.norm(remainder);
            double[] own = weightsOfRemainder(Vectors.unit(size, column), basis.removeFrom(remainder), weightsOfBasis);
            double rounding = clearRounding(own, lengths);
            double left = Vectors.norm(remainder);
            if (!(left > DEPENDENT * rounding)) {
                centring.dependent[column] = !bounded[column];
                continue;
            }
            if (always.test(column) || left < NEARLY_EXPLAINED * lengths[column]) {
                centring.weights[column] = Vectors.times(length / left, own);
                centring.replaced[column] = true;
                centring.hasFarColumn |= left < FAR_FROM_ZERO * lengths[column];
            }
            if (!bounded[column]) {
                basis.add(remainder);
                weightsOfBasis.add(Vectors.times(1 / left, own));
            }
        }
        return centring;
    }

    /** Centres only the columns that need it, to a mean square of 1. */
    public static Centring of(double[][] rows, boolean[] bounded) {
        return of(rows, bounded, column -> false, Math.sqrt(rows.length));
    }

    private static double[] weightsOfRemainder(double[] weights, double[] removed, List<double[]> weightsOfBasis) {
        for (int i = 0; i < removed.length; i++) {
            Vectors.addTo(weights, -removed[i], weightsOfBasis.get(i));
        }
        return weights;
    }

    /** Sets to 0 the weights that only rounding made, which keeps a new column sparse. Returns the length of that rounding. */
    private static double clearRounding(double[] weights, double[] lengths) {
        double rounding = ROUNDING * Vectors.sum(Vectors.of(weights.length, j -> Math.abs(weights[j]) * lengths[j]));
        for (int j = 0; j < weights.length; j++) {
            if (Math.abs(weights[j]) * lengths[j] < rounding) {
                weights[j] = 0;
            }
        }
        return rounding;
    }

    public int size() {
        return weights.length;
    }

    /** Whether a column is a combination of earlier ones that have no bound. Its new column is 0. */
    public boolean isDependent(int column) {
        return dependent[column];
    }

    public int[] independentColumns() {
        return IntStream.range(0, size()).filter(column -> !dependent[column]).toArray();
    }

    /** The same centring of the independent columns alone. */
    public Centring withoutDependent() {
        int[] kept = independentColumns();
        Centring rest = new Centring(kept.length);
        for (int column = 0; column < kept.length; column++) {
            double[] own = weights[kept[column]];
            rest.weights[column] = Vectors.select(own, kept);
            rest.replaced[column] = replaced[kept[column]];
        }
        return rest;
    }

    /** A new column's weights on the old ones. */
    public double[] weights(int column) {
        return dependent[column] ? new double[size()] : weights[column].clone();
    }

    /** The weight of an old column in a new one. */
    double weight(int old, int centred) {
        return weights[centred][old];
    }

    /** Whether a new column is the old one. */
    public boolean keeps(int column) {
        return !replaced[column] && !dependent[column];
    }

    /** What to add to a warning that columns were left out, if that may have been for lack of digits; otherwise empty. */
    public String advice() {
        return hasFarColumn
                ? " A covariate is so far from 0 that its products and powers can run out of digits. Subtract a round number from it, as in I(date - 20180000)."
                : "";
    }

    public boolean replacesAny() {
        return IntStream.range(0, size()).anyMatch(column -> replaced[column]);
    }

    /** A row of the old columns in the new ones. Its large parts cancel, so it is summed in extended precision. */
    public double[] row(double[] old) {
        double[] row = new double[size()];
        for (int column = 0; column < row.length; column++) {
            if (replaced[column]) {
                row[column] = MathArrays.linearCombination(old, weights[column]);
            } else if (!dependent[column]) {
                row[column] = old[column];
            }
        }
        return row;
    }

    /** An old column's coefficient, as weights on those of the new columns. */
    public double[] coefficient(int old) {
        return Vectors.of(size(), column -> weights[column][old]);
    }

    /** The covariance of the old columns' coefficients, from that of the new ones'. */
    public DMatrixRMaj covariance(DMatrixRMaj ofCentred) {
        DMatrixRMaj transposed = new DMatrixRMaj(weights);
        return CommonOps_DDRM.multTransA(transposed, CommonOps_DDRM.mult(ofCentred, transposed, null), null);
    }
}
