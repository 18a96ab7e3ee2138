package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.Status;

class FastCandidateTest {

    private static final int[] MAIN_EFFECTS = {1, 2, 4};

    private static FastCandidate mainEffects(Heterogeneity heterogeneity, double chat) {
        return FastCandidate.of(new ListTable(3, Tables.threeLists(), heterogeneity, chat), MAIN_EFFECTS);
    }

    private static void assertFit(Candidate fit, double abundance, double variance, double aic) {
        assertThat(fit.status()).isEqualTo(Status.OK);
        assertClose(fit.abundance(), abundance, 1e-8);
        assertClose(fit.variance(), variance, 1e-6);
        assertClose(fit.goodnessOfFit().aic().orElseThrow(), aic, 1e-10);
    }

    @Test
    void fitsAreThoseOfRsGlm() {
        assertFit(mainEffects(null, 1), 425.5982818708446, 929.5870973876126, 55.4389515639201);
        assertFit(mainEffects(null, 1).plus(3), 500, 8000 / 3.0, 46.80260260858122);
        assertFit(mainEffects(Heterogeneity.darroch(), 1), 458.6137258285258, 11880.250744959609, 57.3165260558995);
    }

    @Test
    void overdispersionMultipliesTheWholeVariance() {
        assertClose(
                mainEffects(null, 2.5).variance(), 2.5 * mainEffects(null, 1).variance(), 1e-14);
    }

    @Test
    void emptyCellsGiveALimitOrNoEstimate() {
        ListTable noOverlap = new ListTable(2, new double[] {0, 5, 7, 0}, null, 1);
        assertThat(FastCandidate.of(noOverlap, new int[] {1, 2}).rulesOutLarger())
                .isTrue();
        FastCandidate nested = FastCandidate.of(new ListTable(2, new double[] {0, 0, 7, 3}, null, 1), new int[] {1, 2});
        assertThat(nested.status()).isEqualTo(Status.BOUNDARY);
        assertThat(nested.abundance()).isEqualTo(10);
    }

    @Test
    void theFitMatchesEveryMarginOfCountsOfVeryDifferentSizes() {
        ModelSpace space = new ModelSpace(5, 4, Set.of());
        for (int seed = 0; seed < 200; seed++) {
            ListTable table = new ListTable(5, Tables.wide(5, seed), null, 1);
            FastCandidate fit = FastCandidate.of(table, Tables.randomModel(space, new Random(seed)));
            assertThat(fit.status()).as("seed %d", seed).isNotEqualTo(Status.FAILED);
            if (fit.status().isEstimable()) {
                double[] fitted = fit.fittedMargins();
                for (int term : fit.terms()) {
                    assertClose(fitted[term], table.margins[term], 1e-8);
                }
            }
        }
    }
}
