package org.recapture.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.io.Sheets.read;

import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.classical.FisherFord;
import org.recapture.closed.ClosedModel;
import org.recapture.io.CaptureFiles;
import org.recapture.open.OpenModel;
import org.recapture.survival.CjsModel;

class SpacingTest {
    private static Histories named(String names) {
        int occasions = names.split(",", -1).length;
        return read(names + "|" + String.join(",", Collections.nCopies(occasions, "1")) + "|1"
                        + ",0".repeat(occasions - 1))
                .histories();
    }

    private static String doubt(CaptureData data) {
        return String.join(" ", data.spacing().warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2010,2011,2013,2014",
                "X2010,X2011,X2013,X2014",
                "2010/11,2011/12,2013/14,2014/15",
                "day1,day2,day4,day5",
                "2024-05-30,2024-05-31,2024-06-02,2024-06-03"
            })
    void namesThatSkipATimeGiveTheGapsToPaste(String names) {
        assertThat(doubt(named(names))).contains("withIntervals(1, 2, 1)");
        assertThat(doubt(named(names).census())).contains("withIntervals(1, 2, 1)");
        assertThat(doubt(named(names).withIntervals(1, 1, 1))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2010,2012,2014", "c1,c2,c3", "police,clinic,church", "2021-05-03,2022-05-20,2023-05-01"})
    void evenOrUnknownGapsAreNotDoubted(String names) {
        assertThat(doubt(named(names))).isEmpty();
    }

    @Test
    void keptOccasionsKeepTheirTimesAndTheirDoubt() {
        assertThat(doubt(named("c1,c2,c3,c4").keep(1, 2, 4))).isEmpty();
        assertThat(named("c1,c2,c3,c4").keep(1, 2, 4).spacing().isUneven()).isTrue();
        assertThat(doubt(named("2010,2011,2013,2014").keep(1, 2, 4))).contains("withIntervals(1, 3)");
    }

    @Test
    void poolsLieAtTheirMiddlesIfThoseAreKnown() {
        assertThat(doubt(named("c1,c2,c3,c4,c5,c6").pool(2, 2, 2))).isEmpty();
        assertThat(doubt(named("c1,c2,c3,c4,c5,c6").pool(3, 1, 2))).contains("differ in length");
        assertThat(doubt(named("d1,d2,d3,d101,d202,d203").pool(3, 1, 2))).isEmpty();
        assertThat(doubt(named("d1,d2,d101,d102,d301,d302").pool(2, 2, 2))).contains("withIntervals(100, 200)");
    }

    @Test
    void onlyMethodsWithRatesPerUnitOfTimeWarn() {
        CaptureData data = CaptureFiles.read(Path.of("src/test/resources/faults/skipped-year-columns.csv"));
        assertThat(data.origin().warnings()).isEmpty();
        assertThat(CjsModel.of("constant", "constant").fit(data).warnings())
                .singleElement()
                .asString()
                .contains("withIntervals(1, 1, 2, 1, 1)");
        assertThat(FisherFord.of(data).warnings()).anyMatch(warning -> warning.contains("other gaps"));
        assertThat(OpenModel.jollySeber().fit(data).warnings())
                .anyMatch(warning -> warning.contains("does not use them"));
        assertThat(ClosedModel.mt().fit(data).warnings()).isEmpty();
    }

    @Test
    void aCensusShowsItsGapsInItsFirstColumn() {
        assertThat(doubt(read("day,caught,recaptured|1,40,0|2,35,5|9,50,9"))).contains("withIntervals(1, 7)");
        assertThat(doubt(read("time,caught,recaptured|1,40,0|2,35,5|9,50,9"))).isEmpty();
        assertThat(doubt(read("time,caught,recaptured|early,40,0|mid,35,5|late,50,9")))
                .contains("labels");
    }
}
