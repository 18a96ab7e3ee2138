package org.recapture.io.layouts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.CaptureData;
import org.recapture.data.Units;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

class FirstRecordTest {
    private static final List<String> ROWS = List.of("u1,1,,young", "u1,2,F,old", "u1,3,M,", "u2,1,M,old");

    @Test
    void aUnitHasEachCovariatesEarliestValueWhateverTheOrderOfTheRows() {
        for (int shift = 0; shift < ROWS.size(); shift++) {
            List<String> rows = new ArrayList<>(ROWS);
            Collections.rotate(rows, shift);

            Units units = read(rows).units();

            int place = units.rows().get(0).captures() == 3 ? 0 : 1;
            assertThat(List.of(units.get("sex").label(place), units.get("age").label(place)))
                    .containsExactly("F", "young");
        }
    }

    @Test
    void aGapDoesNotDifferFromAValue() {
        assertThat(read(List.of("u1,1,,old", "u1,2,F,old", "u2,1,M,old"))
                        .origin()
                        .warnings())
                .isEmpty();
    }

    private static CaptureData read(List<String> rows) {
        byte[] log = ("id,day,sex,age\n" + String.join("\n", rows) + "\n").getBytes(StandardCharsets.UTF_8);
        return CaptureFiles.read(
                new ByteArrayInputStream(log),
                "log.csv",
                ReadOptions.defaults().withId("id").withTime("day").withCovariates("sex", "age"));
    }
}
