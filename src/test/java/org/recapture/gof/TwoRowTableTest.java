package org.recapture.gof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;

class TwoRowTableTest {
    @Test
    void aThickTableHasPearsonsStatistic() {
        TwoRowTable table = new TwoRowTable(new double[] {30, 10}, new double[] {20, 40});
        // N (ad - bc)^2 over the product of the four totals.
        assertClose(table.statistic(), 100 * 1e6 / (40 * 60 * 50 * 50), 1e-12);
        assertClose(table.unbiasedPearson(), 0.99 * table.statistic(), 1e-12);
        assertClose(table.excess(), 10, 1e-12);
        assertClose(table.variance(), 40.0 * 60 * 50 * 50 / (100 * 100 * 99), 1e-12);
        assertThat(table.z()).isPositive();
    }

    @Test
    void aThinTableHasFishersP() {
        TwoRowTable table = new TwoRowTable(new double[] {3, 0}, new double[] {0, 3});
        assertThat(table.isThin()).isTrue();
        // Two of the 20 ways to choose three of six are as extreme.
        assertClose(Distributions.chiSquareTail(table.statistic(), 1), 0.1, 1e-9);
    }

    @Test
    void anEmptyRowLeavesNoTest() {
        TwoRowTable table = new TwoRowTable(new double[] {0, 0}, new double[] {4, 3});
        assertThat(List.of(table.df(), table.statistic())).containsExactly(0, 0.0);
    }

    @Test
    void theLastColumnMergesFirstAndThenTheSmallerEnd() {
        TwoRowTable merged = new TwoRowTable(new double[] {1, 10, 10, 5, 1}, new double[] {1, 10, 10, 5, 1}).merged();
        assertThat(merged.top()).containsExactly(11, 10, 6);
    }

    @Test
    void releasesAreCountedByTheirNextCapture() {
        NextCaptures next = new NextCaptures(Histories.builder(4)
                .add("1101", 2)
                .add("0110", 3)
                .add("0100", 5)
                .addLost(History.of("1100"), 7)
                .build());
        assertThat(next.released(1)).containsExactly(0, 0, 9, 0, 0);
        assertThat(next.released(2)).containsExactly(5, 0, 0, 3, 2);
        TwoRowTable transients = next.tables().get(0).get(0);
        assertThat(transients.top()).containsExactly(2, 0);
        assertThat(transients.bottom()).containsExactly(3, 5);
    }
}
