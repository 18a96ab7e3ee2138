package org.recapture.io.doubts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;
import static org.recapture.io.Sheets.warnings;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.data.Histories;
import org.recapture.io.CaptureFiles;
import org.recapture.io.FieldSheets;
import org.recapture.io.Layout;

class TableDoubtsTest {
    private static final String SEVEN = "a,b,c,%s|1,0,0,14|0,1,0,11|0,0,1,9|1,1,0,4|1,0,1,3|0,1,1,5|1,1,1,2";

    @ParameterizedTest
    @ValueSource(strings = {"freq", "n", "count"})
    void namingTheCountAsACovariateOrStratumIsRefused(String name) {
        String lines = SEVEN.replace("%s", name);
        assertThat(said(lines, DEFAULTS.withCovariates(name))).contains("looks like each row's count");
        assertThatThrownBy(() -> CaptureFiles.readStrata(stream(lines), "test", name, DEFAULTS))
                .hasMessageContaining("withoutCount()");
        assertThat(read(lines, DEFAULTS.withCovariates(name).withoutCount()).captured())
                .isEqualTo(7);
    }

    @Test
    void aCountOfAnotherNameThatAModelUsesIsDoubted() {
        assertThat(said(SEVEN.replace("%s", "animals"), DEFAULTS.withCovariates("animals")))
                .contains("withCount(\"animals\")");
    }

    @Test
    void aColumnOfYearsIsDoubtedOnlyIfSomethingShowsSeasons() {
        String season = "|%s,1,0|%s,0,1|%s,1,1|%s,1,0|%s,0,1";
        String stacked = "year,c1,c2" + season.replace("%s", "2021") + season.replace("%s", "2022");
        assertThat(said(stacked, DEFAULTS)).contains("a block for each", "readStrata(\"year\")");
        assertThat(said("year,c1,c2" + "|2021,1,0|2022,1,1|2022,0,1|2021,0,1".repeat(4), DEFAULTS))
                .isEmpty();
        assertThat(said(new FieldSheets(1).stackedHistories(), DEFAULTS)).contains("the same tag comes in several");
    }

    @Test
    void liveAndDeadPairsAreDoubtedUntilTheLivePlacesAreKept() {
        Histories pairs =
                read("101000 20;|110000 6;|001011 9;|001000 15;|100010 8;").histories();
        assertThat(warnings(pairs)).contains("live and dead", "keep(1, 3, 5)");
        assertThat(warnings(pairs.keep(1, 3, 5))).isEmpty();
        assertThat(warnings(pairs.keep(1, 2, 3))).contains("live and dead");
        assertThat(said("101000 20;|110010 6;|001011 9;|001000 15;", DEFAULTS)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2,1,-999", "2,1,none", "2,1,9999", "A,B,--", "2,1,nv"})
    void aCodeForNoIsDoubtedAsACapture(String one, String other, String code) {
        String lines = "c1,c2,c3" + ("|" + one + ",0," + code + "|" + code + "," + other + "," + one).repeat(3);
        assertThat(said(lines, DEFAULTS.withAnyCapture())).contains("withNotCaught(\"" + code + "\")");
        assertThat(said(lines, DEFAULTS.withAnyCapture().withNotCaught(code))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2|2,1|3,1|4,3|5,1|6,2|7,1|8,1",
                "1,4|2,3|3,2|4,2|5,2|6,1|7,1|8,1|9,1|10,1|11,1|12,1",
                "301,2|305,1|310,1|322,3|323,1|340,2"
            })
    void numberedUnitsAreNotTakenForFrequencies(String rows) {
        assertThat(said("seal,n|" + rows, DEFAULTS)).contains("numbered units");
        assertThat(read("seal,n|" + rows, DEFAULTS.withLayout(Layout.CAPTURES).withColumns("n"))
                        .captured())
                .isEqualTo(rows.split("\\|", -1).length);
        assertThat(read("captures,n|" + rows).captured()).isGreaterThan(rows.split("\\|", -1).length);
    }

    @Test
    void aRowOfTotalsIsRefusedWithTheConditionThatLeavesItOut() {
        String lines = "tag,c1,c2|a,2,0|b,1,1|c,0,3|Total,3,4";
        assertThat(said(lines, DEFAULTS.withAnyCapture())).contains("line 5", "where(\"tag!=Total\")");
        assertThat(read(lines, DEFAULTS.withAnyCapture().where("tag!=Total")).captured())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,day,caught,recaptured|2020,1,30,0|2020,2,40,6|2020,Total,70,6|2021,1,20,0|2021,2,25,3",
                "lake,marked,caught,recaptured|A,100,80,20|B,50,40,10|Both,150,120,30",
                "taxon,captures|a,9|b,1|c,4|d,1|e,2|f,7|,24"
            })
    void soIsASubtotalOrATotalWithNoName(String lines) {
        assertThat(said(lines, DEFAULTS)).contains("one of totals");
    }

    @Test
    void aGuessedCountThatAConditionTestsIsDoubted() {
        assertThat(said(SEVEN.replace("%s", "antal"), DEFAULTS.where("antal>2")))
                .contains("withCount(\"antal\")");
    }

    @Test
    void aNoteBelowTheTableCanBeLeftOutButAShortRowOfDataCannot() {
        String lines = "site,c1,c2|north,1,0|south,1,1|north,0,1|";
        assertThat(said(lines + "Checked in May", DEFAULTS)).contains("where(\"site!=Checked in May\")");
        assertThat(read(lines + "Checked in May", DEFAULTS.where("site!=Checked in May"))
                        .captured())
                .isEqualTo(3);
        assertThat(said(lines + "north,1", DEFAULTS)).contains("line 5").doesNotContain("where(");
        assertThat(said(lines + "1,1", DEFAULTS.where("site=north"))).contains("line 5", "2 cells");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "day,fish,with_tag,dead|1,40,0,0|2,35,4,0|3,50,9,1|4,42,12,0;withRenamed(\"fish\", \"caught\")",
                "night,mice,old|1,5,0|2,3,0|3,0,0|4,6,1|5,4,1;census",
                "Tag,Fang,Wiederfang|1,30,0|2,40,6|3,35,10;withRenamed(\"Fang\", \"caught\")",
                "veces,animales|1,40|2,18|3,7|4,2|5,1;use withLayout(Layout.FREQUENCIES)",
                "pass,catch,effort|1,45,10|2,20,10|3,9,10;removal",
                "reach,p1,p2,p3|a,20,8,0|b,9,0,1|c,14,5,2|d,0,0,0;removal",
                "mm,date|146,2024-05-01|150,2024-05-01|146,2024-05-01|146,2024-05-09|150,2024-05-09|150,2024-05-09;none is plainly an id",
                "who,c1,c2,c3|a,2,0,3|b,0,2,2|c,4,3,0|d,2,2,2;withAnyCapture()"
            })
    void adviceRestsOnWhatTheCellsShow(String lines, String advice) {
        String said = said(lines, DEFAULTS);
        assertThat(said).contains(advice).doesNotContain("withId(\"");
        assertThat(said.contains("withAnyCapture")).isEqualTo(advice.equals("withAnyCapture()"));
    }

    @Test
    void aLogUnderAnyNamesGetsTheRightColumnsOrNone() {
        List<String> advised = IntStream.range(0, 60)
                .mapToObj(seed -> said(
                        new FieldSheets(seed).logWithOwnDates().replace("id,t,pond", "vogel,fang,teich"), DEFAULTS))
                .filter(said -> said.contains("withId(\""))
                .toList();
        assertThat(advised)
                .hasSizeGreaterThan(20)
                .allMatch(said -> said.contains("withId(\"vogel\") withTime(\"fang\")"));
    }
}
