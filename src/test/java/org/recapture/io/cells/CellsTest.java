package org.recapture.io.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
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

    @Test
    void aLongNumberNearlyHalfwayBetweenTwoDoublesRoundsRightly() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 100_000; i++) {
            double below = Math.pow(10, random.nextDouble(-1, 17));
            BigDecimal halfway = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
            String cell = halfway.round(new MathContext(random.nextInt(16, 20))).toPlainString();

            assertThat(Cells.number(cell)).as(cell).isEqualTo(Double.parseDouble(cell));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "-.", "1-2", "1.2.3", "12a"})
    void signsAloneAreNoNumber(String cell) {
        assertThat(Cells.number(cell)).isNaN();
    }
}
