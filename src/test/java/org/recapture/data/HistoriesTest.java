package org.recapture.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Vectors;

class HistoriesTest {
    private static final Histories DATA = Histories.builder(4)
            .add("1101", 2)
            .add("0110", 3)
            .add("1000", 5)
            .addLost(History.of("0100"), 1)
            .build();

    @Test
    void theSummaryCountsTheUnitsFourWays() {
        Summary summary = DATA.summary();
        assertThat(summary.captureFrequencies()).containsExactly(6, 3, 2, 0);
        assertThat(summary.firstCaptures()).containsExactly(7, 4, 0, 0);
        assertThat(summary.lastCaptures()).containsExactly(5, 1, 3, 2);
        assertThat(summary.captures()).containsExactly(7, 6, 3, 2);
    }

    @Test
    void theCensusLeavesLossesOutOfItsReleases() {
        Census census = DATA.census();
        assertThat(census.recaptured()).containsExactly(0, 2, 3, 2);
        assertThat(census.released()).containsExactly(7, 5, 3, 2);
        assertThat(census.missed()).containsExactly(0, 0, 2, 0);
    }

    @Test
    void aUnitKeepsItsCovariatesWhenOccasionsAreMergedOrDropped() {
        Histories data = Histories.of(List.of("1100", "0011", "1001"), Covariate.numeric("w", 1, 2, 3));
        assertThat(data.pool(2, 2).count(History.of("11"))).isEqualTo(1);
        Covariate kept = data.keep(3, 4).units().get("w");
        assertThat(Vectors.of(kept.size(), kept::value)).containsExactly(2, 3);
    }
}
