package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.io.CaptureFiles;
import org.recapture.lists.Tables;
import org.recapture.stats.Status;

class WideCountsTest {

    private static void assertPruningAndAverageAgreeWithTheRows(UnaryOperator<ListSearch> options, Histories data) {
        SearchResult all = options.apply(ListSearch.exhaustive()).withTop(7000).run(data);
        SearchResult pruned = options.apply(ListSearch.pruned()).withTop(7000).run(data);
        assertThat(all.count(Status.FAILED)).isZero();
        assertThat(pruned.pruning().orElseThrow().proven()).isTrue();
        assertThat(pruned.rows())
                .extracting(SearchResult.Row::name)
                .isEqualTo(all.rows().stream()
                        .filter(row -> row.support().orElseThrow().deltaBic() <= 10)
                        .map(SearchResult.Row::name)
                        .toList());
        double mean = all.rows().stream()
                .mapToDouble(row ->
                        row.support().orElseThrow().weight() * row.abundance().estimate())
                .sum();
        assertClose(all.averaged().orElseThrow().estimate(), mean, 1e-10);
    }

    @Test
    void searchesAgreeOnCountsOfVeryDifferentSizes() {
        for (int seed = 0; seed < 40; seed++) {
            assertPruningAndAverageAgreeWithTheRows(
                    search -> search, Tables.histories(Tables.wide(seed < 2 ? 5 : 4, seed)));
        }
    }

    @Test
    void withChaosTermsAModelAroundAnUnestimableOneIsJudgedAlike() {
        UnaryOperator<ListSearch> chao = search -> search.withHeterogeneity(Heterogeneity.chao());
        assertPruningAndAverageAgreeWithTheRows(chao, Tables.histories(new double[] {
            0, 3, 0, 2752, 2, 628, 13376, 1040, 274, 646, 1215, 485, 10953, 6, 2, 2700
        }));
        assertPruningAndAverageAgreeWithTheRows(
                chao,
                Tables.histories(new double[] {0, 0, 1, 2, 7, 1022, 79388, 194, 0, 28, 13422, 106, 3, 0, 284, 0}));
    }

    @Test
    void theBestModelMayHaveAMeanFarBelowRounding() {
        CaptureData data = CaptureFiles.read(Path.of("src/test/resources/faults/wide-counts.csv"));
        SearchResult result = ListSearch.pruned().withWindow(20).run(data);
        assertThat(result.rows())
                .extracting(SearchResult.Row::name)
                .containsExactly(
                        "[2345,123,124,125,134,135,145]",
                        "[1234,2345,125,135,145]",
                        "[1235,2345,124,134,145]",
                        "[1245,2345,123,134,135]");
        // From Newton's method in 90 digits, where one cell's mean is 2.11e-16.
        assertThat(result.rows().get(0).abundance().estimate() - data.captured())
                .isCloseTo(5.1967e-6, within(1e-8));
        assertClose(ListSearch.exhaustive().run(data).averaged().orElseThrow().estimate(), 8562640, 1e-10);
    }
}
