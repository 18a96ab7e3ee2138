package org.recapture.io.layouts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.classical.Petersen;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.io.CaptureFiles;

class CensusTableTest {
    private static final double[] MARKED = {0, 30, 50};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n,m,R|40,0,30|35,5,25|50,9,50",
                "t,n,m,R,r|1,40,0,30,20|2,35,5,25,12|3,50,9,50,30",
                "captures,recaptures,lost|40,0,10|35,5,10|50,9,0",
                "n,m,M|40,0,0|35,5,30|50,9,50",
                "Ct,Rt,Mt|40,0,0|35,5,30|50,9,50",
                "C,R,U|40,0,30|35,5,20|50,9,0",
                "n_i,m_i,s_i|40,,30|35,5,25|50,9,",
                "caught,recaptured,new_marks|40,0,30|35,5,20|50,9,",
                "caught,recaptured,lost|40,0,10|35,5,10|50,9,",
                "catch,recap,tags applied|40,0,30|35,5,20|50,9,33",
                "catch,recap,newly_marked|40,0,30|35,5,20|50,9,33",
                "catch,recap,marked at large|40,0,0|35,5,30|50,9,50"
            })
    void everyWayToGiveTheReleasesGivesTheSameMarksAtLarge(String lines) {
        Census census = read(lines).census();
        assertThat(census.markedBefore()).isEqualTo(MARKED);
        assertThat(census.recaptured()).containsExactly(0, 5, 9);
    }

    @Test
    void aGuessedColumnIsAWarningThatEitherNameSettles() {
        String lines = "catch,recap,tagged|40,0,30|35,5,20|50,9,33";
        assertThat(said(lines, DEFAULTS))
                .contains("withRenamed(\"tagged\", \"new_marks\")", "withRenamed(\"tagged\", \"other\")");
        assertThat(said(lines, DEFAULTS.withRenamed("tagged", "new_marks"))).isEmpty();
        assertThat(said(lines, DEFAULTS.withRenamed("tagged", "other"))).isEmpty();
        assertThat(read(lines, DEFAULTS.withRenamed("tagged", "other")).census().markedBefore())
                .containsExactly(0, 40, 70);
    }

    @Test
    void aColumnThatOnlyItsCountsSuggestIsWarnedOfAndNotUsed() {
        String lines = "catch,recap,x|40,0,30|35,5,22|70,9,47|20,6,10|55,15,31";
        assertThat(said(lines, DEFAULTS)).contains("withRenamed(\"x\", \"new_marks\")");
        assertThat(read(lines).losses()).isZero();
        assertThat(said("catch,recap,dead|40,0,1|35,5,0|70,9,2", DEFAULTS)).contains("withRenamed(\"dead\", \"lost\")");
    }

    @Test
    void aColumnOfMalesIsNoMarks() {
        assertThat(read("day,caught,recaptured,M,F|1,30,0,14,16|2,40,6,21,19|3,35,10,20,15")
                        .losses())
                .isZero();
    }

    @Test
    void aCensusThatLacksItsFirstRowOrRunsBackwardsIsToldSo() {
        assertThat(said("C,R,M|40,6,30|35,10,64|50,20,89", DEFAULTS)).contains("lacks its first occasion");
        assertThat(said("day,caught,recaptured|3,35,10|2,40,6|1,30,0", DEFAULTS))
                .contains("sort the rows");
    }

    @Test
    void jollysLettersIncludeThoseSeenAgain() {
        assertThat(read("n,m,R,r|40,0,40,10|35,5,35,4|50,9,50,0").census().seenAgain())
                .containsExactly(10, 4, 0);
    }

    @Test
    void marksAtLargeThatContradictTheReleasesAreNamed() {
        assertThat(said("n,m,R,M|40,0,40,0|35,5,35,40|50,9,50,75", DEFAULTS)).contains("line 4 has 75", "give 70");
    }

    @Test
    void listsAndFrequenciesWithSuchLettersAreNoCensus() {
        assertThat(read("m,r,n|0,1,12|1,0,9|1,1,4")).isInstanceOf(Histories.class);
        assertThat(read("m,n|0,50|1,20|2,9|3,4")).isInstanceOf(Frequencies.class);
    }

    @Test
    void stackedStudiesAreDoubtedAndAStudyOfTwoYearsIsNot() {
        String stacked =
                "year,t,caught,recaptured|2020,1,40,0|2020,2,35,5|2020,3,50,9|2021,1,44,0|2021,2,30,4|2021,3,41,8";
        assertThat(said(stacked, DEFAULTS)).contains("readStrata(\"year\")");
        assertThatThrownBy(() -> read(stacked.replace(",t,", ",time,"))).hasMessageContaining("readStrata(\"year\")");
        assertThat(said(stacked.replace("44,0", "44,7"), DEFAULTS)).isEmpty();
        assertThat(said(stacked.replaceAll("year,|202.,", ""), DEFAULTS)).contains("start again on line 5");
    }

    @Test
    void oneImpossibleStudyRefusesItsOwnUseAndSparesTheOthers() {
        Map<String, CaptureData> rows = CaptureFiles.readStrata(
                stream("kind,M,C,R|a,50,40,8|b,2,6,3|b,60,45,9"), "test", "row", DEFAULTS.where("kind=b"));
        assertThat(rows).containsOnlyKeys("2", "3");
        assertThat(rows.get("3").captured()).isEqualTo(96);
        assertThatThrownBy(() -> Petersen.of(rows.get("2"))).hasMessageContaining("line 3");
        assertThatThrownBy(() -> read("marked,caught,recaptured|2,6,3")).hasMessageContaining("line 2");
    }
}
