package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CoefficientTest {

    @Test
    void itsStateFollowsFromItsLimit() {
        assertThat(Coefficient.of("a", 2, 9))
                .isEqualTo(new Coefficient("a", Coefficient.State.FREE, Optional.of(Estimate.of(2, 3))));
        assertThat(Coefficient.of("a", Double.POSITIVE_INFINITY, 0).state()).isEqualTo(Coefficient.State.PLUS_INFINITY);
        assertThat(Coefficient.of("a", Double.NEGATIVE_INFINITY, 0).state())
                .isEqualTo(Coefficient.State.MINUS_INFINITY);
        assertThat(Coefficient.of("a", Double.NaN, 0).state()).isEqualTo(Coefficient.State.UNDETERMINED);
        assertThat(Coefficient.held("a").estimate()).contains(Estimate.of(0, 0).withoutLimits());
    }

    @Test
    void aNameMustMatchOneColumn() {
        List<String> names = List.of("a", "b", "c", "c");
        assertThat(Coefficient.indexOf("a", names)).isZero();
        assertThat(Coefficient.indexOf("b", names)).isOne();
        assertThatThrownBy(() -> Coefficient.indexOf("c", names)).hasMessageContaining("several");
        assertThatThrownBy(() -> Coefficient.indexOf("d", names)).hasMessageContaining("no column");
    }
}
