package org.recapture.strata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.recapture.bayes.BayesModel;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

class TotalsTest {
    private static final String FILE = """
            a,b,freq,site,year
            1,0,30,N,2020
            0,1,20,N,2020
            1,1,10,N,2020
            1,0,8,S,2020
            0,1,8,S,2020
            1,1,4,S,2020
            1,0,5,S,2021
            0,1,5,S,2021
            1,1,0,W,2021
            """;

    private final Map<String, CaptureData> strata = CaptureFiles.readStrata(
            new ByteArrayInputStream(FILE.getBytes(StandardCharsets.UTF_8)),
            "sites.csv",
            "site,year",
            ReadOptions.defaults());
    private final Totals totals =
            Totals.of(strata, data -> ClosedModel.mt().fit(data).abundance());

    @Test
    void aStratumWithNoEstimateLeavesOnlyAPartialTotal() {
        Total whole = totals.whole();

        assertThat(whole.abundance()).isEmpty();
        assertThat(whole.leftOut()).containsExactly("S, 2021");
        assertThat(whole.partialAbundance().orElseThrow().estimate()).isCloseTo(120 + 36, within(1e-6));
        assertThat(whole.captured() - whole.partialCaptured()).isEqualTo(10);
        assertThat(totals.toString()).containsIgnoringWhitespaces("partial total of 156.0");
    }

    @Test
    void eachLevelWithAUnitHasASubtotal() {
        assertThat(totals.subtotals())
                .map(Total::name)
                .containsExactly("site = N", "site = S", "year = 2020", "year = 2021");
        assertThat(totals.subtotals().get(2).abundance())
                .isEqualTo(totals.whole().partialAbundance());
        assertThat(totals.subtotals().get(3).partialAbundance()).isEmpty();
    }

    @Test
    void combinationsWithNoUnitAreCountedAndNamed() {
        assertThat(totals.emptyStrata()).isEqualTo(3);
        assertThat(totals.noteOnEmptyStrata().orElseThrow()).contains("N, 2021; W, 2020; W, 2021.");
    }

    @Test
    void posteriorsHaveTheSamePartsOnAnyNumberOfThreads() {
        Totals alone = BayesModel.graphs().withThreads(1).fit(strata, 1).totals();

        assertThat(alone.whole().leftOut()).containsExactly("S, 2021");
        assertThat(alone.whole().partialAbundance())
                .isPresent()
                .isEqualTo(BayesModel.graphs()
                        .withThreads(3)
                        .fit(strata, 1)
                        .totals()
                        .whole()
                        .partialAbundance());
    }
}
