package org.recapture.gof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.Histories;
import org.recapture.data.History;

class NextCapturesTest {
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

    @Test
    void theSecondOccasionsTablesCompareOldWithNewAndMissedWithCaught() {
        List<List<TwoRowTable>> tables = new NextCaptures(Histories.builder(5)
                        .add("11100", 10)
                        .add("11010", 11)
                        .add("11001", 12)
                        .add("01100", 20)
                        .add("01010", 21)
                        .add("01001", 22)
                        .add("10100", 30)
                        .add("10010", 31)
                        .add("10001", 32)
                        .build())
                .tables();
        assertThat(tables).map(List::size).containsExactly(3, 2, 2, 1);
        assertRows(tables.get(1).get(0), new double[] {10, 11, 12}, new double[] {20, 21, 22});
        assertRows(tables.get(2).get(0), new double[] {30, 63}, new double[] {30, 66});
        assertRows(tables.get(3).get(0), new double[] {31, 32}, new double[] {32, 34});
    }

    private static void assertRows(TwoRowTable table, double[] top, double[] bottom) {
        assertThat(table.top()).containsExactly(top);
        assertThat(table.bottom()).containsExactly(bottom);
    }
}
