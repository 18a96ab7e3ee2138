package org.recapture.report.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void shortNamesStayWhole() {
        assertThat(Labels.shortened(List.of("north", "south"), 10)).containsExactly("north", "south");
    }

    @Test
    void theWordsThatAllShareGo() {
        assertThat(Labels.shortened(
                        List.of("Breeding colony north of the road", "Breeding colony south of the road"), 12))
                .containsExactly("\u2026north\u2026", "\u2026south\u2026");
    }

    @Test
    void longWordsKeepTheStretchInWhichTheyDiffer() {
        String stem = "a".repeat(40);

        assertThat(Labels.shortened(List.of(stem + "x" + stem, stem + "y" + stem), 20))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.length() <= 21);
    }

    @Test
    void aNumberKeepsTheWordBeforeIt() {
        assertThat(Labels.shortened(
                        List.of("Northern breeding colony, plot 1", "Northern breeding colony, plot 2"), 12))
                .containsExactly("\u2026plot 1", "\u2026plot 2");
    }
}
