package org.recapture.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class CholeskyTest {

    private static final int[] BOTH = {0, 1};

    private static DMatrixRMaj symmetric(double first, double shared, double second) {
        return new DMatrixRMaj(new double[][] {{first, shared}, {shared, second}});
    }

    @Test
    void itSolvesAndInvertsInTheChosenColumnsAlone() {
        DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{4, 9, 2}, {9, -1, 9}, {2, 9, 3}});
        Cholesky factor = Cholesky.of(matrix, Cholesky.columnsExcept(new boolean[] {false, true, false}), 0);
        assertThat(factor.solve(new double[] {8, 5, 8})).containsExactly(new double[] {1, 0, 2}, within(1e-14));
        assertThat(factor.inverse(3).data)
                .containsExactly(new double[] {0.375, 0, -0.25, 0, 0, 0, -0.25, 0, 0.5}, within(1e-14));
        assertThat(matrix.get(0, 0)).isEqualTo(4);
    }

    @Test
    void theColumnsUnitsDoNotMatter() {
        double[] solution = Cholesky.of(symmetric(4e40, 2, 3e-40), BOTH, 0).solve(new double[] {8e20, 8e-20});
        assertThat(new double[] {solution[0] * 1e20, solution[1] / 1e20})
                .containsExactly(new double[] {1, 2}, within(1e-14));
    }

    @Test
    void itRefusesWhatIsNotClearlyPositiveDefinite() {
        assertThat(Cholesky.of(symmetric(1, 1, 1 + 1e-15), BOTH, 0)).isNull();
        assertThat(Cholesky.of(symmetric(1, 2, 1), BOTH, 0)).isNull();
        assertThat(Cholesky.of(symmetric(1, Double.NaN, 1), BOTH, 0)).isNull();
    }

    @Test
    void aRidgeIsAShareOfTheDiagonal() {
        assertThat(Cholesky.of(symmetric(4, 4, 4), BOTH, 0.5).solve(new double[] {6, 4}))
                .containsExactly(new double[] {1, 0}, within(1e-14));
    }
}
