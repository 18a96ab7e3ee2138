package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.stats.ChiSquareTest;

class TestChainTest {

    @Test
    void theAnalysisOfDevianceIsAnFTest() {
        Anodev anodev = new TestChain(List.of(), List.of(new ChiSquareTest(12, 2), new ChiSquareTest(8, 4)))
                .anodev()
                .orElseThrow();
        assertThat(anodev.statistic()).isEqualTo(3);
        assertThat(anodev.explained()).isEqualTo(0.6);
        // With 2 and 4 degrees of freedom the tail is (1 + F / 2)^-2.
        assertClose(anodev.pValue(), 0.16, 1e-12);
    }

    @Test
    void itNeedsThreeModelsAndSomethingLeftToExplain() {
        assertThat(new TestChain(List.of(), List.of(new ChiSquareTest(12, 2))).anodev())
                .isEmpty();
        assertThat(new TestChain(List.of(), List.of(new ChiSquareTest(12, 2), new ChiSquareTest(0, 4))).anodev())
                .isEmpty();
    }
}
