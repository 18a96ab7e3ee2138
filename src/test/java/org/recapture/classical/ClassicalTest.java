package org.recapture.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;

import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Summary;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;

class ClassicalTest {
    @Test
    void petersensEstimateIsMtsWithTwoOccasions() {
        CaptureData data = Samples.simulated("closed-2");
        assertClose(
                Petersen.of(data).petersen().orElseThrow().estimate(),
                ClosedModel.mt().fit(data).abundance().orElseThrow().estimate(),
                1e-10);
        Samples.assertSame(
                Petersen.of(data).chapman(),
                ClosedModel.mt().biasCorrected().fit(data).abundance());
    }

    @Test
    void jollysErrorsAreThoseOfTheUnconstrainedLogLinearModel() {
        CaptureData data = Samples.paper("burnet-histories");
        OpenFit fit = OpenModel.jollySeber().unconstrained().fit(data);
        JollySeber jolly = JollySeber.of(data).unadjusted();
        Samples.assertSame(jolly.abundance().get(2), fit.abundance(3));
        Samples.assertSame(jolly.survival().get(1), fit.survival(2));
    }

    @Test
    void impossibleCountsNameTheRowAndTheRule() {
        assertThatThrownBy(() -> Census.builder(10, 8).recaptured(0, 9).build())
                .hasMessageContaining("Row 2")
                .hasMessageContaining("9 recaptured cannot exceed the 8 caught");
        assertThatThrownBy(() -> Census.builder(3, 8).recaptured(0, 5).build())
                .hasMessageContaining("3 marked animals at large");
        assertThatThrownBy(() -> Census.builder(9, 8, 7)
                        .recaptured(0, 5, 1)
                        .seenAgain(4, 2, 0)
                        .build())
                .hasMessageContaining("Row 2")
                .hasMessageContaining("seen again");
        assertThatThrownBy(() -> Census.builder(9, 8).times(2, 2).build()).hasMessageContaining("must increase");
        assertThatThrownBy(() -> Petersen.of(10, 20, 11)).hasMessageContaining("cannot exceed");
        assertThatThrownBy(() ->
                        Summary.of(new double[] {3, 1}, new double[] {2, 2}, new double[] {1, 3}, new double[] {2, 4}))
                .hasMessageContaining("5 captures");
    }

    @Test
    void jacksonRefusesACensusThatMarksAgain() {
        assertThatThrownBy(() -> Jackson.of(Samples.paper("sunfish-census")))
                .hasMessageContaining("releases new marks");
    }

    @Test
    void keepingOccasionsKeepsALossOnlyWithItsLastCapture() {
        Histories data = Histories.builder(3)
                .addLost(History.of("110"), 2)
                .addLost(History.of("101"), 3)
                .add("010", 4)
                .build()
                .withIntervals(2, 5)
                .keep(1, 3);
        assertThat(data.captured()).isEqualTo(5);
        assertThat(data.losses()).isEqualTo(3);
        assertThat(data.times()).containsExactly(1, 8);
    }

    @Property(seed = "10")
    void thinDataLeaveAValueEmptyOnlyWithAReason(@ForAll long seed) {
        Histories data = Samples.sparse(new Random(seed), 5);
        JollySeber jolly = JollySeber.of(data).unadjusted();
        assertThat(jolly.abundance().subList(1, 4).stream().allMatch(Optional::isPresent)
                        || !jolly.warnings().isEmpty())
                .isTrue();
        ManlyParr manly = ManlyParr.of(data, ManlyParr.Variant.MODIFIED);
        assertThat(manly.survival().subList(0, 3).stream().allMatch(Optional::isPresent)
                        || !manly.warnings().isEmpty())
                .isTrue();
        Schnabel schnabel = Schnabel.of(data);
        assertThat((schnabel.mt().isPresent()
                                && schnabel.m0().isPresent()
                                && schnabel.schnabelMl().isPresent())
                        || !schnabel.warnings().isEmpty())
                .isTrue();
        FisherFord ford = FisherFord.of(data);
        assertThat(ford.survivalRate().isPresent() || !ford.warnings().isEmpty())
                .isTrue();
        Bailey bailey = Bailey.of(data.keep(1, 2, 3));
        assertThat(bailey.abundance().stream().allMatch(Optional::isPresent)
                        || !bailey.warnings().isEmpty())
                .isTrue();
    }

    @Test
    void anEstimateThatIsMadeTwiceIsEqualUnlessItsLimitsDiffer() {
        CaptureData data = Samples.simulated("open-6");
        Schnabel poisson = Schnabel.of(data).withLimits(LimitsMethod.POISSON);
        assertThat(Schnabel.of(data).withLimits(LimitsMethod.POISSON).schnabel())
                .isEqualTo(poisson.schnabel())
                .isNotEqualTo(poisson.withLimits(LimitsMethod.NORMAL).schnabel());
        assertThat(JollySeber.of(data).withManlyLimits().survival())
                .isEqualTo(JollySeber.of(data).withManlyLimits().survival())
                .isNotEqualTo(JollySeber.of(data).survival());
    }
}
