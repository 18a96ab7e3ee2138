package org.recapture.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelFit;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.stats.ChiSquareTest;

class LikelihoodRatioTest {
    private final CaptureData data = Samples.simulated("closed-6");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "M0|Mb|1",
                "Mbh|Mb|1",
                "Mh Darroch|~ .^2|19",
                "Mb|Mtb|5",
                "Mh Normal|Mth Normal|5",
                "Mt|Mth Normal|1"
            })
    void findsNestingInEitherOrder(String one, String other, int df) {
        assertThat(LikelihoodRatio.test(
                                ClosedModel.parse(one).fit(data),
                                ClosedModel.parse(other).fit(data))
                        .df())
                .isEqualTo(df);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Mt|Mb", "Mh Darroch|Mth Poisson2", "Mh Normal|Mth Chao", "Mbh|Mtb"})
    void refusesModelsThatAreNotNested(String one, String other) {
        assertThatThrownBy(() -> LikelihoodRatio.test(
                        ClosedModel.parse(one).fit(data),
                        ClosedModel.parse(other).fit(data)))
                .hasMessageContaining("not nested");
    }

    @Test
    void refusesFitsToDifferentCells() {
        List<ClosedFit> fits = List.of(
                ClosedModel.m0().fit(data.frequencies()), ClosedModel.mt().fit(data));
        assertThatThrownBy(() -> LikelihoodRatio.test(fits.get(0), fits.get(1))).hasMessageContaining("same data");
        assertThatThrownBy(() -> ModelTable.of(fits)).hasMessageContaining("same data");
    }

    @Test
    void aSummaryDeterminesTheTestOfOpenModels() {
        CaptureData open = Samples.simulated("open-5");
        Function<CaptureData, ChiSquareTest> test = given -> LikelihoodRatio.test(
                OpenModel.jollySeber().withEqualCapture().fit(given),
                OpenModel.jollySeber().fit(given));
        // The deviances in open.cases.json are 35.116 and 32.650.
        assertThat(test.apply(open.summary()).statistic())
                .isCloseTo(2.466, within(1e-3))
                .isCloseTo(test.apply(open).statistic(), within(1e-8));
    }

    @Test
    void aChainOrdersClosedAndOpenModelsByTheirColumns() {
        CaptureData open = Samples.simulated("open-5");
        List<ModelFit> fits = List.of(
                ClosedModel.m0().fit(open),
                ClosedModel.mt().fit(open),
                OpenModel.jollySeber().fit(open));
        TestChain chain = LikelihoodRatio.chain(fits.get(2), fits.get(0), fits.get(1));
        assertThat(chain.fits()).isEqualTo(fits);
        assertThat(chain.tests().get(1)).isEqualTo(LikelihoodRatio.test(fits.get(1), fits.get(2)));
        assertThatThrownBy(() -> LikelihoodRatio.chain(
                        fits.get(0), fits.get(1), ClosedModel.mb().fit(open)))
                .hasMessageContaining("not nested");
    }

    @Test
    void anyEstimateIsAveragedOverTheFitsThatHaveIt() {
        CaptureData open = Samples.simulated("open-5");
        Ranking<OpenFit> ranking = Ranking.of(
                List.of(
                        OpenModel.jollySeber().fit(open),
                        OpenModel.jollySeber().withEqualCapture().fit(open)),
                Criterion.AICC);
        double mean = ranking.fits().stream()
                .mapToDouble(fit -> ranking.support(fit).orElseThrow().weight()
                        * fit.survival(1).orElseThrow().estimate())
                .sum();
        assertClose(ranking.average(fit -> fit.survival(1)).orElseThrow().estimate(), mean, 1e-12);
        OpenFit best = ranking.best().orElseThrow();
        assertSame(ranking.average(fit -> fit.equals(best) ? fit.abundance(2) : Optional.empty()), best.abundance(2));
        assertThat(ranking.average(fit -> fit.equals(best) ? Optional.empty() : fit.abundance(2)))
                .isEmpty();
    }

    @Test
    void fitsWithDifferentOverdispersionAreNotCompared() {
        assertThatThrownBy(() -> LikelihoodRatio.test(
                        ClosedModel.m0().withChat(2).fit(data), ClosedModel.mt().fit(data)))
                .hasMessageContaining("same c-hat");
    }
}
