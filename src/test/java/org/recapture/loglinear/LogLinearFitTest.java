package org.recapture.loglinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

class LogLinearFitTest {
    private static final CaptureData CLOSED = Samples.simulated("closed-6");
    private static final double[] EFFORT = {3, 3, 2, 4, 2, 3};

    private static double[] shifted(double shift) {
        return Arrays.stream(EFFORT).map(value -> value + shift).toArray();
    }

    private static ClosedFit byMatrix(double[] effort) {
        double[][] rows = History.all(6).stream()
                .map(history -> new double[] {
                    history.captures(),
                    IntStream.rangeClosed(1, 6)
                            .filter(history::caught)
                            .mapToDouble(j -> effort[j - 1])
                            .sum()
                })
                .toArray(double[][]::new);
        return ClosedModel.of("line", List.of("effort.level", "effort"), rows).fit(CLOSED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2018, 1e5, 4.5e6, 20_180_000})
    void aLineInADateIsTheLineInItsDays(double shift) {
        ModelDesign<ClosedFit> mt = ClosedModel.mt().design(CLOSED);
        ClosedFit near = mt.linearIn("effort", EFFORT).fit(CLOSED);
        Estimate slope = near.coefficient("effort").estimate().orElseThrow();
        double level = near.coefficient("effort.level").estimate().orElseThrow().estimate();
        for (ClosedFit far : List.of(mt.linearIn("effort", shifted(shift)).fit(CLOSED), byMatrix(shifted(shift)))) {
            assertSame(far.abundance(), near.abundance());
            assertClose(far.interval(0.95).upper(), near.interval(0.95).upper(), 1e-7);
            assertSame(far.coefficient("effort").estimate(), Optional.of(slope));
            assertClose(
                    far.coefficient("effort.level").estimate().orElseThrow().estimate(),
                    level - shift * slope.estimate(),
                    1e-6);
            assertClose(Math.sqrt(far.covariance().get(2, 2)), slope.stderr(), 1e-6);
            assertClose(
                    far.profileInterval("effort", 0.95).upper(),
                    near.profileInterval("effort", 0.95).upper(),
                    1e-6);
            assertThat(far.warnings()).isEmpty();
            assertClose(
                    far.fitTest().orElseThrow().pValue(),
                    near.fitTest().orElseThrow().pValue(),
                    1e-6);
        }
        assertSame(
                mt.linearIn("effort", shifted(shift))
                        .fit(CLOSED)
                        .captureProbabilities()
                        .get(3),
                near.captureProbabilities().get(3));
    }

    @Test
    void anOpenModelReadsItsValuesThroughTheCentring() {
        CaptureData data = Samples.simulated("open-6");
        ModelDesign<OpenFit> design = OpenModel.jollySeber().design(data);
        OpenFit near = design.linearIn("effort", EFFORT).fit(data);
        OpenFit far = design.linearIn("effort", shifted(20_180_000)).fit(data);
        assertSame(far.abundance(3), near.abundance(3));
        assertSame(far.survival(2), near.survival(2));
        assertClose(
                LikelihoodRatio.test(far, design.fit(data)).statistic(),
                LikelihoodRatio.test(near, design.fit(data)).statistic(),
                1e-6);
    }

    @Test
    void centringLeavesAnUndeterminedSizeUndetermined() {
        ModelDesign<ClosedFit> line = ClosedModel.mt().design(CLOSED).linearIn("effort", shifted(20_180_000));
        assertThat(line.plus(Term.ofCaptures("seen", k -> Math.min(k, 1)))
                        .fit(CLOSED)
                        .status())
                .isEqualTo(Status.UNESTIMABLE);
    }
}
