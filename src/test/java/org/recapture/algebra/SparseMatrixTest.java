package org.recapture.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    private final SparseMatrix matrix =
            new SparseMatrix(new DMatrixRMaj(new double[][] {{2, 0, -1}, {0, 0, 0}, {0, 0x1p-70, 0}, {1e-17, 0, 3}}));

    @Test
    void multipliesFromEitherSide() {
        assertThat(matrix.times(new double[] {1, 2, 4})).containsExactly(-2, 0, 0x1p-69, 12);
        assertThat(matrix.transposedTimes(new double[] {1, 5, 2, 4})).containsExactly(2, 0x1p-69, 11);
    }

    @Test
    void dropsOnlyWhatIsRoundingBesideTheRestOfItsRow() {
        assertThat(matrix.times(new double[] {1, 1, 0})).containsExactly(2, 0, 0x1p-70, 0);
    }
}
