package org.recapture.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class PivotsTest {
    private static double[][] rows(DoubleFunction<double[]> ofValue) {
        return Arrays.stream(new double[] {3, 9, 4, 1, 5}).mapToObj(ofValue).toArray(double[][]::new);
    }

    @Test
    void aLineIsSpannedByItsEndsHoweverItIsCoded() {
        assertThat(Pivots.of(rows(x -> new double[] {1, x}))).containsExactly(1, 3);
        assertThat(Pivots.of(rows(x -> new double[] {2e7 - x, 1}))).containsExactly(1, 3);
        assertThat(Pivots.of(rows(x -> new double[] {1, x, 2 * x + 1}))).containsExactly(1, 3);
    }

    @Test
    void theEarlierOfTwoEqualRowsIsChosen() {
        assertThat(Pivots.of(rows(x -> new double[] {1, x % 2}))).containsExactly(0, 2);
    }

    @Test
    void noRowsHaveNoPivots() {
        assertThat(Pivots.of(new double[0][])).isEmpty();
    }
}
