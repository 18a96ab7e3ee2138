package org.recapture.io.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissingCodesTest {
    private static List<Double> found(String values) {
        MissingCodes codes = new MissingCodes();
        Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).forEach(codes::add);
        return codes.found();
    }

    @ParameterizedTest
    @CsvSource({
        "-999 18 22 25 31,-999",
        "18 22 25 31 9999,9999",
        "18 22 25 999.9,999.9",
        "0 1 0 1 9 9,9",
        "0 0 101 104 107 110 115 120,0",
        "5000 5000 1 2 3 4 5 6,5000"
    })
    void aCodeFarFromTheRestIsFound(String values, double code) {
        assertThat(found(values)).containsExactly(code);
    }

    @Test
    void oneCodeDoesNotHideAnother() {
        assertThat(found("-999 -99 18 22 25 31 33 9999")).containsExactly(-999.0, -99.0, 9999.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 0 0 1 2 3 5 8",
                "80 85 91 95 99 99",
                "-1 0 1 -1 0 1",
                "0 99 0 99",
                "1 2 3 4 5 6 5000",
                "-9 -4 2 8 15",
                "7"
            })
    void ordinaryValuesAreNot(String values) {
        assertThat(found(values)).isEmpty();
    }

    @Test
    void theEndsOfALongColumnAreKept() {
        MissingCodes codes = new MissingCodes();
        new Random(1).doubles(5000, 18, 80).forEach(codes::add);
        DoubleStream.of(-1, -1, 999).forEach(codes::add);
        assertThat(codes.found()).containsExactly(999.0);
        DoubleStream.of(-99, -99).forEach(codes::add);
        assertThat(codes.found()).containsExactly(-99.0, 999.0);
    }
}
