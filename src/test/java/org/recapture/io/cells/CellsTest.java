package org.recapture.io.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    @Test
    void aPlainNumberIsReadToTheLastBit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 10_000; i++) {
            String cell = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                    .toPlainString();

            assertThat(Cells.number(cell)).as(cell).isEqualTo(Double.parseDouble(cell));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "-.", "1-2", "1.2.3", "12a"})
    void signsAloneAreNoNumber(String cell) {
        assertThat(Cells.number(cell)).isNaN();
    }
}
