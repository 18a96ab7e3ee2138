package org.recapture.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Vectors;

class CovariateTest {
    @Test
    void levelsAreInNaturalOrderWithGapsLast() {
        Covariate site = Covariate.categorical("site", "s10", "", "s2", "s10");
        assertThat(Arrays.stream(site.examples()).mapToObj(site::label)).containsExactly("s2", "s10", "missing");
    }

    @Test
    void aNumberAsAFactorHasALevelForEachValue() {
        Covariate zone = Covariate.numeric("zone", 10, -0.0, 2.5, 0, Double.NaN).asFactor();
        assertThat(zone.levels()).containsExactly("0", "2.5", "10");
        assertThat(Vectors.of(4, zone::value)).containsExactly(2, 0, 1, 0);
        assertThat(zone.hasGaps()).isTrue();
    }

    @Test
    void patternsAreTheDifferentCombinations() {
        Patterns patterns = Patterns.of(
                List.of(Covariate.categorical("sex", "M", "F", "M", "M"), Covariate.numeric("age", 1, 1, 1, 2)),
                4,
                row -> row != 3);
        assertThat(patterns.ofRow()).containsExactly(0, 1, 0, -1);
        assertThat(patterns.sorted())
                .map(patterns::describe)
                .containsExactly("sex = F and age = 1", "sex = M and age = 1");
    }

    @Test
    void aGapIsRefusedUnlessItIsALevel() {
        Covariate gappy = Covariate.numeric("w", 1, Double.NaN);
        assertThatThrownBy(() -> Histories.of(List.of("10", "01"), gappy)).hasMessageContaining("missing for unit 2");
        assertThat(Histories.of(List.of("10", "01"), gappy.withMissingSeparate())
                        .captured())
                .isEqualTo(2);
    }
}
