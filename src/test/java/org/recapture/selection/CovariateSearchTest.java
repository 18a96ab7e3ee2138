package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.closed.ClosedFit;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.stats.Estimate;

class CovariateSearchTest {
    /** Sex changes the first list, and the first two lists depend on each other. A region lies within each zone. */
    private static Histories study(int size, double gaps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> histories = new ArrayList<>();
        String[] sex = new String[size];
        String[] zone = new String[size];
        for (int unit = 0; unit < size; unit++) {
            boolean male = random.nextBoolean();
            boolean first = random.nextDouble() < (male ? 0.5 : 0.3);
            boolean second = random.nextDouble() < (first ? 0.45 : 0.3);
            histories.add((first ? "1" : "0") + (second ? "1" : "0") + (random.nextDouble() < 0.3 ? "1" : "0"));
            sex[unit] = random.nextDouble() < gaps ? "" : male ? "M" : "F";
            zone[unit] = "z" + random.nextInt(3);
        }
        return Histories.of(
                histories,
                Covariate.categorical("sex", sex).withMissingEstimated(),
                Covariate.categorical("zone", zone),
                Covariate.categorical(
                        "region",
                        Arrays.stream(zone)
                                .map(own -> own.equals("z0") ? "east" : "west")
                                .toArray(String[]::new)));
    }

    @ParameterizedTest
    @CsvSource({"1500, 0, sex;zone", "60, 0, sex;zone", "800, 0, zone;region", "800, 0.2, sex", "70, 0.2, sex"})
    void thePrunedSearchFindsExactlyTheExhaustiveOnesWindow(int size, double gaps, String names) {
        Histories data = study(size, gaps, size);
        UnaryOperator<ListSearch> options = search -> search.withCovariates(names.split(";", -1))
                .withCriterion(Criterion.AIC)
                .withTop(2000);

        SearchResult all = options.apply(ListSearch.exhaustive()).run(data);
        SearchResult pruned = options.apply(ListSearch.pruned().withWindow(5)).run(data);

        double cutoff = all.rows().get(0).goodnessOfFit().relativeAic() + 5;
        assertThat(all.modelCount()).isEqualTo(names.contains(";") ? 8 * 12 * 12 : 8 * 12);
        assertThat(pruned.pruning().orElseThrow().proven()).isTrue();
        assertThat(pruned.rows())
                .map(SearchResult.Row::name)
                .containsExactlyInAnyOrderElementsOf(all.rows().stream()
                        .filter(row -> row.goodnessOfFit().relativeAic() <= cutoff)
                        .map(SearchResult.Row::name)
                        .toList());
    }

    @Test
    void subgroupsAreAveragedAsInATableOfTheSameModels() {
        Histories data = study(900, 0.2, 3);
        for (ListSearch search : List.of(ListSearch.exhaustive().withCovariates("sex"), ListSearch.exhaustive())) {
            SearchResult result = search.withSubgroups("sex").withTop(100).run(data);
            ModelTable table = ModelTable.fit(
                    result.rows().stream().map(SearchResult.Row::model).toList(), data);

            Estimate expected =
                    table.averagedSubgroups(Criterion.BIC).get(1).abundance().orElseThrow();
            Estimate found = result.averagedSubgroups().get(1).abundance().orElseThrow();
            assertThat(found.estimate()).isCloseTo(expected.estimate(), withinPercentage(1e-4));
            assertThat(found.stderr())
                    .isCloseTo(expected.stderr(), withinPercentage(result.hasCovariates() ? 1e-4 : 0.2));
        }
    }

    @Test
    void theStepwiseSearchIsNeverWorseThanTheBestModelWithNoCovariates() {
        CaptureData data = CaptureFiles.read(
                Path.of("validation/simulated/strata-pairs.csv"),
                ReadOptions.defaults().withCovariates("zone"));

        ClosedFit found = ListSearch.overCovariates("zone").run(data).best().orElseThrow();

        assertThat(found.goodnessOfFit().relativeBic())
                .isLessThan(ListSearch.exhaustive()
                        .run(data)
                        .best()
                        .orElseThrow()
                        .goodnessOfFit()
                        .relativeBic());
    }

    @Test
    void aReplicateWithAUnitThatFitsNoPatternHasNoEstimate() {
        List<String> units = new ArrayList<>();
        List.of("100", "010", "001", "110", "101", "011", "111")
                .forEach(history -> units.addAll(Collections.nCopies(8, history)));
        String[] sex = new String[units.size()];
        String[] zone = new String[units.size()];
        Arrays.setAll(sex, unit -> unit == 0 ? "" : unit % 2 == 0 ? "F" : "M");
        Arrays.setAll(zone, unit -> unit < 2 ? "rare" : "common");
        Histories data = Histories.of(
                units, Covariate.categorical("sex", sex).withMissingEstimated(), Covariate.categorical("zone", zone));

        BootstrapResult result = ListSearch.overCovariates("sex").bootstrap(data, 40, 1);

        assertThat(result.abundance()).isPresent();
        assertThat(result.unestimableCount()).isBetween(3, 20);
        assertThat(result.shuffled(1)).hasSize(40).isNotEqualTo(result.shuffled(2));
    }
}
