package org.recapture.io.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.LOG;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.Samples;
import org.recapture.data.CaptureData;
import org.recapture.io.CaptureFiles;

class HeaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "# id t|a 1|a 2|b 2",
                "#id t|a 1|a 2|b 2",
                "% id t|a 1|a 2|b 2",
                "# id,t|a,1|a,2|b,2",
                "# id t|1 1|1 2|2 2",
                "# id t and more|# id t|a 1|a 2|b 2",
                "# id t|1 a 1|2 a 2|3 b 2"
            })
    void aHeaderWrittenAsACommentKeepsItsNamesOnTheirColumns(String lines) {
        assertThat(read(lines, LOG)).isEqualTo(Samples.histories("11:1 01:1"));
    }

    @Test
    void aCommentedHeaderIsFoundWithoutAnOption() {
        assertThat(read("# v1 v2 v3 n|1 0 1 4|0 1 1 2").occasionNames()).containsExactly("v1", "v2", "v3");
        assertThat(read("# Voles of spring|1 0 1|0 1 1").occasionNames()).containsExactly("c1", "c2", "c3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# Trapping on nights 1, 2, 3", "# voles, site 1, site 2", "# voles, May, sex"})
    void aCommentWithCommasIsStillATitle(String title) {
        assertThat(read(title + "|1,0,1|0,1,1")).isEqualTo(Samples.histories("101:1 011:1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2,3,2", "A,B,B"})
    void withNoHeaderSuchAFirstRowIsDataIfItRepeatsAValue(String first) {
        assertThat(read(first + "|1,0,0|0,1,2|2,3,0|A,B,B|A,0,0|0,B,1|1,1,0", DEFAULTS.withAnyCapture())
                        .captured())
                .isEqualTo(8);
    }

    @Test
    void aHeaderWithMoreWordsThanColumnsIsDoubted() {
        assertThat(said("trap no id t zone|7 a 1 2|8 a 2 1", LOG)).contains("5 words for 4 columns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,3,2,4", "x,2,3,4", "x,B,C,D", "x,2,2,2"})
    void aFirstRowWithNoZeroOrOneIsData(String first) {
        CaptureData data = read(
                "tag,c1,c2,c3|" + first.replace("x", "A0") + "|A1,1,0,0|A2,0,1,2|A3,B,C,D|A4,1,1,0|A5,0,0,1",
                DEFAULTS.withAnyCapture());
        assertThat(data.captured()).isEqualTo(6);
        assertThat(data.occasionNames()).containsExactly("c1", "c2", "c3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,3", "2019,2020,2021", "30,31,2"})
    void numbersUnderARowOfTitlesAreStillTheHeader(String names) {
        assertThat(read("Bird,Spring,Summer,Autumn|tag," + names + "|a,1,0,1|b,0,1,1|c,1,1,0")
                        .captured())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"a \\\"b\\\" c\"", "\"5\\\" fish\"", "\"size 5\\\"\"", "\"C:\\data\\\""})
    void quotesThatREscapesAreRead(String note) {
        for (String separator : List.of(" ", ",", "\t")) {
            String lines = String.join(separator, "notes", "c1", "c2|" + note, "1", "0|\"plain\"", "1", "1");
            assertThat(read(lines)).isEqualTo(Samples.histories("10:1 11:1"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ch\tfreq|101\t2", "c1,c2,c3|1,0,1|1,0,1", "c1;c2;c3|1;0;1|1;0;1", "1 0 1|1 0 1"})
    void aTableMayBeSavedAsAMarkFile(String lines) {
        assertThat(CaptureFiles.read(stream(lines), "table.inp", DEFAULTS)).isEqualTo(Samples.histories("101:2"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Nest survival group=1;|2 11 11 0 1;",
                "2 11 11 0 1;|4 8 13 1 1;",
                "recovery matrix group=1;|10 5 2;"
            })
    void otherDataTypesOfMarkAreNamedWithNoOptionToTry(String lines) {
        assertThatThrownBy(() -> CaptureFiles.read(stream(lines), "other.inp", DEFAULTS.withAnyCapture()))
                .hasMessageContaining("another data type");
    }
}
