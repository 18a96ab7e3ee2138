package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SumTest {

    @Test
    void itKeepsTermsBelowTheRoundingOfItsTotal() {
        Sum sum = new Sum();
        sum.add(1e16);
        for (int i = 0; i < 1000; i++) {
            sum.add(0.5);
        }
        assertThat(sum.value()).isEqualTo(1e16 + 500);
    }

    @Test
    void anInfiniteSumStaysInfinite() {
        Sum sum = new Sum();
        sum.add(Double.NEGATIVE_INFINITY);
        sum.add(1);
        assertThat(sum.value()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
