package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.design.Heterogeneity;

class ListTableTest {
    private static final int[] TWO_PAIRS = {1, 2, 4, 3, 5};
    private static final int[] ALL_PAIRS = {1, 2, 4, 3, 5, 6};

    @Test
    void theFirstListIsTheLowestBit() {
        assertThat(ListTable.counts(Samples.histories("100:5 011:2"))).containsExactly(0, 5, 0, 0, 0, 0, 2, 0);
    }

    @Test
    void aSquareAddsNoParameterToAllThePairsButAPowerDoes() {
        ListTable square = new ListTable(3, Tables.threeLists(), Heterogeneity.darroch(), 1);
        ListTable power = new ListTable(3, Tables.threeLists(), Heterogeneity.poisson(2), 1);
        assertThat(square.parameters(TWO_PAIRS)).isEqualTo(7);
        assertThat(square.parameters(ALL_PAIRS)).isEqualTo(7);
        assertThat(power.parameters(ALL_PAIRS)).isEqualTo(8);
    }
}
