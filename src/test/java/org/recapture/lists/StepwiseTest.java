package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class StepwiseTest {

    private static List<Stepwise.Step> path(double threshold, double... counts) {
        return Stepwise.path(new ListTable(3, counts, null, 1), new ModelSpace(3, 2, Set.of()), threshold);
    }

    @Test
    void itAddsThePairWithTheSmallestTailWhileThatIsBelowTheThreshold() {
        // Under independence a pair's overlap is the product of the lists' sizes over the abundance, here that of R's
        // glm.
        double tail = 1 - new PoissonDistribution(121 * 98 / 425.5982818708446).cumulativeProbability(38);
        List<Stepwise.Step> path = path(1.01 * tail, Tables.threeLists());
        assertThat(path).hasSize(2);
        assertThat(path.get(1).model().terms()).containsExactly(1, 2, 4, 3);
        assertClose(path.get(1).pValue(), tail, 1e-7);
        assertThat(path(0.99 * tail, Tables.threeLists())).hasSize(1);
    }

    @Test
    void itSkipsAPairThatWouldLeaveNoEstimate() {
        List<Stepwise.Step> path = path(1, 0, 40, 30, 6, 20, 0, 0, 0);
        assertThat(path).hasSize(3);
        assertThat(path.get(2).model().terms()).containsExactlyInAnyOrder(1, 2, 4, 5, 6);
        assertClose(path.get(2).model().abundance(), 96 + 40 * 30 / 6.0, 1e-8);
    }
}
