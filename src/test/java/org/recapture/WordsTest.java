package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({"wieght,weight", "weigh,weight", "m,M"})
    void aSlipGetsTheNearestName(String typed, String nearest) {
        assertThat(Words.didYouMean(typed, List.of("M", "weight", "site"))).contains(Words.quote(nearest));
    }

    @ParameterizedTest
    @CsvSource({"F", "colour"})
    void anotherNameGetsNone(String typed) {
        assertThat(Words.didYouMean(typed, List.of("M", "weight", "site"))).isEmpty();
    }
}
