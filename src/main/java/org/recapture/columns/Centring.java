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

    /** Separates a column that depends on the earlier ones from one that nearly does, as a share of its length. */
    private static final double DEPENDENT = 1e-11;

    /** What rounding leaves of columns that cancel, as a share of their lengths. */
    private static final double ROUNDING = 1e-14;

    /** T by columns: each new column's weights on the old ones. */
    private final double[][] weights;

    private final boolean[] dependent;

    private Centring(double[][] weights, boolean[] dependent) {
        this.weights = weights;
        this.dependent = dependent;
    }

    /** Leaves every column as it is. */
    public static Centring none(int columns) {
        double[][] weights = new double[columns][];
        Arrays.setAll(weights, column -> Vectors.unit(columns, column));
        return new Centring(weights, new boolean[columns]);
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
            double[] remainder = column(rows, column);
            lengths[column] = Vectors.norm(remainder);
            double[] own = weightsOfRemainder(Vectors.unit(size, column), basis.removeFrom(remainder), weightsOfBasis);
            double rounding = clearRounding(own, lengths);
            double left = Vectors.norm(remainder);
            if (!(left > Math.max(DEPENDENT * lengths[column], 10 * rounding))) {
                centring.dependent[column] = !bounded[column];
                continue;
            }
            if (always.test(column) || left < NEARLY_EXPLAINED * lengths[column]) {
                centring.weights[column] = Vectors.times(length / left, own);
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

    private static double[] column(double[][] rows, int column) {
        return Vectors.of(rows.length, row -> rows[row][column]);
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
        double[][] rest = new double[kept.length][];
        Arrays.setAll(rest, column -> Vectors.of(kept.length, j -> weights[kept[column]][kept[j]]));
        return new Centring(rest, new boolean[kept.length]);
    }

    /** The weight of an old column in a new one. */
    double weight(int old, int centred) {
        return weights[centred][old];
    }

    /** Whether a new column is the old one. */
    boolean keeps(int column) {
        return Arrays.equals(weights[column], Vectors.unit(size(), column));
    }

    /** A row of the old columns in the new ones. Its large parts cancel, so it is summed in extended precision. */
    public double[] row(double[] old) {
        int[] used = IntStream.range(0, size()).filter(j -> old[j] != 0).toArray();
        double[] values = Vectors.of(used.length, i -> old[used[i]]);
        return Vectors.of(size(), column -> {
            if (dependent[column] || used.length == 0) {
                return 0;
            }
            return MathArrays.linearCombination(values, Vectors.of(used.length, i -> weights[column][used[i]]));
        });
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
