package org.recapture.columns;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.algebra.OrthogonalBasis;
import org.recapture.stats.Vectors;

/**
 * Picks independent rows that span all the others, each as far as can be from those before it. The columns are first made
 * orthonormal, so the choice depends on the model and not on how its columns were coded. EJML's pivoted QR would break the
 * many exact ties by rounding.
 */
public final class Pivots {
    /** Separates a column that depends on the earlier ones from one that does not, as a share of its length. */
    private static final double DEPENDENT = 1e-13;

    /** Rows whose squared distances differ by less than this share are a tie, which the earlier wins. */
    private static final double TIE = 1e-6;

    private Pivots() {}

    /** The places of the chosen rows, in order. */
    public static int[] of(double[][] rows) {
        double[][] left = orthonormal(rows);
        int[] pivots = new int[rows.length == 0 ? 0 : left[0].length];
        for (int i = 0; i < pivots.length; i++) {
            pivots[i] = farthest(left);
            double[] direction = Vectors.times(1 / Vectors.norm(left[pivots[i]]), left[pivots[i]]);
            for (double[] row : left) {
                Vectors.addTo(row, -Vectors.dot(row, direction), direction);
            }
        }
        Arrays.sort(pivots);
        return pivots;
    }

    private static double[][] orthonormal(double[][] rows) {
        OrthogonalBasis basis = new OrthogonalBasis();
        for (int j = 0; rows.length > 0 && j < rows[0].length; j++) {
            double[] remainder = Vectors.column(rows, j);
            double length = Vectors.norm(remainder);
            basis.removeFrom(remainder);
            if (Vectors.norm(remainder) > DEPENDENT * length) {
                basis.add(remainder);
            }
        }
        return IntStream.range(0, rows.length).mapToObj(basis::row).toArray(double[][]::new);
    }

    private static int farthest(double[][] rows) {
        double[] squares = Vectors.of(rows.length, row -> Vectors.dot(rows[row], rows[row]));
        double least = (1 - TIE) * StatUtils.max(squares);
        return IntStream.range(0, rows.length)
                .filter(row -> squares[row] >= least)
                .findFirst()
                .orElseThrow();
    }
}
