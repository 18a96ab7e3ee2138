package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.recapture.design.Heterogeneity;

class DualBoundTest {

    @Test
    void theBoundIsJustAboveTheMaximum() {
        ListTable table = new ListTable(3, Tables.threeLists(), Heterogeneity.darroch(), 1);
        FastCandidate inside = FastCandidate.of(table, new int[] {1, 2, 4});
        double kernel = inside.plus(3).goodnessOfFit().kernel();
        assertThat(Ceiling.of(table).of(new int[] {1, 2, 4, 3}, inside, Double.NEGATIVE_INFINITY))
                .isBetween(kernel, kernel + 0.1);
    }

    @Test
    void itIsNeverBelowTheMaximumOnCountsOfVeryDifferentSizes() {
        ModelSpace space = new ModelSpace(5, 4, Set.of());
        int finite = 0;
        for (int seed = 0; seed < 200; seed++) {
            ListTable table = new ListTable(5, Tables.wide(5, seed), null, 1);
            FastCandidate large = FastCandidate.of(table, Tables.randomModel(space, new Random(seed)));
            if (large.status().isEstimable()) {
                double bound = Ceiling.of(table)
                        .of(large.terms(), FastCandidate.of(table, space.root), Double.NEGATIVE_INFINITY);
                assertThat(bound)
                        .as("seed %d", seed)
                        .isGreaterThanOrEqualTo(large.goodnessOfFit().kernel());
                finite += Double.isFinite(bound) ? 1 : 0;
            }
        }
        assertThat(finite).isGreaterThan(100);
    }
}
