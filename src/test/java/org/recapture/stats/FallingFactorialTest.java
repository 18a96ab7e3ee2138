package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FallingFactorialTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 19, 1000, 2_000_000_000})
    void itIsTheSumOverItsFactors(int unseen) {
        double[] factors = Vectors.of(30, i -> unseen + 1.0 + i);
        FallingFactorial found = FallingFactorial.of(30, unseen);
        assertThat(found.log() / Arrays.stream(factors).map(Math::log).sum()).isCloseTo(1, within(1e-13));
        assertThat(found.slope() / Arrays.stream(factors).map(x -> 1 / x).sum()).isCloseTo(1, within(1e-13));
        assertThat(found.curvature()
                        / Arrays.stream(factors).map(x -> -1 / (x * x)).sum())
                .isCloseTo(1, within(1e-10));
    }

    @Test
    void theLikeliestUnseenBalancesTheSlope() {
        // R's digamma(36.5) - digamma(6.5) is the slope for 30 seen and 5.5 unseen.
        assertThat(FallingFactorial.likeliestUnseen(30, -Math.expm1(-1.79063975392243)))
                .isCloseTo(5.5, within(1e-9));
        assertThat(FallingFactorial.likeliestUnseen(30, 0.999)).isZero();
        assertThat(FallingFactorial.likeliestUnseen(30, 1)).isZero();
    }
}
