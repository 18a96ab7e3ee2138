package org.recapture.selection;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.stats.Vectors;

/** Newton's method for a hierarchical model, on the cells' log means. Two subset-sum transforms replace the design matrix. */
final class MarginNewton {
    private static final int MOST_STEPS = 200;

    /** After this many steps without proof that no cell vanishes, the fit is taken to drift. */
    private static final int UNPROVEN_STEPS = 3;

    private static final double SMALL_CHANGE = 1e-6;

    private final ListTable table;
    private final int[] cells;
    private final int[] basis;
    private final Margins margins;
    private final DMatrixRMaj information;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    private final double[] step;
    private final double[] change;

    /** The log means of all cells, the empty one too, and the variance of the last column's coefficient. */
    record Solution(double[] logMeans, double lastVariance) {}

    MarginNewton(ListTable table, LiveColumns live) {
        this.table = table;
        cells = live.cells;
        basis = live.basis();
        margins = new Margins(table);
        information = new DMatrixRMaj(basis.length, basis.length);
        step = new double[basis.length];
        change = new double[table.size];
    }

    /**
     * The maximum, or null if it was not reached. A step d satisfies {@code X'y = sum mu (1 + x'd) x}, so one that
     * lowers no cell by 1 proves that none vanishes.
     */
    @Nullable
    Solution maximize(double[] start, boolean noneVanishes) {
        double[] logMeans = start.clone();
        boolean proven = noneVanishes;
        for (int iteration = 0;
                iteration < (proven ? MOST_STEPS : UNPROVEN_STEPS) && solveStep(logMeans);
                iteration++) {
            double lowest = 0;
            double highest = 0;
            for (int cell : cells) {
                lowest = change[cell] < lowest ? change[cell] : lowest;
                highest = change[cell] > highest ? change[cell] : highest;
            }
            proven |= lowest > -0.9999;
            // A step shortened like this always raises the likelihood.
            double share = Math.min(highest > 1 ? Math.log1p(highest) / highest : 1, lowest < -5 ? -5 / lowest : 1);
            Vectors.addTo(logMeans, share, change);
            if (highest - lowest < SMALL_CHANGE) {
                double pivot = information.data[basis.length * basis.length - 1];
                return new Solution(logMeans, 1 / (pivot * pivot));
            }
        }
        return null;
    }

    private boolean solveStep(double[] logMeans) {
        double[] means = margins.weights();
        Arrays.fill(means, 0);
        for (int cell : cells) {
            means[cell] = Math.exp(logMeans[cell]);
        }
        margins.sum();
        int size = basis.length;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                information.data[i * size + j] = margins.entry(basis[i], basis[j]);
            }
            step[i] = (basis[i] == Margins.EXTRA ? table.extraTotal : table.margins[basis[i]])
                    - margins.entry(basis[i], 0);
        }
        if (!cholesky.decompose(information)) {
            return false;
        }
        TriangularSolver_DDRM.solveL(information.data, step, size);
        TriangularSolver_DDRM.solveTranL(information.data, step, size);
        Arrays.fill(change, 0);
        double extraStep = 0;
        for (int i = 0; i < size; i++) {
            if (basis[i] == Margins.EXTRA) {
                extraStep = step[i];
            } else {
                change[basis[i]] = step[i];
            }
        }
        ListTable.sumSubsets(change);
        if (table.extra != null) {
            Vectors.addTo(change, extraStep, table.extra);
        }
        return Double.isFinite(change[change.length - 1]);
    }
}
