package org.recapture.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Derived;
import org.recapture.stats.Vectors;

class BoundedStepTest {

    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final DMatrixRMaj INFORMATION = new DMatrixRMaj(new double[][] {{2, 1}, {1, 2}});

    @Test
    void aBoundHoldsOneCoefficientAndTheOtherMakesUpForIt() {
        double[] score = {0, 3};
        double[] open = {FAR, FAR};
        assertThat(BoundedStep.solve(INFORMATION, score, new double[] {-FAR, -FAR}, open, 0))
                .containsExactly(new double[] {-1, 2}, within(1e-14));
        assertThat(BoundedStep.solve(INFORMATION, score, new double[] {-0.5, -FAR}, open, 0))
                .containsExactly(new double[] {-0.5, 1.75}, within(1e-14));
    }

    @Test
    void theStepMeetsTheConditionsForAMaximumInItsBox() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            DMatrixRMaj information = RandomMatrices_DDRM.symmetricPosDef(5, random);
            double[] score = Vectors.of(5, j -> 2 * random.nextGaussian());
            double[] least = Vectors.of(5, j -> -random.nextInt(3));
            double[] most = Vectors.of(5, j -> random.nextInt(3));
            double[] step = BoundedStep.solve(information, score, least, most, 0);
            double[] slope = Vectors.plus(score, -1, Derived.times(information, step));
            for (int j = 0; j < 5; j++) {
                // Moving up the slope and back into the box must lead nowhere.
                assertThat(Math.max(least[j], Math.min(most[j], step[j] + slope[j])))
                        .isCloseTo(step[j], within(1e-9));
            }
        }
    }

    @Test
    void anIndefiniteMatrixStillGivesAStepUphill() {
        double[] score = {1, -2};
        DMatrixRMaj saddle = new DMatrixRMaj(new double[][] {{1, 3}, {3, 1}});
        double[] step = BoundedStep.solve(saddle, score, new double[] {-FAR, -FAR}, new double[] {FAR, FAR}, 0);
        assertThat(Vectors.dot(score, step)).isPositive().isFinite();
    }
}
