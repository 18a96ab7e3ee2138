package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DistributionsTest {

    private static void assertDigits(double actual, double fromR) {
        assertThat(actual / fromR).isCloseTo(1, within(1e-10));
    }

    @Test
    void quantilesAreThoseOfR() {
        assertDigits(Distributions.z(0.95), 1.95996398454005);
        assertDigits(Distributions.normalQuantile(0.1), -1.28155156554460);
        assertDigits(Distributions.gammaQuantile(2.5, 0.9), 4.61817844989056);
        assertDigits(Distributions.betaQuantile(2, 5, 0.2), 0.139880688269958);
        assertDigits(Distributions.student(0.95, 7), 2.36462425159278);
        assertThat(Distributions.student(0.95, 0)).isNaN();
    }

    @Test
    void smallTailsKeepTheirDigits() {
        assertDigits(Distributions.normalTail(10), 7.61985302416053e-24);
        assertDigits(new ChiSquareTest(200, 3).pValue(), 4.21854110719204e-43);
        assertThat(Distributions.normalTail(50)).isZero();
        assertThat(Distributions.normalTail(-50)).isOne();
        assertThat(Distributions.chiSquareTail(1, 0)).isNaN();
    }

    @Test
    void bothPoissonTailsIncludeTheCount() {
        assertDigits(Distributions.smallerPoissonTail(2, 6), 6.19688044166590e-2);
        assertDigits(Distributions.smallerPoissonTail(9, 3), 3.80299206167596e-3);
        assertDigits(Distributions.smallerPoissonTail(0, 2), Math.exp(-2));
        assertThat(Distributions.smallerPoissonTail(0, 0)).isOne();
        assertThat(Distributions.smallerPoissonTail(1, 0)).isZero();
    }

    @Test
    void quadratureGivesTheNormalsFourthMoment() {
        Distributions.Quadrature rule = Distributions.normalQuadrature(5);
        assertDigits(Vectors.dot(rule.weights(), Vectors.of(5, i -> Math.pow(rule.nodes()[i], 4))), 3);
    }

    @Test
    void logarithmsDoNotOverflow() {
        assertDigits(Distributions.logChoose(50, 7), 18.4195240752690);
        assertDigits(Distributions.logSum(1000, 1000 + Math.log(3)), 1000 + Math.log(4));
        assertThat(Distributions.logSum(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY))
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
