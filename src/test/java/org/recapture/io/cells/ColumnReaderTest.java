package org.recapture.io.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.LOG;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.Samples;
import org.recapture.data.Covariate;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

class ColumnReaderTest {
    /** A table with a unit for each of the values, which spaces part. */
    private static String weights(String values, String separator) {
        return Arrays.stream(("w " + values).split(" "))
                .map(value -> '"' + value + (value.equals("w") ? "\",c1,c2" : "\",1,0").replace(",", separator))
                .collect(Collectors.joining("|"));
    }

    private static List<Double> numbers(String lines, ReadOptions options) {
        Covariate read = read(lines, options.withCovariates("w")).units().get("w");
        return IntStream.range(0, read.size()).mapToObj(read::value).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.234 2.345 12.500|,|1.234",
                "1.234 2 3.456|,|1.234",
                "1,234 0,987 2|,|1.234",
                "1,234 2,345|;|1.234",
                "1.234 2.345|;|1.234",
                "1,234 987,5 650,25|;|1.234",
                "1,234 987 1,234,567|,|1234",
                "1,234 987.5|,|1234",
                "1.234 987 2.345,5|;|1234",
                "-1,234 -987 -12,345.5|,|-1234",
                "1.234 987,5|;|1234"
            })
    void theColumnSettlesWhatItsMarkMeans(String values, String separator, double first) {
        assertThat(numbers(weights(values, separator), DEFAULTS)).first().isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,234 987|,",
                "1,234 987|;",
                "1.234 987|;",
                "1.234 987|,",
                "1,234 2,345|,",
                "25.400 1 987|,",
                "1,234 987 650 18,4|,",
                "-1,234 -987|,"
            })
    void otherwiseTheNumberIsRefusedUntilAnOptionSettlesIt(String values, String separator) {
        String lines = weights(values, separator);
        assertThatThrownBy(() -> numbers(lines, DEFAULTS))
                .hasMessageContainingAll("line 2, column w", "thousands separator", "withDecimalMark('.')");
        double withPoint = numbers(lines, DEFAULTS.withDecimalMark('.')).get(0);
        double withComma = numbers(lines, DEFAULTS.withDecimalMark(',')).get(0);
        assertThat(withPoint / withComma).isCloseTo(values.indexOf(',') > 0 ? 1000 : 0.001, withinPercentage(1e-9));
    }

    @Test
    void theOtherColumnsShowTheUsualMark() {
        assertThat(numbers("w\tsize\tc1\tc2|1,234\t2,5\t1\t0|2,345\t3,5\t0\t1", DEFAULTS))
                .containsExactly(1.234, 2.345);
    }

    @Test
    void countsAndConditionsReadAsCovariatesDo() {
        String lines = "c1,c2,freq|1,0,\"1,234\"|0,1,987";
        assertThat(said(lines, DEFAULTS)).contains("thousands separator");
        assertThat(read(lines, DEFAULTS.withDecimalMark('.')).captured()).isEqualTo(2221);
        assertThat(read(lines + "|1,1,\"1,000,000\"").captured()).isEqualTo(1_002_221);
        assertThat(read(lines, DEFAULTS.withDecimalMark('.').where("freq>1000")).captured())
                .isEqualTo(1234);
        assertThat(read("10 1,234;|01 987;", DEFAULTS.withDecimalMark('.')).captured())
                .isEqualTo(2221);
    }

    @Test
    void aConditionsOwnNumberIsNeverReadAgainstItsColumn() {
        assertThat(said(
                        "w;c1;c2|1.043;1;0|933;0;1",
                        DEFAULTS.withDecimalMark(',').withoutCount().where("w>1.000")))
                .contains("Write 1000");
        assertThat(read("w;c1;c2|1,5;1;0|1;0;1|5;1;1", DEFAULTS.where("w=1,5"))).isEqualTo(Samples.histories("10:1"));
        assertThatThrownBy(() -> DEFAULTS.where("w>1,5")).hasMessageContaining("1.5, with no comma");
    }

    @Test
    void rowsPastTheSampleCanOverturnItsReading() {
        String lines = "w,c1,c2" + "|1.234,1,0".repeat(10_050) + "|987,0,1";
        assertThat(said(lines, DEFAULTS.where("w>1").withoutCount())).contains("thousands separator");
    }

    @Test
    void namedCodesAreMissingInEveryRole() {
        ReadOptions coded = DEFAULTS.withMissingCodes("-999", "w=0");
        String lines = "w,sex,c1,c2|-999.0,f,1,0|0,m,1,1|12,-999,0,1|14,f,1,0";
        assertThat(said(lines, coded.withCovariates("w"))).contains("missing for 2 units, the first on line 2");
        assertThat(read(lines, coded.where("w<13")).captured()).isEqualTo(1);
        assertThat(read(lines, coded.where("sex!=").withoutCount()).captured()).isEqualTo(3);
        assertThat(CaptureFiles.readStrata(stream(lines), "test", "sex", coded.withoutCount()))
                .containsOnlyKeys("(blank)", "f", "m");
        assertThat(said("c1,c2|2,0|-999,1", coded.withAnyCapture())).contains("withNotCaught(\"-999\")");
        assertThat(said("id,t|a,1|-999,2", LOG.withMissingCodes("-999"))).contains("where(\"id!=\")");
    }

    @Test
    void aRuleThatNoCellNeedsIsNamed() {
        assertThat(said("c1,c2|1,0|0,1", DEFAULTS.withMissingCodes("-99").withDecimalMark(',')))
                .contains("withMissingCodes(\"-99\") changed nothing", "withDecimalMark(...) changed nothing");
    }

    @Test
    void aCodeAmongCountsIsDoubted() {
        assertThat(said("c1,c2,freq|1,0,12|0,1,9999|1,1,3", DEFAULTS)).contains("the count 9999");
        assertThat(said("c1,c2,freq|1,0,12|0,1,9998|1,1,3", DEFAULTS)).isEmpty();
    }
}
