package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** One run of the command line, in process. */
record Run(int exit, String out, String err) {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    static Run of(List<String> arguments, String input) {
        StringWriter out = new StringWriter();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(
                arguments,
                new Console(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        out,
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        false));
        return new Run(exit, out.toString(), err.toString(StandardCharsets.UTF_8));
    }

    /** From a line as a shell would split it, with single quotes. */
    static Run of(String line) {
        return of(line, "");
    }

    static Run of(String line, String input) {
        return of(
                WORD.matcher(line)
                        .results()
                        .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                        .toList(),
                input);
    }

    JsonNode json() {
        assertThat(exit).as(err).isZero();
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }
}
