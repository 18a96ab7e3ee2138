package org.recapture.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Status;

class IrlsTest {
    /** A two by two table with both main effects. */
    private static final ListedDesign TABLE = ListedDesign.ofRows(4, 3, cell -> new double[] {1, cell >> 1, cell & 1});

    private static final List<String> NAMES = List.of("intercept", "row", "column");

    private static GlmSolution solve(boolean[] bounded, double chat, double... counts) {
        return new Irls(bounded, chat).solve(TABLE, Observations.of(TABLE, counts), new double[3]);
    }

    @Test
    void independenceIsFittedFromTheMargins() {
        GlmSolution fit = solve(new boolean[3], 2, 10, 20, 30, 40);
        assertClose(Math.exp(fit.linearPredictor(1, 1, 0)), 70 * 40 / 100.0, 1e-10);
        assertClose(fit.variance(new double[] {0, 1, 0}), 2 * (1 / 30.0 + 1 / 70.0), 1e-9);
    }

    @Test
    void aBoundedCoefficientThatWouldBeNegativeIsHeld() {
        GlmSolution fit = solve(new boolean[] {false, true, false}, 1, 30, 40, 10, 20);
        assertThat(fit.coefficients(NAMES, 1))
                .map(Coefficient::state)
                .containsExactly(Coefficient.State.HELD, Coefficient.State.FREE);
        assertThat(fit.goodnessOfFit().parameters()).isEqualTo(2);
        assertClose(Math.exp(fit.linearPredictor(1, 1, 0)), 20, 1e-10);
    }

    @Test
    void anEmptyRowVanishesAndTheRestKeepsItsFit() {
        GlmSolution fit = solve(new boolean[3], 1, 10, 20, 0, 0);
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.linearPredictor(1, 1, 0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertClose(fit.linearPredictor(0, 0, 1), Math.log(2), 1e-10);
        assertThat(VanishingCells.kept(TABLE, new double[] {10, 20, 0, 0})).containsExactly(0, 1);
    }

    @Test
    void anAddedCellIsFittedAsIfItHadBeenThere() {
        GlmSolution fit = solve(new boolean[3], 1, 10, 20, 30, 40);
        // The first cell now stands twice, so the row and column that it is in hold 16 more.
        AddedCell.Refit refit = fit.withCell(new double[] {1, 0, 0}, 0).refit(16, fit.finitePart());
        double[] b = refit.coefficients();
        assertClose(2 * Math.exp(refit.logMean()) + Math.exp(b[0] + b[2]), 46, 1e-9);
        assertClose(2 * Math.exp(refit.logMean()) + Math.exp(b[0] + b[1]), 56, 1e-9);
    }
}
