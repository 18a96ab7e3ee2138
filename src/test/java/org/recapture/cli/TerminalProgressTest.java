package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private final PrintStream terminal = new PrintStream(shown, true, StandardCharsets.UTF_8);

    @Test
    void quickWorkShowsNothing() {
        try (TerminalProgress progress = new TerminalProgress(terminal, Long.MAX_VALUE / 2)) {
            progress.update("Models", 1, 4);
        }

        assertThat(shown.size()).isZero();
    }

    @Test
    void slowWorkShowsABarThatLeavesNoLine() {
        TerminalProgress progress = new TerminalProgress(terminal, 0);
        progress.update("Models", 1, 4);
        progress.close();
        progress.update("Too late", 2, 4);

        assertThat(shown.toString(StandardCharsets.UTF_8))
                .contains("Models")
                .doesNotContain("\n", "Too late")
                .matches("(?s).*\r +\r*");
    }
}
