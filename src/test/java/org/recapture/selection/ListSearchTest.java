package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.lists.Candidate;
import org.recapture.lists.FastCandidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

class ListSearchTest {
    private final CaptureData five = Samples.simulated("lists-5-sparse");

    @Property(seed = "9")
    void fastFitsAndStatusesEqualTheGeneralEngines(@ForAll long seed) {
        Random random = new Random(seed);
        int lists = 3 + random.nextInt(4);
        Histories data = Samples.sparse(random, lists);
        Heterogeneity heterogeneity = Arrays.asList(
                        null, null, null, Heterogeneity.darroch(), Heterogeneity.poisson(2), Heterogeneity.gamma(3.5))
                .get(random.nextInt(6));
        ModelSpace space = new ModelSpace(lists, lists - 1, Set.of());
        Candidate fast = FastCandidate.of(new ListTable(lists, ListTable.counts(data), heterogeneity, 1), space.root);
        // A random path down the tree, so that each fit starts from its parent's as in a search.
        for (int index = -1; index < space.free.length; index++) {
            if (index >= 0) {
                if (random.nextInt(8) == 0 || space.nextAddable(space.presence(fast.terms()), index) != index) {
                    continue;
                }
                fast = fast.plus(space.free[index]);
            }
            ClosedFit general =
                    Candidate.model(fast.terms(), lists, heterogeneity).fit(data);
            assertThat(fast.status())
                    .as(general.name())
                    .isEqualTo(general.status())
                    .isNotEqualTo(Status.FAILED);
            if (general.status().isEstimable()) {
                assertSame(Optional.of(Estimate.of(fast.abundance(), Math.sqrt(fast.variance()))), general.abundance());
                assertClose(
                        fast.goodnessOfFit().bic().orElseThrow(),
                        general.goodnessOfFit().bic().orElseThrow(),
                        1e-8);
            }
        }
    }

    @Test
    void runningSumsEqualATableOfAllModels() {
        CaptureData data = Samples.simulated("lists-4-sparse");
        SearchResult all = ListSearch.exhaustive().withTop(200).run(data);
        ModelTable table =
                ModelTable.fit(all.rows().stream().map(SearchResult.Row::model).toList(), data);
        SearchResult top = ListSearch.exhaustive().withTop(1).run(data);
        assertThat(all.rows()).hasSize(108);
        assertSame(top.averaged(), table.averaged(Criterion.BIC));
        assertClose(
                top.disagreement().orElseThrow().ratio(),
                table.disagreement(Criterion.BIC).orElseThrow().ratio(),
                1e-6);
        assertThat(top.simplestUnestimable()).isNotEmpty().allMatch(fit -> fit.status() == Status.UNESTIMABLE);
    }

    @ParameterizedTest
    @CsvSource({"3,8", "4,113", "5,6893", "6,7785061"})
    void countingAgreesWithDedekindsNumbers(int lists, long models) {
        ModelSpace space = new ModelSpace(lists, lists - 1, Set.of());
        assertThat(space.count(space.presence(space.root), 0, Long.MAX_VALUE)).isEqualTo(models);
        assertThat(space.size(1).models()).isEqualTo(models);
    }

    @Test
    void forcedTermsStayInEveryModel() {
        SearchResult result = ListSearch.exhaustive()
                .withMaxOrder(2)
                .withForced("c1:c2:c3")
                .withTop(1000)
                .run(five);
        assertThat(result.modelCount()).isEqualTo(128);
        assertThat(result.rows()).allMatch(row -> row.name().startsWith("[123"));
    }

    @Test
    void chaoGoesThroughTheGeneralEngine() {
        SearchResult result = ListSearch.exhaustive()
                .withMaxOrder(1)
                .withHeterogeneity(Heterogeneity.chao())
                .run(five);
        assertSame(result.averaged(), ClosedModel.parse("Mth Chao").fit(five).abundance());
    }

    @Test
    void aSearchPastTheLimitIsRefusedWithItsCount() {
        assertThatThrownBy(() -> ListSearch.exhaustive().run(Samples.sparse(new Random(1), 7)))
                .hasMessageContaining("2414627396433 models")
                .hasMessageContaining("ListSearch.stepwise()");
    }

    @Test
    void threadsChangeNothing() {
        assertThat(ListSearch.exhaustive()
                        .withThreads(1)
                        .run(five)
                        .averaged()
                        .orElseThrow()
                        .stderr())
                .isEqualTo(ListSearch.exhaustive()
                        .withThreads(5)
                        .run(five)
                        .averaged()
                        .orElseThrow()
                        .stderr());
        assertThat(ListSearch.stepwise().withThreads(1).bootstrap(five, 100, 7).interval(0.95))
                .isEqualTo(ListSearch.stepwise()
                        .withThreads(5)
                        .bootstrap(five, 100, 7)
                        .interval(0.95));
    }

    @Test
    void progressReachesTheTotalAndCancellationStops() {
        AtomicLong done = new AtomicLong();
        ListSearch watched = ListSearch.exhaustive().withProgress((now, total) -> done.set(now));
        assertThat(watched.run(five).modelCount()).isEqualTo(done.get());
        done.set(0);
        assertThatThrownBy(() -> watched.withCancellation(() -> done.get() > 0).run(five))
                .isInstanceOf(CancellationException.class);
        assertThat(done.get()).isLessThan(6893);
    }

    @Test
    void replicatesWithoutAnEstimateAreCounted() {
        BootstrapResult result =
                ListSearch.exhaustive().bootstrap(Samples.histories("100:20 010:20 001:20 110:1"), 400, 1);
        // The one overlap is missing from a share (1 - 1/61)^61 = 0.365 of the replicates.
        assertThat(result.unestimableCount()).isBetween(115, 177);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("No model was estimable in " + result.unestimableCount()));
    }

    @Test
    void aSearchTakesAUsersHeterogeneityAiccAndOverdispersion() {
        CaptureData lists = Samples.simulated("lists-4");
        SearchResult result = ListSearch.exhaustive()
                .withHeterogeneity(Heterogeneity.parse("h(k^3)"))
                .withCriterion(Criterion.AICC)
                .withChat(1.5)
                .withTop(113)
                .run(lists);
        ModelTable table = ModelTable.fit(
                result.rows().stream().map(SearchResult.Row::model).toList(), lists);
        Samples.assertSame(result.averaged(), table.averaged(Criterion.AICC));
    }
}
