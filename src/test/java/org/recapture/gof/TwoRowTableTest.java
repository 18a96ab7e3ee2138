package org.recapture.gof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Distributions;

class TwoRowTableTest {
    @Test
    void aThickTableHasPearsonsStatistic() {
        TwoRowTable table = new TwoRowTable(new double[] {30, 10}, new double[] {20, 40});
        // N (ad - bc)^2 over the product of the four totals.
        assertClose(table.statistic(), 100 * 1e6 / (40 * 60 * 50 * 50), 1e-12);
        assertClose(table.unbiasedPearson(), 0.99 * table.statistic(), 1e-12);
        assertClose(table.excess(), 10, 1e-12);
        assertClose(table.variance(), 40.0 * 60 * 50 * 50 / (100 * 100 * 99), 1e-12);
        assertThat(table.z()).isPositive();
    }

    @Test
    void aThinTableHasFishersP() {
        TwoRowTable table = new TwoRowTable(new double[] {3, 0}, new double[] {0, 3});
        assertThat(table.isThin()).isTrue();
        // Two of the 20 ways to choose three of six are as extreme.
        assertClose(Distributions.chiSquareTail(table.statistic(), 1), 0.1, 1e-9);
    }

    @Test
    void anEmptyRowLeavesNoTest() {
        TwoRowTable table = new TwoRowTable(new double[] {0, 0}, new double[] {4, 3});
        assertThat(List.of(table.df(), table.statistic())).containsExactly(0, 0.0);
    }

    @Test
    void theLastColumnMergesFirstAndThenTheSmallerEnd() {
        TwoRowTable merged = new TwoRowTable(new double[] {1, 10, 10, 5, 1}, new double[] {1, 10, 10, 5, 1}).merged();
        assertThat(merged.top()).containsExactly(11, 10, 6);
        double[] thinAtTheEnd = {9, 10, 10, 0.5, 0.5};
        assertThat(new TwoRowTable(thinAtTheEnd, thinAtTheEnd).merged().top()).containsExactly(9, 10, 11);
    }

    @Test
    void fishersTestCountsBothTails() {
        // The chances of 0 to 3 in the top left cell are 84, 108, 27 and 1 in 220.
        TwoRowTable table = new TwoRowTable(new double[] {0, 3}, new double[] {3, 6});
        assertClose(Distributions.chiSquareTail(table.statistic(), 1), 112.0 / 220, 1e-9);
        assertClose(table.z(), -Math.sqrt(table.statistic()), 1e-12);
    }

    @Test
    void aPTooSmallForTheNormalQuantileStillHasItsStatistic() {
        double statistic = new TwoRowTable(new double[] {30, 0}, new double[] {0, 1000}).statistic();
        assertClose(
                Math.log(Erf.erfc(Math.sqrt(statistic / 2))),
                -CombinatoricsUtils.binomialCoefficientLog(1030, 30),
                1e-7);
    }

    @Test
    void eachColumnButOneIsADegreeOfFreedomUnlessOneIsEmpty() {
        assertThat(new TwoRowTable(new double[] {9, 8, 7}, new double[] {7, 8, 9}).df())
                .isEqualTo(2);
        assertThat(new TwoRowTable(new double[] {9, 0}, new double[] {7, 0}).df())
                .isZero();
    }
}
