package org.recapture.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;

class SimulationTest {
    private static final int UNITS = 40_000;

    /** Within four standard deviations of a binomial count. */
    private static void assertBinomial(double count, double trials, double probability) {
        assertThat(count)
                .isCloseTo(trials * probability, within(4 * Math.sqrt(trials * probability * (1 - probability))));
    }

    @Test
    void theSeedFixesTheData() {
        for (Study study : List.<Study>of(ClosedStudy.of(200, 4, 0.3), OpenStudy.of(200, 4, 0.3))) {
            assertThat(study.simulate(1)).isEqualTo(study.simulate(1)).isNotEqualTo(study.simulate(2));
        }
    }

    @Test
    void firstCapturesAndRecapturesHaveTheirOwnProbabilities() {
        Histories data = ClosedStudy.of(UNITS, 2, 0.2, 0.5)
                .withRecapture(0.9)
                .simulate(1)
                .data();
        assertBinomial(data.count(History.of("11")), UNITS, 0.2 * 0.9);
        assertBinomial(data.count(History.of("10")), UNITS, 0.2 * 0.1);
        assertBinomial(data.count(History.of("01")), UNITS, 0.8 * 0.5);
    }

    @Test
    void aBehaviourEffectShiftsTheLogit() {
        Histories data = ClosedStudy.of(UNITS, 2, 0.5)
                .withBehaviour(Math.log(3))
                .simulate(1)
                .data();
        assertBinomial(data.count(History.of("11")), UNITS, 0.5 * 0.75);
    }

    @Test
    void anOpenPopulationHoldsItsSurvivorsAndArrivals() {
        List<Double> present = OpenStudy.of(UNITS, 2, 0.3)
                .withSurvival(0.6)
                .withArrivals(5000)
                .simulate(1)
                .abundance();
        assertThat(present.get(0)).isEqualTo(UNITS);
        assertBinomial(present.get(1) - 5000, UNITS, 0.6);
    }

    @Test
    void aUnitThatIsLostIsNeverSeenAgain() {
        Histories data = OpenStudy.of(300, 4, 0.5).withLosses(1).simulate(1).data();
        assertThat(data.frequencies().mostCaptures()).isEqualTo(1);
        assertThat(data.losses()).isEqualTo(data.captured());
    }

    @Test
    void theLevelSetsTheCoverageAndNothingElse() {
        ClosedStudy study = ClosedStudy.of(300, 4, 0.3);
        Performance usual = Simulation.of(200, 1).run(study, ClosedModel.m0());
        Performance half = Simulation.of(200, 1).withLevel(0.5).run(study, ClosedModel.m0());
        assertBinomial(200 * usual.coverage(), 200, 0.95);
        assertBinomial(200 * half.coverage(), 200, 0.5);
        assertThat(half.mean()).isEqualTo(usual.mean());
        assertThat(usual.bias()).isCloseTo(0, within(4 * usual.spread() / Math.sqrt(200)));
    }

    @Test
    void impossibleStudiesAreRefused() {
        assertThatThrownBy(() -> ClosedStudy.of(100, 3, 1.5))
                .hasMessageContaining("not a possible capture probability");
        assertThatThrownBy(() -> OpenStudy.of(100, 4, 0.5).withSurvival(0.8, 0.9))
                .hasMessageContaining("Give one for all, or 3");
    }

    @Test
    void aStudyPrintsItsSettings() {
        assertThat(ClosedStudy.of(400, 2, 0.2, 0.3).withNormalHeterogeneity(0.8))
                .hasToString("A closed study of 400 units on 2 occasions: capture 0.2, 0.3; normal heterogeneity 0.8");
        assertThat(OpenStudy.of(500, 6, 0.4).withSurvival(0.8).toString()).contains("500 units", "survival 0.8;");
    }
}
