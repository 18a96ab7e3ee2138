package org.recapture.io.rows;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text table, which are counted. In a spaced table, tabs count as spaces. */
final class TextLines {
    private final BufferedReader text;
    private final Separator separator;
    private long number;

    TextLines(Reader text, Separator separator) {
        this.text = new BufferedReader(text);
        this.separator = separator;
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    String next() throws IOException {
        String line = text.readLine();
        if (line == null) {
            return null;
        }
        number++;
        return separator == Separator.SPACES ? line.replace('\t', ' ').replace('\u00A0', ' ') : line;
    }

    /** The number of the line last read, from 1. */
    long number() {
        return number;
    }
}
