package org.recapture.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;
import static org.recapture.open.Effect.CONSTANT;
import static org.recapture.open.Effect.GROUP;
import static org.recapture.open.Effect.TIME;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.selection.PopanSearch;
import org.recapture.simulation.OpenStudy;
import org.recapture.simulation.Study;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Status;

class PopanModelTest {
    private static void assertNear(Optional<Estimate> found, double truth) {
        assertThat(found.orElseThrow().estimate())
                .isCloseTo(truth, within(3.5 * found.orElseThrow().stderr()));
    }

    @Test
    void recoversKnownValuesWithGroupsAndLosses() {
        Study.Outcome first = OpenStudy.of(8000, 6, 0.5)
                .withSurvival(0.8)
                .withArrivals(2000)
                .withLosses(0.15)
                .simulate(1);
        Study.Outcome second = OpenStudy.of(4000, 6, 0.3)
                .withSurvival(0.6)
                .withArrivals(1000)
                .withLosses(0.05)
                .simulate(2);
        Map<String, PopanEstimates> fit = new PopanModel(GROUP, GROUP, CONSTANT)
                .fit(Map.of("a", first.data(), "b", second.data()))
                .groups();
        assertNear(fit.get("a").survival(1), 0.8);
        assertNear(fit.get("b").survival(1), 0.6);
        assertNear(fit.get("a").captureProbability(1), 0.5);
        assertNear(fit.get("b").captureProbability(1), 0.3);
        assertNear(fit.get("a").superpopulation(), 18_000);
        assertNear(fit.get("b").superpopulation(), 9000);
        assertNear(fit.get("a").abundance(5), first.abundance().get(4));
    }

    @Test
    void theEntryTestHoldsItsLevelAndFindsADifference() {
        PopanModel model = new PopanModel(CONSTANT, CONSTANT, TIME);
        SplittableRandom random = new SplittableRandom(1);
        // Entry is multinomial in this model, so each study draws its own numbers of arrivals.
        Supplier<Histories> group = () -> {
            int[] entries = new int[4];
            random.ints(600, 0, 6).forEach(draw -> entries[Math.max(0, draw - 2)]++);
            return OpenStudy.of(entries[0], 4, 0.5)
                    .withSurvival(0.7)
                    .withArrivals(entries[1], entries[2], entries[3])
                    .withLosses(0.1)
                    .simulate(random.nextLong())
                    .data();
        };
        double[] statistics = IntStream.range(0, 100)
                .mapToDouble(i -> PopanSearch.sameEntryTest(model, Map.of("a", group.get(), "b", group.get()))
                        .orElseThrow()
                        .statistic())
                .toArray();
        assertThat(StatUtils.mean(statistics)).isCloseTo(3, within(3 * Math.sqrt(6.0 / 100)));
        Histories late = OpenStudy.of(100, 4, 0.5)
                .withSurvival(0.7)
                .withArrivals(50, 150, 300)
                .simulate(1)
                .data();
        ChiSquareTest different = PopanSearch.sameEntryTest(model, Map.of("a", group.get(), "b", late))
                .orElseThrow();
        assertThat(different.df()).isEqualTo(3);
        assertThat(different.pValue()).isLessThan(1e-6);
    }

    @Test
    void theFullModelLeavesItsEndsEmptyAndCountsWhatIsIdentifiable() {
        CaptureData data = Samples.simulated("open-6");
        PopanFit fit = new PopanModel(TIME, TIME, TIME).fit(data);
        PopanEstimates estimates = fit.estimates();
        assertThat(fit.goodnessOfFit().parameters()).isEqualTo(3 * 6 - 3);
        assertThat(List.of(
                        estimates.captureProbability(1),
                        estimates.captureProbability(6),
                        estimates.survival(5),
                        estimates.abundance(1),
                        estimates.abundance(6),
                        estimates.superpopulation(),
                        estimates.arrivals(1)))
                .allMatch(Optional::isEmpty);
        OpenFit logLinear = OpenModel.jollySeber().fit(data);
        // A multinomial and a Poisson likelihood give estimates that differ by about 1/n.
        assertClose(
                estimates.survival(2).orElseThrow().estimate(),
                logLinear.survival(2).orElseThrow().estimate(),
                1 / data.captured());
        assertClose(
                estimates.survival(2).orElseThrow().stderr(),
                logLinear.survival(2).orElseThrow().stderr(),
                1e-4);
        assertClose(
                estimates.abundance(3).orElseThrow().estimate(),
                logLinear.abundance(3).orElseThrow().estimate(),
                2e-3);
    }

    @Test
    void aConstantEffectSeparatesTheEndThatItReaches() {
        Histories data = OpenStudy.of(100_000, 6, 0.3, 0.5, 0.4, 0.6, 0.5, 0.35)
                .withSurvival(0.7)
                .withArrivals(30_000)
                .simulate(1)
                .data();
        PopanEstimates constantEntry =
                new PopanModel(TIME, TIME, CONSTANT).fit(data).estimates();
        assertNear(constantEntry.captureProbability(1), 0.3);
        assertNear(constantEntry.captureProbability(6), 0.35);
        PopanEstimates constantSurvival =
                new PopanModel(CONSTANT, TIME, TIME).fit(data).estimates();
        assertThat(constantSurvival.captureProbability(1)).isEmpty();
        assertNear(constantSurvival.captureProbability(6), 0.35);
    }

    @Test
    void theUnitOfTimeOnlyRescalesSurvival() {
        Histories data = Samples.simulated("open-6").histories();
        PopanModel model = new PopanModel(CONSTANT, CONSTANT, CONSTANT);
        assertClose(
                Math.pow(
                        model.fit(data.withIntervals(365, 365, 365, 365, 365))
                                .estimates()
                                .survival(1)
                                .orElseThrow()
                                .estimate(),
                        365),
                model.fit(data).estimates().survival(1).orElseThrow().estimate(),
                1e-7);
    }

    @Property(seed = "8", tries = 40)
    void onSmallStudiesALargerModelNeverFitsWorse(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = OpenStudy.of(
                        15 + random.nextInt(60), 3 + random.nextInt(7), 0.2 + 0.7 * Math.pow(random.nextDouble(), 2))
                .withSurvival(0.6 + 0.4 * random.nextDouble())
                .withArrivals(random.nextInt(12))
                .simulate(seed)
                .data();
        List<PopanFit> fits = PopanSearch.all().run(data).fits();
        for (PopanFit larger : fits) {
            assertThat(larger.status()).as(larger.name()).isNotEqualTo(Status.FAILED);
            assertThat(larger.status() == Status.OK || !larger.warnings().isEmpty())
                    .isTrue();
            fits.stream().filter(larger::contains).forEach(smaller -> assertThat(
                            larger.goodnessOfFit().kernel())
                    .as("%s over %s", larger.name(), smaller.name())
                    .isGreaterThan(smaller.goodnessOfFit().kernel() - 1e-5));
        }
    }

    @Test
    void aModelFitsAloneAsItDoesInASearch() {
        CaptureData data = Samples.field("popan-local-max.csv");
        for (PopanFit fit : PopanSearch.all().run(data).fits()) {
            assertThat(fit.model().fit(data).goodnessOfFit().kernel())
                    .isEqualTo(fit.goodnessOfFit().kernel());
        }
    }

    @Test
    void aSizeThatRunsToInfinityLeavesTheOtherValues() {
        PopanFit fit = new PopanModel(CONSTANT, TIME, TIME).fit(Samples.field("popan-failed.csv"));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(List.of(fit.estimates().abundance(6), fit.estimates().captureProbability(6)))
                .allMatch(Optional::isEmpty);
        assertThat(List.of(fit.estimates().abundance(3), fit.estimates().survival(1)))
                .allMatch(Optional::isPresent);
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("ever larger") && warning.contains("abundance 6"));
    }

    @Test
    void aRateThatRunsToItsBoundAlongARidgeIsOnThatBound() {
        PopanFit fit = new PopanModel(TIME, TIME, CONSTANT).fit(Samples.field("popan-local-max.csv"));
        Estimate survival = fit.estimates().survival(1).orElseThrow();
        assertThat(List.of(survival.estimate(), survival.stderr())).containsOnly(0.0);
        assertThat(survival.interval(0.95)).isEqualTo(Interval.NONE);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("bound of 0 in interval 1,"));
    }

    @Property(seed = "10", tries = 25)
    void noSurvivalFromAFormulaHasTightLimitsJustShortOfABound(@ForAll long seed) {
        Histories data = OpenStudy.of(25, 6, 0.3)
                .withSurvival(0.7)
                .withArrivals(8)
                .simulate(seed)
                .data();
        PopanEstimates fit = PopanSearch.all()
                .withSurvivalFormulas("~ trend")
                .withCaptureFormulas("~ trend")
                .withEntryFormulas("~ trend")
                .run(data)
                .fits()
                .get(0)
                .estimates();
        for (int interval = 1; interval < 6; interval++) {
            Interval limits =
                    fit.survival(interval).map(one -> one.interval(0.95)).orElse(Interval.NONE);
            assertThat(limits.lower() > 0.999 || limits.upper() < 0.001).isFalse();
        }
    }

    @Test
    void bicCountsTheUnitsSeenAndAiccTheirCaptures() {
        CaptureData data = Samples.simulated("open-6");
        PopanFit fit = new PopanModel(CONSTANT, CONSTANT, CONSTANT).fit(data);
        GoodnessOfFit criteria = fit.goodnessOfFit();
        double aic = criteria.aic().orElseThrow();
        assertThat(fit.sampleSize()).isGreaterThan(data.captured());
        assertClose(criteria.bic().orElseThrow() - aic, 4 * (Math.log(data.captured()) - 2), 1e-9);
        assertClose(criteria.aicc().orElseThrow() - aic, 2 * 4 * 5 / (fit.sampleSize() - 5), 1e-9);
    }

    @Test
    void itHasTheCoefficientsProfilesAndResidualsOfAnyFit() {
        PopanFit fit = new PopanModel(CONSTANT, CONSTANT, TIME).fit(Samples.simulated("open-6"));
        Estimate logit = fit.coefficient("survival").estimate().orElseThrow();
        assertClose(
                Distributions.logistic(logit.interval(0.95).lower()),
                fit.estimates().survival(1).orElseThrow().interval(0.95).lower(),
                1e-9);
        assertThat(fit.profileInterval("survival", 0.95).lower())
                .isCloseTo(logit.interval(0.95).lower(), within(0.1 * logit.stderr()));
        assertClose(fit.covariance().get(0, 0), logit.stderr() * logit.stderr(), 1e-12);
        assertThat(fit.residuals()).hasSize(11).allMatch(cell -> Math.abs(cell.pearson()) < 4);
    }

    @Test
    void aModelKeepsItsFormulasAndOptions() {
        PopanModel words = new PopanModel(TIME, CONSTANT, TIME);
        PopanModel trend = PopanModel.of("~ trend", "constant", "Time").withChat(1.5);
        assertThat(PopanModel.of("time", "Constant", "time")).isEqualTo(words).hasSameHashCodeAs(words);
        assertThat(words.withGroupColumns("sex")).isEqualTo(words).hasSameHashCodeAs(words);
        assertThat(List.of(trend.survival(), trend.capture(), trend.entry())).containsExactly(TIME, CONSTANT, TIME);
        assertThat(trend)
                .isNotEqualTo(words)
                .isNotEqualTo(trend.withChat(1))
                .hasToString("survival ~ trend, capture constant, entry time");

        CaptureData data = Samples.simulated("open-6");
        PopanFit searched = PopanSearch.all()
                .withSurvivalFormulas("~ trend")
                .withCapture(CONSTANT)
                .withEntry(TIME)
                .withChat(1.5)
                .run(data)
                .fits()
                .get(0);
        assertThat(searched.model()).isEqualTo(trend);
        assertThat(trend.fit(data).estimates().survival(2))
                .isEqualTo(searched.estimates().survival(2));
    }

    @Test
    void aSteepSlopeCanTakeOneLogitFarOut() {
        PopanFit fit = PopanModel.of("~ x", "~ x", "~ x")
                .withOccasionCovariates(OccasionCovariates.none().with("x", 0.5, 0.4, -2.4, 0.6))
                .fit(Map.of(
                        "a", Samples.histories("0010:3 0011:2 0101:2 1000:1 1001:1"),
                        "b", Samples.histories("0001:1 0010:4 0011:1 0100:2 0101:1 0110:2 1000:1 1100:2"),
                        "c", Samples.histories("0001:1 0010:1 0111:1 1000:2")));
        // From a separate likelihood, history by history. The logit of the third survival is about 55 there.
        assertThat(fit.goodnessOfFit().logLikelihood().orElseThrow()).isCloseTo(-25.539, within(1e-3));
    }

    @Test
    void survivalIsPerUnitOfTime() {
        Histories data = Samples.simulated("open-6").histories();
        PopanModel model = new PopanModel(CONSTANT, CONSTANT, TIME);
        double perInterval =
                model.fit(data).estimates().survival(2).orElseThrow().estimate();
        PopanEstimates slower = model.fit(data.withIntervals(2, 2, 2, 2, 2)).estimates();
        assertThat(slower.survival(2).orElseThrow().estimate()).isCloseTo(Math.sqrt(perInterval), within(1e-6));
    }
}
