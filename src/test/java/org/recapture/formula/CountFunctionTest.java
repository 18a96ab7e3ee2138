package org.recapture.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;

class CountFunctionTest {
    @Test
    void itIsArithmeticOnTheNumberOfCaptures() {
        assertThat(CountFunction.parse("h(k^3 / 6)").applyAsDouble(3)).isEqualTo(4.5);
    }

    @ParameterizedTest
    @CsvSource({"h(w^2),expected k", "k^2,h(", "h(k) + 1,nothing more"})
    void anythingElseIsRefused(String text, String message) {
        assertThatThrownBy(() -> CountFunction.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
