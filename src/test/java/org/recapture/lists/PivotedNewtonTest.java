package org.recapture.lists;

import static org.recapture.Samples.assertClose;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class PivotedNewtonTest {

    private static MarginNewton.Solution fit(double[] counts, int... terms) {
        ListTable table = new ListTable(3, counts, null, 1);
        BitSet cells = new BitSet();
        cells.set(1, 8);
        return PivotedNewton.maximize(table, LiveColumns.of(table, cells, terms));
    }

    @Test
    void anOrdinaryFitIsThatOfRsGlm() {
        MarginNewton.Solution solution = fit(Tables.threeLists(), 1, 2, 4);
        double unseen = Math.exp(solution.logMeans()[0]);
        assertClose(unseen, 165.5982818708446, 1e-10);
        assertClose(unseen + unseen * unseen * solution.variance(), 929.5870973876126, 1e-6);
        assertClose(solution.total(), 260, 1e-12);
    }

    @Test
    void aSaturatedFitHasItsClosedFormOverThirtyPowersOfTen() {
        double[] y = {0, 1e15, 3, 1e-15, 2e14, 7, 5e-9, 1e13};
        MarginNewton.Solution solution = fit(y, 1, 2, 4, 3, 5, 6);
        assertClose(solution.logMeans()[0], Math.log(y[1] * y[2] * y[4] * y[7] / (y[3] * y[5] * y[6])), 1e-12);
        assertClose(
                solution.variance(),
                Arrays.stream(y).skip(1).map(count -> 1 / count).sum(),
                1e-8);
    }
}
