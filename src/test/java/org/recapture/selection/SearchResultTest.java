package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

class SearchResultTest {

    private static final Histories DATA = Samples.histories("100:60 010:45 110:30 001:80 101:22 011:14 111:9");

    @Test
    void theRowsAreThoseOfRsGlmWithTheirWeights() {
        SearchResult result =
                ListSearch.exhaustive().withCriterion(Criterion.AIC).run(DATA);
        SearchResult.Row best = result.rows().get(0);
        SearchResult.Row independent = result.rows().stream()
                .filter(row -> row.name().equals("[1,2,3]"))
                .findFirst()
                .orElseThrow();
        double behind = 55.4389515639201 - 46.80260260858122;
        assertThat(result.modelCount()).isEqualTo(8);
        assertThat(best.name()).isEqualTo("[12,3]");
        assertClose(best.abundance().stderr(), Math.sqrt(8000 / 3.0), 1e-6);
        Support support = independent.support().orElseThrow();
        assertClose(support.deltaAic(), behind, 1e-9);
        assertClose(support.deltaBic(), behind + 2 - Math.log(260), 1e-9);
        assertClose(support.weight() / best.support().orElseThrow().weight(), Math.exp(-behind / 2), 1e-9);
    }

    @Test
    void theDisagreementSpansThePlausibleRows() {
        SearchResult result = ListSearch.exhaustive().run(DATA);
        DoubleSummaryStatistics plausible = result.rows().stream()
                .filter(row -> row.support().orElseThrow().deltaBic() <= 6)
                .mapToDouble(row -> row.abundance().estimate())
                .summaryStatistics();
        assertClose(result.disagreement().orElseThrow().ratio(), plausible.getMax() / plausible.getMin(), 1e-12);
        assertThat(ListSearch.pruned().withWindow(5).run(DATA).disagreement()).isEmpty();
        assertThat(ListSearch.pruned().withWindow(6).run(DATA).disagreement()).isPresent();
    }

    @Test
    void aStepwiseSearchGivesItsPathBackwardsAndNoAverage() {
        SearchResult result = ListSearch.stepwise().withThreshold(0.05).run(DATA);
        assertThat(result.rows()).extracting(SearchResult.Row::name).containsExactly("[12,3]", "[1,2,3]");
        assertThat(result.rows()).extracting(row -> row.pValue().isPresent()).containsExactly(true, false);
        assertThat(result.averaged()).isEmpty();
    }

    @Test
    void itSaysWhyModelsAreNotRanked() {
        assertThat(ListSearch.exhaustive().run(Samples.histories("10:5 01:7")).warnings())
                .singleElement()
                .asString()
                .startsWith("No model is estimable. No estimate");
        assertThat(ListSearch.exhaustive()
                        .withCriterion(Criterion.AICC)
                        .run(Samples.histories("10:1 01:1 11:1"))
                        .warnings())
                .containsExactly("Not ranked, because the units seen are too few for an AICc: 1 model.");
        assertThat(ListSearch.exhaustive()
                        .withHeterogeneity(Heterogeneity.darroch())
                        .withMaxOrder(1)
                        .run(Samples.histories("100:60 010:45 110:30 001:80 101:22 011:14"))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("In 1 model the heterogeneity");
    }

    @Test
    void aHeldOutListIsEstimatedFromTheOtherTwo() {
        HoldOut.Row first = ListSearch.exhaustive()
                .withMaxOrder(2)
                .withForced("12")
                .holdOut(DATA)
                .rows()
                .get(0);
        assertThat(first.known()).isEqualTo(121);
        assertThat(first.captured()).isEqualTo(61);
        assertClose(first.outcome().abundance().orElseThrow().estimate(), 39 * 31 / 9.0, 1e-8);
        assertThat(first.covered(0.95)).contains(true);
        assertThat(first.covered(0.01)).contains(false);
        assertThat(first.outcome().toString()).startsWith("ok: 134.33");
    }

    @Test
    void bootstrapLimitsAreEfronsQuantiles() {
        Histories pair = Samples.histories("10:60 01:50 11:40");
        BootstrapResult result = ListSearch.exhaustive().bootstrap(pair, 200, 1);
        // Petersen's estimate without one unit of each history, less the mean of those.
        double[] left = {99 * 90 / 40.0, 100 * 89 / 40.0, 99 * 89 / 39.0};
        double[] counts = {60, 50, 40};
        double[] behind = Vectors.of(3, i -> Vectors.dot(counts, left) / 150 - left[i]);
        double acceleration = Vectors.dot(counts, Vectors.of(3, i -> Math.pow(behind[i], 3)))
                / (6 * Math.pow(Vectors.dot(counts, Vectors.of(3, i -> behind[i] * behind[i])), 1.5));
        assertClose(result.acceleration(), acceleration, 1e-6);

        NormalDistribution normal = new NormalDistribution();
        double bias = normal.inverseCumulativeProbability(Arrays.stream(result.estimates())
                        .filter(size -> size < 224.9999)
                        .count()
                / 200.0);
        Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        DoubleUnaryOperator limit = z -> quantile.evaluate(
                result.estimates(),
                100 * normal.cumulativeProbability(bias + (bias + z) / (1 - acceleration * (bias + z))));
        assertClose(result.interval(0.95).lower(), limit.applyAsDouble(-1.959963984540), 1e-7);
        assertClose(result.interval(0.95).upper(), limit.applyAsDouble(1.959963984540), 1e-7);
        assertThat(result.safeInterval(0.95)).isEqualTo(result.interval(0.95));
        assertThat(result.warnings()).singleElement().asString().contains("fewer than 1000");
        assertThat(result.abundance())
                .isPresent()
                .isEqualTo(ListSearch.exhaustive().bootstrap(pair, 200, 1).abundance());
    }

    @Test
    void withFewOverlapsTheLimitsToQuoteAreTheWiderOnes() {
        Histories pair = Samples.histories("10:60 01:50 11:2");
        BootstrapResult result = ListSearch.exhaustive().bootstrap(pair, 100, 1);
        Interval profile = ClosedModel.mt().fit(pair).interval(0.95);
        assertClose(
                result.safeInterval(0.95).lower(),
                Math.min(profile.lower(), result.interval(0.95).lower()),
                1e-7);
        assertClose(result.safeInterval(0.95).upper(), profile.upper(), 1e-7);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("the lists share 2 units"));
    }

    @Test
    void optionsPrintAsWordsAndBadOnesAreRefusedAtOnce() {
        ListSearch search = ListSearch.pruned();
        assertThat(search.withMaxOrder(2).withForced("12").withChat(2))
                .hasToString("pruned search by BIC, up to order 2, keeping 12, c-hat 2");
        assertThat(ListSearch.stepwise()).hasToString("stepwise search by tails below 0.02");
        assertThatThrownBy(() -> search.withForced(null)).hasMessageContaining("'terms' is null");
        assertThatThrownBy(() -> search.withHeterogeneity(null)).hasMessageContaining("'heterogeneity' is null");
        assertThatThrownBy(() -> search.run(null)).hasMessageContaining("'data' is null");
        assertThatThrownBy(() -> search.withMaxOrder(0)).hasMessageContaining("order is 0");
        assertThatThrownBy(() -> search.withTop(0)).hasMessageContaining("show is 0");
        assertThatThrownBy(() -> search.withWindow(-1)).hasMessageContaining("window is -1");
        assertThatThrownBy(() -> search.withMaxFits(0)).hasMessageContaining("fits is 0");
        assertThatThrownBy(() -> search.withThreshold(2)).hasMessageContaining("threshold is 2");
        assertThatThrownBy(() -> search.withThreads(0)).hasMessageContaining("threads is 0");
    }
}
