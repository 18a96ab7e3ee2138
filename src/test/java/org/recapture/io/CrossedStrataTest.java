package org.recapture.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.recapture.data.CrossedStrata;

class CrossedStrataTest {
    private static final String FILE = """
            a,b,place,age
            1,0,"west, far",70
            1,1,east,7
            0,1,east,20
            1,1,east,
            1,0,"west, far",3
            """;

    private static CrossedStrata read(String by) {
        return CrossedStrata.of(CaptureFiles.readStrata(
                new ByteArrayInputStream(FILE.getBytes(StandardCharsets.UTF_8)),
                "deaths.csv",
                by,
                ReadOptions.defaults().withColumns("a", "b")));
    }

    @Test
    void bandsComeInTheirOwnOrderWithoutTheEmptyOnes() {
        assertThat(read("cut(age, 15, 30, 60)").keySet())
                .containsExactly("under 15", "15 to under 30", "60 and over", "(blank)");
    }

    @Test
    void aLevelCanHoldAComma() {
        CrossedStrata strata = read("place,cut(age, 15)");

        assertThat(strata.levelsOf("west, far, under 15")).containsExactly("west, far", "under 15");
        assertThat(strata.columns().get(0).levels()).containsExactly("east", "west, far");
        assertThat(strata.byFirstColumn().get("west, far").keySet()).containsExactly("under 15", "15 and over");
    }

    @Test
    void wordsCannotBeCutAndBreaksMustIncrease() {
        assertThatThrownBy(() -> read("cut(place, 15)"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("west, far");
        assertThatThrownBy(() -> read("cut(age, 30, 15)")).hasMessageContaining("increase");
    }
}
