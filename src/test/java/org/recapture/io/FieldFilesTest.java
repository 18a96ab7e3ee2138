package org.recapture.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.LOG;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.stream;
import static org.recapture.io.Sheets.warnings;

import java.time.Month;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.Samples;
import org.recapture.data.CaptureData;

/** Files as field workers and their tools write them. In the tables below, a bar ends a line. */
class FieldFilesTest {

    private static final String SURVEY =
            "year,sex,c1,c2,c3|2021,f,1,0,1|2022,F,1,1,0|2022,m,0,1,1|2023,,1,0,0|2023,NA,0,0,1";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "11/2023,12/2023,01/2024",
                "Q3 2023,Q4 2023,Q1 2024",
                "Nov 2023,Dec 2023,Jan 2024",
                "2023-Q4,2024-Q1,2024-Q2",
                "visit 2,visit 9,visit 10"
            })
    void labelsThatShowTheirOrderAreSorted(String labels) {
        String[] times = labels.split(",", -1);
        CaptureData data = read(
                "id,t|a," + times[2] + "|a," + times[1] + "|b," + times[0] + "|b," + times[1] + "|c," + times[0], LOG);
        assertThat(data).isEqualTo(Samples.histories("011:1 110:1 100:1"));
        assertThat(warnings(data)).doesNotContain("order");
    }

    @Test
    void labelsWithoutAYearKeepTheFilesOrderAndWarn() {
        CaptureData data = read("id,t|a,30/05|b,30/05|a,02/06|c,15/06", LOG);
        assertThat(data).isEqualTo(Samples.histories("110:1 100:1 001:1"));
        assertThat(warnings(data)).contains("first appear");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "sex=f;101:1 110:1;3",
                "sex!=;101:1 110:1 011:1;2",
                "sex=;100:1 001:1;3",
                "year>=2023;100:1 001:1;3",
                "year<2022;101:1;4",
                "year=2021,2023;101:1 100:1 001:1;2",
                "sex!=f,m;100:1 001:1;3"
            })
    void aConditionKeepsItsRowsAndCountsTheRest(String condition, String kept, int leftOut) {
        CaptureData data = read(SURVEY, DEFAULTS.where(condition));
        assertThat(data).isEqualTo(Samples.histories(kept));
        assertThat(warnings(data)).contains(leftOut + " ", "left out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"sex>3;line 2", "colour=red;colour", "year=1999;year=1999", "year;year"})
    void aConditionThatCannotApplyIsRefused(String condition, String message) {
        assertThatThrownBy(() -> read(SURVEY, DEFAULTS.where(condition)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void strataMayComeFromTwoColumns() {
        assertThat(CaptureFiles.readStrata(stream(SURVEY), "test", "year,sex", DEFAULTS.where("sex!=")))
                .hasSize(3)
                .containsKey("2021, f");
    }

    @Test
    void sitesWithTheirOwnDatesKeepThemUnlessTold() {
        String log = "id,t,site|a,1,n|a,2,n|b,2,n|c,3,s|c,4,s|d,4,s";
        assertThat(CaptureFiles.readStrata(stream(log), "test", "site", LOG).get("s"))
                .isEqualTo(Samples.histories("11:1 01:1"));
        assertThat(CaptureFiles.readStrata(
                                stream(log), "test", "site", LOG.withStratumTimes(ReadOptions.StratumTimes.SHARED))
                        .get("s"))
                .isEqualTo(Samples.histories("0011:1 0001:1"));
    }

    @Test
    void anyValueMayMarkACapture() {
        assertThat(read("c1,c2,c3|3,,A7|0,no,2|-,1,", DEFAULTS.withAnyCapture().withNotCaught("-")))
                .isEqualTo(Samples.histories("101:1 001:1 010:1"));
    }

    @Test
    void renamedColumnsAreRecognisedByTheirNewNames() {
        assertThat(read("a,b,k|1,0,2|1,0,3|1,1,4", DEFAULTS.withRenamed("k", "freq")))
                .isEqualTo(Samples.histories("10:5 11:4"));
    }

    @Test
    void aSeasonMayRunOverTheNewYear() {
        assertThat(read("id,t|a,2021-12-20|b,2022-01-15|a,2022-12-05", LOG.withYearStart(Month.DECEMBER)))
                .isEqualTo(Samples.histories("11:1 10:1"));
    }

    @Test
    void theLimitOnACountIsThatOfOneCell() {
        assertThat(read("ch,freq|10,900000000000|10,900000000000", DEFAULTS).captured())
                .isEqualTo(1.8e12);
        assertThatThrownBy(() -> read("ch,freq|10,1800000000000", DEFAULTS)).hasMessageContaining("line 2");
    }

    @Test
    void anUnknownTableIsDescribedWithoutItsRows() {
        assertThatThrownBy(() -> read("patient,diagnosis|Ann Lee,measles|Bo Chan,mumps", DEFAULTS))
                .hasMessageContaining("patient, diagnosis")
                .hasMessageNotContaining("Ann");
    }

    @ParameterizedTest
    @CsvSource({"data.rds,RDX3,R's own", "data.ods,PK mimetypeapplication/vnd.oasis.opendocument,OpenDocument"})
    void otherProgramsFilesAreNamed(String name, String start, String kind) {
        assertThatThrownBy(() -> CaptureFiles.read(stream(start + "\0\0"), name, DEFAULTS))
                .hasMessageContaining(kind);
    }

    @Test
    void aWholeNumberAmongAnOccasionsMeasuresIsNotACount() {
        assertThat(read("c1,c2,heat1,heat2|1,0,2.5,3|0,1,2.5,3|1,1,2.5,3", DEFAULTS))
                .isEqualTo(Samples.histories("10:1 01:1 11:1"));
    }
}
