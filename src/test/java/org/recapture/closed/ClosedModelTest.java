package org.recapture.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;
import static org.recapture.Samples.histories;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.Samples;
import org.recapture.classical.Schnabel;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.Term;
import org.recapture.io.CaptureFiles;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class ClosedModelTest {
    private final CaptureData six = Samples.simulated("closed-6");

    @Test
    void everyWayToWriteADesignGivesTheSameFit() {
        double[][] matrix = History.all(6).stream()
                .map(h -> Vectors.of(7, j -> j < 6 ? (h.caught(j + 1) ? 1 : 0) : h.captures() == 6 ? 1 : 0))
                .toArray(double[][]::new);
        Optional<Estimate> expected =
                ClosedModel.parse("~ . + c1:c2:c3:c4:c5:c6").fit(six).abundance();
        for (ClosedModel model : List.of(
                ClosedModel.of("array", matrix),
                ClosedModel.of("ejml", new DMatrixRMaj(matrix)),
                ClosedModel.mt().plus(Term.of("always", h -> h.captures() == 6 ? 1 : 0)),
                ClosedModel.mt().plus(Term.ofCaptures("always", k -> k == 6 ? 1 : 0)),
                CaptureFiles.readDesign(Path.of("reference-data/design-mt-without-111111.csv")))) {
            assertSame(model.fit(six).abundance(), expected);
            assertSame(model.fit(six.summary()).abundance(), expected);
        }
    }

    @Test
    void aTermThatIsNotZeroAtTheEmptyHistoryStillGivesTheRightSize() {
        assertSame(
                ClosedModel.m0()
                        .plus(Term.of("tau", h -> Math.pow(2, h.captures())))
                        .fit(six)
                        .abundance(),
                ClosedModel.parse("Mh Poisson2").fit(six).abundance());
    }

    @Test
    void aSummaryRefusesATermThatItDoesNotDetermine() {
        assertThatThrownBy(() -> ClosedModel.parse("~ . + c2:c4").fit(six.summary()))
                .hasMessageContaining("does not determine the term 'c2:c4'");
    }

    @Test
    void theSaturatedModelIsUnestimable() {
        ClosedFit fit = ClosedModel.parse("[1234]").fit(Samples.simulated("lists-4"));
        assertThat(fit.status()).isEqualTo(Status.UNESTIMABLE);
        assertThat(fit.warnings()).singleElement().asString().contains("more terms");
        assertThatThrownBy(fit::profile).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aListThatHoldsEveryoneLeavesNoneUnseenButHasAnUpperLimit() {
        ClosedFit fit = ClosedModel.mt().fit(histories("100:5 110:4 101:3 111:2"));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.abundance().orElseThrow().estimate()).isEqualTo(14);
        assertThat(fit.captureProbabilities().get(0).orElseThrow().estimate()).isEqualTo(1);
        assertThat(fit.interval(0.95).lower()).isEqualTo(14);
        assertThat(fit.interval(0.95).upper()).isBetween(14.1, 20.0);
    }

    @Test
    void mbIsARemovalEstimateWithoutRecapturesAndNeedsAFall() {
        ClosedFit removal = ClosedModel.mb().fit(histories("100:40 010:20 001:10"));
        assertThat(removal.status()).isEqualTo(Status.BOUNDARY);
        assertClose(removal.abundance().orElseThrow().estimate(), 80, 1e-9);
        assertThat(ClosedModel.mb().fit(histories("100:10 010:10 001:10")).status())
                .isEqualTo(Status.UNESTIMABLE);
        assertThat(ClosedModel.mb().fit(histories("110:5 010:10 001:20")).status())
                .isEqualTo(Status.UNESTIMABLE);
    }

    @Test
    void theProfileOfMtIsTheMultinomialLikelihood() {
        // Schnabel's Mt maximises that likelihood by another route.
        assertClose(
                ClosedModel.mt().fit(six).profile().estimate(),
                Schnabel.of(six).mt().orElseThrow().estimate(),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"M0", "Mh Chao", "Mh Poisson2", "Mh Darroch", "Mh Gamma3.5", "Mh Normal"})
    void countsOnlyChangeNeitherTheEstimateNorItsLimits(String name) {
        ClosedFit whole = ClosedModel.parse(name).fit(six);
        ClosedFit counts = ClosedModel.parse(name).fit(six.frequencies());
        assertSame(counts.abundance(), whole.abundance());
        assertClose(counts.interval(0.9).upper(), whole.interval(0.9).upper(), 1e-5);
    }

    @Test
    void refusalsSayWhatWouldWork() {
        assertThatThrownBy(() -> ClosedModel.mt().fit(six.frequencies())).hasMessageContaining("Use M0 or Mh");
        assertThatThrownBy(() -> ClosedModel.parse("Mth Gamma3.5").biasCorrected())
                .hasMessageContaining("Mth with Chao, Poisson2 or Darroch");
        assertThatThrownBy(() -> ClosedModel.m0().fit(Frequencies.of(5, 3))).hasMessageContaining("withOccasions");
        assertThatThrownBy(() -> ClosedModel.mt().plus(Term.of("any", h -> 1)).fit(Samples.simulated("closed-30")))
                .hasMessageContaining("limit");
    }

    @Test
    void normalHeterogeneityFallsBackToM0WhenThereIsNone() {
        CaptureData even = Samples.simulated("closed-3");
        ClosedFit fit = ClosedModel.parse("Mh Normal").fit(even);
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("sigma is 0"));
        assertSame(fit.abundance(), ClosedModel.m0().fit(even).abundance());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mth Normal", "Mtb", "Mth Poisson2", "Mth Chao"})
    void longStudiesFit(String name) {
        CaptureData data = Samples.simulated("closed-100");
        ClosedFit fit = ClosedModel.parse(name).fit(data);
        assertThat(fit.status()).isEqualTo(Status.OK);
        assertThat(fit.goodnessOfFit().deviance().orElseThrow())
                .isLessThanOrEqualTo(
                        ClosedModel.mt().fit(data).goodnessOfFit().deviance().orElseThrow() + 1e-6);
        assertThat(fit.interval(0.95).contains(fit.abundance().orElseThrow().estimate()))
                .isTrue();
    }

    @Test
    void aLongSparseSummaryGivesTheFitOfItsHistoriesEvenWithPoissonTerms() {
        Histories data = ClosedStudy.of(60, 60, 1 / 30.0).simulate(25).data();
        ClosedFit fit = ClosedModel.parse("Mth Poisson2").fit(data);
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertSame(ClosedModel.parse("Mth Poisson2").fit(data.summary()).abundance(), fit.abundance());
    }

    @Test
    void twoHundredOccasionsAndHugeCountsAreOrdinaryInput() {
        ClosedFit lengthy = ClosedModel.parse("Mth Darroch")
                .fit(ClosedStudy.of(1000, 200, 0.01).simulate(1).data());
        assertThat(lengthy.abundance().orElseThrow().estimate()).isBetween(900.0, 1100.0);
        ClosedFit huge = ClosedModel.parse("Mh Normal")
                .fit(Frequencies.of(143e6, 149e6, 85e6, 55e6, 19e6, 5e6).withOccasions(6));
        assertClose(
                huge.abundance().orElseThrow().estimate() / 1e6,
                ClosedModel.parse("Mh Normal")
                        .fit(six)
                        .abundance()
                        .orElseThrow()
                        .estimate(),
                1e-5);
    }

    @Property(seed = "6")
    void sparseDataGiveAnEstimateOrAReason(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 3 + random.nextInt(4));
        List<ClosedModel> models = new ArrayList<>(ClosedModel.standard(data));
        models.addAll(List.of(
                ClosedModel.mtb(),
                ClosedModel.parse("Mth Normal"),
                ClosedModel.parse("Mh Chao").unconstrained()));
        ClosedModel plain = models.get(random.nextInt(models.size()));
        ClosedFit fit =
                (plain.hasBiasCorrection(data) && random.nextInt(4) == 0 ? plain.biasCorrected() : plain).fit(data);
        assertThat(fit.status()).as(fit.name()).isNotEqualTo(Status.FAILED);
        assertThat(fit.status() == Status.OK || !fit.warnings().isEmpty()).isTrue();
        assertThat(fit.abundance().isPresent()).isEqualTo(fit.status().isEstimable());
        fit.abundance()
                .ifPresent(size -> assertThat(size.estimate()).as(fit.name()).isGreaterThanOrEqualTo(data.captured()));
        if (fit.hasProfile()) {
            Interval limits = fit.interval(0.95);
            assertThat(limits.contains(fit.profile().estimate()))
                    .as("%s %s", fit, limits)
                    .isTrue();
            if (Double.isFinite(limits.upper())) {
                assertClose(fit.profile().logLikelihood(limits.upper())[0], -1.920729, 1e-3);
            }
        }
    }
}
