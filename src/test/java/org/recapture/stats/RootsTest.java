package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RootsTest {

    @Test
    void aRootNeedsAChangeOfSign() {
        assertThat(Roots.between(x -> x * x - 2, 0, 2)).isCloseTo(Math.sqrt(2), within(1e-13));
        assertThat(Roots.between(x -> x - 1, 1, 2)).isOne();
        assertThat(Roots.between(x -> x - 2, 1, 2)).isEqualTo(2);
        assertThat(Roots.between(x -> x * x + 1, -1, 2)).isNaN();
    }

    @Test
    void aDistantRootIsReached() {
        assertThat(Roots.above(x -> 20 - Math.log(x), 3) / Math.exp(20)).isCloseTo(1, within(1e-12));
        assertThat(Roots.above(x -> 1 / x, 3)).isNaN();
    }
}
