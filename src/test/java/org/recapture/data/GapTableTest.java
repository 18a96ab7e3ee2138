package org.recapture.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GapTableTest {
    private final GapTable table = Histories.of(
                    List.of("10", "10", "10", "01", "01", "11", "11"),
                    Covariate.categorical("sex", "F", "F", "M", "M", "", "F", "")
                            .withMissingEstimated(),
                    Covariate.categorical("site", "a", "a", "a", "b", "b", "", "")
                            .withMissingEstimated())
            .units()
            .gapTable()
            .orElseThrow();

    @Test
    void aUnitIsSharedOnlyAmongThePatternsThatAgreeWithIt() {
        assertThat(table.patterns()).isEqualTo(3);
        assertThat(table.byPattern(table.share(new double[table.cells().size()])))
                .containsExactly(new double[] {3 + 1 / 3.0, 1 + 1 / 3.0, 2 + 1 / 3.0}, within(1e-12));
        assertThat(table.missing()).containsExactly(Map.entry("sex", 2.0), Map.entry("site", 2.0));
    }

    @Test
    void aUnitWithNoValueLeavesTheSharesAsTheOthersSetThem() {
        assertThat(table.shares().count(pattern -> pattern == 0)).isCloseTo(7 * 3 / 6.0, within(1e-9));
        assertThat(table.shares().logLikelihood())
                .isCloseTo(3 * Math.log(3 / 6.0) + Math.log(1 / 6.0) + 2 * Math.log(2 / 6.0), within(1e-9));
        assertThat(table.shares().addedVariance(pattern -> true)).isCloseTo(0, within(1e-9));
    }
}
