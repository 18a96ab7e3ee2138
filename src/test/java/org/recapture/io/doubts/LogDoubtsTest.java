package org.recapture.io.doubts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.io.Sheets.LOG;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

class LogDoubtsTest {
    /** A record for each of 40 units on each of 5 visits. The function gives its last cells, or nothing to leave it out. */
    private static String log(String header, BiFunction<Integer, Integer, String> row) {
        StringBuilder lines = new StringBuilder(header);
        for (int visit = 1; visit <= 5; visit++) {
            for (int unit = 0; unit < 40; unit++) {
                String cells = row.apply(unit, visit);
                lines.append(cells.isEmpty() ? "" : "|A" + unit + "," + cells);
            }
        }
        return lines.toString();
    }

    private static boolean caught(int unit, int visit) {
        return visit == 1 + unit % 5 || (unit * 7 + visit * visit * 3) % 5 < 2;
    }

    @ParameterizedTest
    @CsvSource({"1,0", "0,1", "yes,no", "P,A", "3,0", "x,''"})
    void aColumnOfMissesIsFoundHoweverItIsCoded(String hit, String miss) {
        String lines = log("id,t,z", (unit, visit) -> visit + "," + (caught(unit, visit) ? hit : miss));
        assertThat(said(lines, LOG)).contains("where(\"z!=" + miss + "\")");
        assertThat(said(lines, LOG.where("z!=" + miss))).doesNotContain("Misses");
    }

    @Test
    void missesAreFoundInALogTooLongForItsFirstRowsToShowThem() {
        StringBuilder lines = new StringBuilder("id,t,z");
        for (int row = 0; row < 3 * 12_000; row++) {
            lines.append("|A" + row % 12_000 + "," + (1 + row / 12_000) + ","
                    + (caught(row % 12_000, 1 + row / 12_000) ? 1 : 0));
        }
        assertThat(said(lines.toString(), LOG)).contains("where(\"z!=0\")");
    }

    @Test
    void whereEitherValueMayBeTheMissBothAreNamed() {
        String roster = log("id,t,z", (unit, visit) -> visit + "," + (unit > 0 && caught(unit, visit) ? 1 : 0));
        assertThat(said(roster, LOG))
                .containsSubsequence("if '0' there means not caught, use where(\"z!=0\")", "if '1' there");
        String fromFirstCapture = log(
                "id,t,z",
                (unit, visit) -> visit <= unit % 3
                        ? ""
                        : visit + "," + (visit == 1 + unit % 3 || caught(unit, visit) ? "P" : "A"));
        assertThat(said(fromFirstCapture, LOG)).contains("z!=A").doesNotContain("z!=P");
    }

    @Test
    void covariatesOfZeroAndOneAreNoMisses() {
        assertThat(said(
                        log(
                                "id,t,sex,wet",
                                (unit, visit) -> caught(unit, visit) ? visit + "," + unit % 2 + "," + visit % 2 : ""),
                        LOG))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Unassigned", "0", "?", "Z99", "no tag, lost"})
    void anIdForTheUnidentifiedIsNamed(String id) {
        String lines = log("id,t", (unit, visit) -> caught(unit, visit) ? "" + visit : "")
                + "|#,1|#,2|#,3".replace("#", '"' + id + '"').repeat(4);
        assertThat(said(lines, LOG)).contains("12 records", "where(\"id!=" + id + "\")");
        assertThat(said(lines, LOG.where("id!=" + id))).doesNotContain("identified");
    }

    @Test
    void sitesWithTheirOwnDatesPointToTheColumnThatLinesThemUp() {
        String lines = log(
                "id,t,pond,trip",
                (unit, visit) -> caught(unit, visit) ? (10 * visit + unit % 2) + ",P" + unit % 2 + "," + visit : "");
        assertThat(said(lines, LOG)).contains("each pond", "readStrata(\"pond\")", "withTime(\"trip\")");
        assertThat(said(lines, LOG.withTime("trip"))).isEmpty();
        assertThat(CaptureFiles.readStrata(stream(lines), "test", "pond", LOG)
                        .get("P0")
                        .origin()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/2/10",
                "2024-01-31/2024-02-01/2024-02-02",
                "31.01.2024/01.02.2024/02.02.2024",
                "visit 2/visit 9/visit 10",
                "2024-05-01 9:30 am/2024-05-01 1:00 pm/2024-05-02 8:00 am"
            })
    void aUnitHasTheCovariateOfItsEarliestCaptureInAnyOrder(String written) {
        String[] times = written.split("/", -1);
        List<String> rows =
                new ArrayList<>(List.of("a," + times[0] + ",30", "a," + times[1] + ",20", "a," + times[2] + ",10"));
        Random random = new Random(1);
        for (int shuffle = 0; shuffle < 12; shuffle++) {
            Collections.shuffle(rows, random);
            assertThat(read("id,t,w|" + String.join("|", rows), LOG.withCovariates("w"))
                            .units()
                            .get("w")
                            .value(0))
                    .isEqualTo(30);
        }
    }

    @Test
    void theEarliestCaptureOfAMonthIsThatOfItsFirstDay() {
        String lines = "id,t,w|a,2024-05-20,10|a,2024-05-03,30|a,2024-06-01,20";
        assertThat(read(lines, LOG.withPeriod(ReadOptions.Period.MONTH).withCovariates("w"))
                        .units()
                        .get("w")
                        .value(0))
                .isEqualTo(30);
    }
}
