package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.search.Ties;
import org.recapture.simulation.ClosedStudy;

class PrunedSearchTest {
    private static Histories lists(int units, int count, double capture, long seed) {
        return ClosedStudy.of(units, count, capture)
                .withNormalHeterogeneity(seed % 3 * 0.6)
                .simulate(seed)
                .data();
    }

    private static List<String> names(Stream<SearchResult.Row> rows) {
        return rows.map(SearchResult.Row::name).toList();
    }

    @Test
    void itFindsTheExhaustiveSearchsModelsInTheSameOrder() {
        compareWithExhaustive(IntStream.range(0, 14));
    }

    @Test
    @Tag("simulation")
    void itDoesSoOnManyMoreTables() {
        compareWithExhaustive(IntStream.range(14, 126));
    }

    private static void compareWithExhaustive(IntStream seeds) {
        List<UnaryOperator<ListSearch>> variants = List.of(
                search -> search,
                search -> search.withMaxOrder(2),
                search -> search.withForced("12,23"),
                search -> search.withHeterogeneity(Heterogeneity.darroch()),
                search -> search.withHeterogeneity(Heterogeneity.poisson(2)).withMaxOrder(3),
                search -> search.withChat(1.7),
                search -> search.withHeterogeneity(Heterogeneity.chao()));
        seeds.parallel().forEach(seed -> {
            Random random = new Random(31L * seed);
            int variant = seed % variants.size();
            Histories data = lists(
                    new int[] {40, 150, 600, 20_000}[random.nextInt(4)],
                    variant == 6 || seed % 5 == 0 ? 4 : 5,
                    0.06 + 0.4 * random.nextDouble(),
                    seed);
            InformationCriterion criterion =
                    List.of(Criterion.AIC, Criterion.BIC, Criterion.AICC).get(random.nextInt(3));
            double window = 4 * random.nextInt(4);
            UnaryOperator<ListSearch> options = search -> variants.get(variant)
                    .apply(search)
                    .withCriterion(criterion)
                    .withTop(7000)
                    .withThreads(1);
            List<SearchResult.Row> all =
                    options.apply(ListSearch.exhaustive()).run(data).rows();
            SearchResult pruned =
                    options.apply(ListSearch.pruned()).withWindow(window).run(data);
            double least = all.stream()
                    .mapToDouble(row -> criterion.of(row.goodnessOfFit()))
                    .min()
                    .orElse(0);
            assertThat(names(pruned.rows().stream()))
                    .as("seed %d", seed)
                    .isEqualTo(names(all.stream()
                            .filter(row -> criterion.of(row.goodnessOfFit()) <= least + window + Ties.WITHIN)));
            assertThat(pruned.pruning().orElseThrow().proven()).isTrue();
        });
    }

    @Test
    void itsBootstrapIsTheExhaustiveOne() {
        Histories data = lists(500, 4, 0.2, 1);
        assertThat(ListSearch.pruned().bootstrap(data, 50, 1).estimates())
                .containsExactly(ListSearch.exhaustive().bootstrap(data, 50, 1).estimates(), within(1e-4));
    }

    @Test
    void pastItsBudgetItSaysSoAndIsTheSameOnAnyNumberOfThreads() {
        Histories data = lists(3000, 7, 0.2, 1);
        SearchResult one =
                ListSearch.automatic().withMaxFits(2000).withThreads(1).run(data);
        assertThat(one.pruning().orElseThrow().proven()).isFalse();
        assertThat(one.best()).isPresent();
        assertThat(one.warnings()).anyMatch(warning -> warning.contains("not proven"));
        assertThat(ListSearch.automatic().withMaxFits(2000).withThreads(4).run(data))
                .hasToString(one.toString());
    }

    @Test
    void itCanBeCancelled() {
        AtomicInteger reports = new AtomicInteger();
        ListSearch search = ListSearch.pruned()
                .withProgress((done, total) -> reports.incrementAndGet())
                .withCancellation(() -> reports.get() > 2);
        assertThatThrownBy(() -> search.run(lists(3000, 7, 0.2, 1))).isInstanceOf(CancellationException.class);
    }
}
