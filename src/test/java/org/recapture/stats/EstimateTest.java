package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;

class EstimateTest {

    private static final double Z = 1.95996398454005;

    private static void assertLimits(Estimate estimate, double lower, double upper) {
        assertThat(estimate.interval(0.95).lower()).isCloseTo(lower, within(1e-9));
        assertThat(estimate.interval(0.95).upper()).isCloseTo(upper, within(1e-9));
    }

    @Test
    void eachKindHasItsOwnLimits() {
        assertLimits(Estimate.of(10, 2), 10 - 2 * Z, 10 + 2 * Z);
        double factor = Math.exp(Z * Math.sqrt(Math.log(1.25)));
        assertLimits(Estimate.ofAbundance(100, 20, 60), 60 + 40 / factor, 60 + 40 * factor);
        // The odds are 1 to 4, and the logit's error is 0.16 / (0.2 * 0.8) = 1.
        assertLimits(Estimate.ofProbability(0.2, 0.16), 1 / (1 + 4 * Math.exp(Z)), 1 / (1 + 4 * Math.exp(-Z)));
        assertLimits(Estimate.of(10, 2).withLimitsWithin(8, 11), 8, 11);
    }

    @Test
    void anEstimateOnAnEdgeOrWithoutAnErrorHasNoLimits() {
        assertThat(List.of(
                        Estimate.of(3),
                        Estimate.of(3, Double.POSITIVE_INFINITY),
                        Estimate.ofAbundance(60, 1, 60),
                        Estimate.ofAbundance(70, 0, 60),
                        Estimate.ofProbability(0, 0.1),
                        Estimate.ofProbability(1, 0.1),
                        Estimate.ofProbability(0.5, 0),
                        Estimate.of(3, 1).withoutLimits()))
                .allMatch(estimate -> estimate.interval(0.9).equals(Interval.NONE));
    }

    @Test
    void independentAbundancesAddTheirVariances() {
        assertThat(Estimate.total(List.of(Estimate.of(30, 3), Estimate.of(50, 4)), 45))
                .isEqualTo(Estimate.ofAbundance(80, 5, 45));
    }

    @Test
    void anotherEstimateKeepsTheShapeButNotGivenLimits() {
        Estimate profiled = Estimate.ofAbundance(100, 20, 60)
                .withLimits(level -> new Interval(1, 2))
                .withLimitsWithin(0, 90);
        assertLimits(profiled, 1, 2);
        assertThat(profiled.like(80, 5))
                .isEqualTo(Estimate.ofAbundance(80, 5, 60).withLimitsWithin(0, 90));
    }

    private static List<Estimate> differentEstimates() {
        return List.of(
                Estimate.of(0.5),
                Estimate.of(0.5, 0.1),
                Estimate.of(0.5, 0.2),
                Estimate.of(0.6, 0.1),
                Estimate.ofProbability(0.5, 0.1),
                Estimate.ofAbundance(0.5, 0.1, 0.2),
                Estimate.ofAbundance(0.5, 0.1, 0.3),
                Estimate.of(0.5, 0.1).withLimitsWithin(0, 0.6),
                Estimate.of(0.5, 0.1).withLimitsWithin(0, 0.55),
                Estimate.of(0.5, 0.1).withoutLimits(),
                Estimate.of(0.5, 0.1).withLimits(level -> new Interval(0, level), "another source"));
    }

    @Test
    void estimatesAreEqualOnlyWithTheSameValueErrorAndLimits() {
        List<Estimate> estimates = differentEstimates();
        assertThat(estimates).isEqualTo(differentEstimates()).hasSameHashCodeAs(differentEstimates());
        for (Estimate one : estimates) {
            assertThat(estimates).filteredOn(one::equals).hasSize(1);
        }
    }

    @Test
    void equalityComputesNoLimits() {
        DoubleFunction<Interval> slow = level -> {
            throw new AssertionError("The limits were computed.");
        };
        Estimate plain = Estimate.of(1, 2);
        assertThat(plain.withLimits(slow))
                .isEqualTo(plain.withLimits(slow))
                .hasSameHashCodeAs(plain.withLimits(slow))
                .isNotEqualTo(plain);
    }

    @Test
    void theSameFitMadeTwiceHasEqualEstimates() {
        ClosedFit one = ClosedModel.mt().fit(Samples.paper("hiv"));
        ClosedFit other = ClosedModel.mt().fit(Samples.paper("hiv"));
        assertThat(one.abundance()).isPresent().isEqualTo(other.abundance());
        assertThat(one.coefficients()).isEqualTo(other.coefficients());
    }

    @Test
    void itPrintsItsErrorIfItHasOne() {
        assertThat(Estimate.of(3, 0.5)).hasToString("3 (stderr 0.5)");
        assertThat(Estimate.ifFinite(3).orElseThrow()).hasToString("3");
    }

    @Test
    void itRefusesWhatIsNoEstimateOrLevel() {
        assertThat(Estimate.ifFinite(Double.NaN)).isEmpty();
        assertThatThrownBy(() -> Estimate.of(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> Estimate.of(1, 1).interval(1)).hasMessageContaining("level is 1");
        assertThatThrownBy(() -> Estimate.of(1, 1).interval(0)).hasMessageContaining("level is 0");
        assertThatThrownBy(() -> Estimate.of(1).withLimits(null)).hasMessageContaining("'otherLimits' is null");
    }

    @Test
    void anIntervalHoldsItsEnds() {
        Interval interval = new Interval(1, 2);
        assertThat(List.of(0.9, 1.0, 2.0, 2.1)).filteredOn(interval::contains).containsExactly(1.0, 2.0);
    }
}
