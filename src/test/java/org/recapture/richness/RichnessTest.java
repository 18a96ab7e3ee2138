package org.recapture.richness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.InvalidInputException;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.stats.Estimate;

class RichnessTest {
    /** 20 species and 35 individuals. */
    private static final Frequencies SAMPLE = Frequencies.of(10, 5, 5);

    @Test
    void chaosBoundAddsTheSquaredSingletonsOverTwiceTheDoubletons() {
        Estimate chao = Richness.of(SAMPLE).chao1();
        // Chao's factor for a finite sample of n is a = (n - 1) / n.
        double a = 34.0 / 35;
        assertThat(chao.estimate()).isCloseTo(20 + a * 100 / 10, within(1e-9));
        // With r = f1 / f2, the variance is f2 (a r^2 / 2 + a^2 r^3 + a^2 r^4 / 4).
        assertThat(chao.stderr()).isCloseTo(Math.sqrt(5 * (a * 2 + a * a * (8 + 4))), within(1e-9));
    }

    @Test
    void withoutDoubletonsTheBoundIsBiasCorrected() {
        assertThat(Richness.of(Frequencies.of(4, 0, 6)).chao1().estimate())
                .isCloseTo(10 + (21.0 / 22) * 4 * 3 / 2, within(1e-9));
    }

    @Test
    void theJackknivesOfHistoriesCountOccasions() {
        Richness richness = Richness.of(Histories.of("1000", "0100", "0010", "1100", "1111"));
        assertThat(richness.jackknife1().estimate()).isCloseTo(5 + 3 * 3 / 4.0, within(1e-9));
        assertThat(richness.jackknife2().estimate()).isCloseTo(5 + 3 * 5 / 4.0 - 4 / 12.0, within(1e-9));
    }

    @Test
    void aSampleOfSingletonsWarnsThatItSetsNoUpperBound() {
        assertThat(Richness.of(Frequencies.of(8)).warnings()).anyMatch(warning -> warning.contains("no upper bound"));
        assertThat(Richness.of(SAMPLE).warnings()).isEmpty();
    }

    @Test
    void aSampleOfEveryIndividualHasSeenEverySpecies() {
        PrietoEstimates all = Richness.of(SAMPLE).withPopulation(35);
        assertThat(List.of(all.s1(), all.s2(), all.s3(), all.s4()))
                .map(Estimate::estimate)
                .containsOnly(20.0);
        assertThatThrownBy(() -> Richness.of(SAMPLE).withPopulation(34)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void prietosSecondEstimateExpectsTheSpeciesThatWereSeen() {
        double species = Richness.of(SAMPLE).withPopulation(350).s2().estimate();
        assertThat(species * (1 - Math.pow(0.9, 350 / species))).isCloseTo(20, within(1e-6));
    }

    @Test
    void theOccupancyEstimateExpectsTheMeanOfTheReplicates() {
        double individuals =
                ReplicateSamples.of(50, 39, 41, 40).occupancy().orElseThrow().estimate();
        assertThat(individuals * (1 - Math.pow(1 - 1 / individuals, 50))).isCloseTo(40, within(1e-6));
    }

    @Test
    void replicatesWithoutARepeatGiveNoEstimate() {
        ReplicateSamples samples = ReplicateSamples.of(10, 10, 10);
        assertThat(samples.occupancy()).isEmpty();
        assertThat(samples.warnings()).singleElement().asString().contains("cannot be estimated");
    }
}
