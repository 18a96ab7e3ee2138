package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class DerivedTest {

    private static final DMatrixRMaj COVARIANCE = new DMatrixRMaj(new double[][] {{4, 1}, {1, 9}});

    private final Derived derived = new Derived(
            new double[] {0.25, 7, 1 - 1e-12, Double.NaN, 1e-12},
            new double[][] {{0.1, 0}, {1, 2}, {1e-12, 0}, {1, 1}, {0, 0}},
            COVARIANCE);

    @Test
    void theCovarianceIsTheDeltaMethods() {
        assertThat(derived.covariance(new int[] {0, 1, 2}).data)
                .containsExactly(new double[] {0.04, 0.6, 0, 0.6, 44, 0, 0, 0, 0}, within(1e-14));
        assertThat(derived.estimate(1, 0, 9))
                .contains(Estimate.of(7, Math.sqrt(44)).withLimitsWithin(0, 9));
        assertThat(derived.probability(0)).contains(Estimate.ofProbability(0.25, derived.stderr(0)));
    }

    @Test
    void aValueWithinRoundingOfAnEdgeIsOnIt() {
        assertThat(derived.value(2)).isOne();
        assertThat(derived.value(4)).isZero();
        assertThat(derived.estimate(2, 0, 1)).contains(Estimate.of(1, 0).withoutLimits());
    }

    @Test
    void aValueWithoutALimitHasNoEstimate() {
        assertThat(derived.probability(3)).isEmpty();
        assertThat(derived.estimate(3, 0, 1)).isEmpty();
        assertThat(derived.covariance(0, 3)).isNaN();
    }
}
