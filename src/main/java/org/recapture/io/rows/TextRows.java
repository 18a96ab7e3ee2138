package org.recapture.io.rows;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;

/** The rows of a text table. Most lines are simply cut, and the parser starts only when one needs it. */
final class TextRows implements Line.Rows {
    private final Source source;
    private final TextLines lines;
    private final Separator separator;
    private final LineCutter cutter;
    private @Nullable QuotedRows quoted;

    TextRows(Source source, TextInput text, Separator separator) {
        this.source = source;
        this.separator = separator;
        lines = new TextLines(text, separator);
        cutter = new LineCutter(separator);
        source.format(() -> separator.label + ", " + text.encoding());
    }

    @Override
    public @Nullable Line next() throws IOException {
        String line = lines.next();
        while (line != null && line.isEmpty()) {
            line = lines.next();
        }
        if (line == null) {
            return null;
        }
        String[] cells = cutter.cells(line);
        if (cells == null) {
            cells = quoted().cells(line);
        }
        return new Line(lines.number(), cells);
    }

    private QuotedRows quoted() throws IOException {
        if (quoted == null) {
            quoted = new QuotedRows(source, lines, separator);
        }
        return quoted;
    }
}
