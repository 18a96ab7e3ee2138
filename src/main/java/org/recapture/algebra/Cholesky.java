package org.recapture.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.stats.Vectors;

/** Solves with some rows and columns of a symmetric matrix, scaled to a unit diagonal so that their units do not matter. */
@Internal
public final class Cholesky {
    /** Separates a matrix that is singular but for rounding from one that is merely ill-conditioned. */
    private static final double LEAST_PIVOT = 1e-7;

    private final int[] columns;
    private final double[] scales;
    private final double[] lower;

    private Cholesky(int[] columns, double[] scales, double[] lower) {
        this.columns = columns;
        this.scales = scales;
        this.lower = lower;
    }

    /** The factor after {@code ridge} is added to the scaled diagonal; null unless that is clearly positive definite. */
    public static @Nullable Cholesky of(DMatrixRMaj matrix, int[] columns, double ridge) {
        int size = columns.length;
        double[] scales = new double[size];
        DMatrixRMaj scaled = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            int row = columns[i] * matrix.numCols;
            double diagonal = Math.abs(matrix.data[row + columns[i]]);
            scales[i] = diagonal > Double.MIN_NORMAL ? 1 / Math.sqrt(diagonal) : 1;
            for (int j = 0; j <= i; j++) {
                scaled.data[j * size + i] = matrix.data[row + columns[j]] * scales[i] * scales[j];
            }
            scaled.data[i * size + i] += ridge;
        }
        // EJML reads the upper triangle, leaves the factor in its input, and accepts NaN and nearly singular matrices.
        if (size > 0 && !new CholeskyDecompositionInner_DDRM(true).decompose(scaled)) {
            return null;
        }
        for (int i = 0; i < size; i++) {
            if (!(scaled.data[i * size + i] > LEAST_PIVOT)) {
                return null;
            }
        }
        return new Cholesky(columns, scales, scaled.data);
    }

    public static int[] columnsExcept(boolean[] left) {
        int[] columns = new int[left.length];
        int count = 0;
        for (int j = 0; j < left.length; j++) {
            if (!left[j]) {
                columns[count++] = j;
            }
        }
        return Arrays.copyOf(columns, count);
    }

    /** The solution in the chosen columns, with zeros in the others. */
    public double[] solve(double[] right) {
        double[] work = new double[columns.length];
        for (int i = 0; i < work.length; i++) {
            work[i] = right[columns[i]] * scales[i];
        }
        TriangularSolver_DDRM.solveL(lower, work, work.length);
        TriangularSolver_DDRM.solveTranL(lower, work, work.length);
        double[] solution = new double[right.length];
        for (int i = 0; i < work.length; i++) {
            solution[columns[i]] = work[i] * scales[i];
        }
        return solution;
    }

    /** The inverse in the chosen columns, with zero rows and columns for the others. */
    public DMatrixRMaj inverse(int size) {
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        for (int column : columns) {
            System.arraycopy(solve(Vectors.unit(size, column)), 0, inverse.data, column * size, size);
        }
        return inverse;
    }
}
