package org.recapture.open;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.classical.JollySeber;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.simulation.OpenStudy;
import org.recapture.simulation.Study;
import org.recapture.stats.Estimate;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class OpenModelTest {
    /** Jolly's closed formulas are an independent check of the limits that a boundary fit takes. */
    @Property(seed = "7")
    void unconstrainedEstimatesAreJollysEvenOnSparseData(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = OpenStudy.of(15 + random.nextInt(100), 3 + random.nextInt(5), 0.2 + 0.7 * random.nextDouble())
                .withSurvival(0.7)
                .withArrivals(8)
                .simulate(seed)
                .data();
        OpenFit fit = OpenModel.jollySeber().unconstrained().fit(data);
        JollySeber jolly = JollySeber.of(data).unadjusted();
        assertThat(fit.status()).isNotEqualTo(Status.FAILED);
        for (int i = 1; i < data.occasions(); i++) {
            assertSameValue(fit.survival(i), jolly.survival().get(i - 1));
            assertSameValue(fit.abundance(i), jolly.abundance().get(i - 1));
            assertSameValue(fit.arrivals(i), jolly.arrivals().get(i - 1));
        }
    }

    private static void assertSameValue(Optional<Estimate> logLinear, Optional<Estimate> jolly) {
        if (jolly.isPresent() && Double.isFinite(jolly.get().stderr())) {
            assertThat(logLinear).isPresent();
        }
        if (jolly.isPresent() && logLinear.isPresent()) {
            assertClose(logLinear.get().estimate(), jolly.get().estimate(), 1e-6);
        }
    }

    @Test
    void everyWayToExcludeGivesTheSameFit() {
        CaptureData data = Samples.simulated("open-5");
        OpenFit byCount = OpenModel.jollySeber().excludingCaptures(5).fit(data);
        for (OpenFit other : List.of(
                OpenModel.jollySeber().excluding(History.of("11111")).fit(data),
                OpenModel.jollySeber().excluding(h -> h.captures() == 5).fit(data),
                OpenModel.jollySeber().excludingCaptures(5).fit(data.summary()))) {
            assertSame(other.abundance(3), byCount.abundance(3));
            assertSame(other.total(), byCount.total());
        }
        assertThatThrownBy(() -> OpenModel.jollySeber().excludingCaptures(4).fit(data.summary()))
                .hasMessageContaining("can lose only");
    }

    @Test
    void aPeriodWithNoCapturesLosesOnlyItsOwnValues() {
        Histories data = OpenStudy.of(2000, 6, 0.5, 0.5, 0, 0.5, 0.5, 0.5)
                .withSurvival(0.7)
                .withArrivals(600)
                .simulate(1)
                .data();
        OpenFit fit = OpenModel.jollySeber().fit(data);
        OpenFit without = OpenModel.jollySeber().fit(data.keep(1, 2, 4, 5, 6));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.captureProbability(3).orElseThrow().estimate()).isZero();
        assertThat(List.of(fit.abundance(3), fit.survival(2), fit.survival(3))).allMatch(Optional::isEmpty);
        assertSame(fit.abundance(4), without.abundance(3));
        assertSame(fit.survival(4), without.survival(3));
        assertThat(fit.warnings()).contains("No unit was caught in period 3.");
    }

    @Test
    void valuesThatNoUnitBearsOnAreEmpty() {
        assertThat(OpenModel.jollySeber()
                        .fit(Samples.histories("01100011:3 01100001:3 01010001:1 01000111:1 01000000:19"))
                        .survival(1))
                .isEmpty();
        assertThat(OpenModel.jollySeber()
                        .fit(Samples.histories("10000000:9 00010100:1 00010000:11 00000101:2 00000001:9")
                                .summary())
                        .abundance(4))
                .isEmpty();
    }

    @Test
    void noRecapturesGiveNoNumbers() {
        OpenFit fit = OpenModel.jollySeber().fit(Samples.histories("1000:9 0100:8 0010:7 0001:9"));
        assertThat(fit.status()).isEqualTo(Status.UNESTIMABLE);
        assertThat(List.of(fit.abundance(2), fit.survival(1), fit.total())).allMatch(Optional::isEmpty);
    }

    @Test
    void theCovarianceGivesTheErrors() {
        OpenFit fit = OpenModel.jollySeber().fit(Samples.paper("duck-summary"));
        int survival = fit.estimateNames().indexOf("survival[2]");
        int abundance = fit.estimateNames().indexOf("abundance[3]");
        Estimate size = fit.abundance(3).orElseThrow();
        assertClose(
                fit.estimateCovariance().get(survival, survival),
                Math.pow(fit.survival(2).orElseThrow().stderr(), 2),
                1e-12);
        assertClose(
                fit.estimateCovariance().get(abundance, abundance),
                size.stderr() * size.stderr() + size.estimate(),
                1e-9);
    }

    @Test
    void aRobustDesignRecoversKnownValuesWithAnyPeriodModels() {
        Study.Outcome truth = OpenStudy.robust(20_000, new int[] {3, 2, 4, 3}, 0.3)
                .withSurvival(0.8, 0.6, 0.7)
                .withArrivals(5000)
                .simulate(1);
        OpenFit fit = RobustDesign.withPeriods(3, 2, 4, 3)
                .withModels(PeriodModel.mt(), PeriodModel.none(), PeriodModel.parse("Mh Darroch"), PeriodModel.m0())
                .fit(truth.data());
        for (int period = 1; period <= 4; period++) {
            Estimate size = fit.abundance(period).orElseThrow();
            assertThat(size.estimate()).isCloseTo(truth.abundance().get(period - 1), within(3.5 * size.stderr()));
        }
        assertThat(fit.temporaryEmigration()).extracting(AddedTermTest::name).containsExactly("time");
    }

    @Test
    void robustCountsOnlyChangeOnlyTheFitStatistics() {
        CaptureData data = Samples.simulated("robust-4x3");
        OpenFit whole = RobustDesign.withPeriods(3, 3, 3, 3).fit(data);
        OpenFit counts = RobustDesign.withPeriods(3, 3, 3, 3).countsOnly().fit(data);
        assertSame(counts.total(), whole.total());
        assertThat(counts.goodnessOfFit().cells()).isEqualTo(255);
        // The deviance again, from the fitted histories added up into their cells.
        Map<List<Integer>, double[]> cells = new HashMap<>();
        for (Residual cell : whole.residuals()) {
            History history = History.of(cell.cell());
            Vectors.addTo(
                    cells.computeIfAbsent(
                            IntStream.of(1, 4, 7, 10)
                                    .mapToObj(from -> history.captures(from, from + 2))
                                    .toList(),
                            key -> new double[2]),
                    1,
                    new double[] {cell.observed(), cell.fitted()});
        }
        assertClose(
                counts.goodnessOfFit().deviance().orElseThrow(),
                cells.values().stream()
                        .mapToDouble(cell -> Math.pow(new Residual("", 0, cell[0], cell[1]).deviance(), 2))
                        .sum(),
                1e-8);
    }

    @Test
    void aRobustDesignKeepsWhatAnEmptyPeriodLeavesEstimable() {
        Histories data = OpenStudy.robust(500, new int[] {2, 2, 2}, 0.4, 0.4, 0, 0, 0.4, 0.4)
                .withSurvival(0.8)
                .withArrivals(100)
                .simulate(1)
                .data();
        OpenFit fit = RobustDesign.withPeriods(2, 2, 2).fit(data);
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.abundance(2)).isEmpty();
        assertThat(fit.abundance(3).orElseThrow().estimate()).isBetween(400.0, 600.0);
        assertThatThrownBy(() -> RobustDesign.withPeriods(2, 2, 3).fit(data)).hasMessageContaining("add up to 7");
    }
}
