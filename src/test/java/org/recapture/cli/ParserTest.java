package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    private static final String FIT = "closedp reference-data/hiv.csv ";

    @Test
    void plainOptionsGiveWhatPicocliGives() {
        Run plain = Run.of(FIT + "--model Mt --model M0 --level 0.9 --full");

        assertThat(plain.out()).contains("90% limits");
        assertThat(plain).isEqualTo(Run.of(FIT + "--model=Mt --model=M0 --level=0.9 --full"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--level", "--level --full", "--level 0.9 --level 0.8", "--levl 0.9", "-x"})
    void mistakesAreLeftForPicocliToExplain(String options) {
        Run run = Run.of(FIT + options);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("See recapture closedp --help");
    }

    @Test
    void everyRehearsedCommandWorks() {
        assertThat(Rehearsal.failures()).isEqualTo(List.of());
    }
}
