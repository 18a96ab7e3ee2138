package org.recapture.io.rows;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Doubles the quotes that R's write.table escapes with a backslash, as a CSV parser expects them. A line is changed only
 * if it is badly quoted as it stands and well quoted afterwards, so a path that ends in a backslash is left alone.
 */
final class BackslashQuotes extends Reader {
    private static final String ESCAPED = "\\\"";

    private final Reader text;
    private final char separator;
    private final char[] block = new char[1 << 13];

    /** What was read past the last whole line. */
    private final StringBuilder partial = new StringBuilder();

    private String lines = "";
    private int position;

    BackslashQuotes(Reader text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (position == lines.length() && !fill()) {
            return -1;
        }
        int count = Math.min(length, lines.length() - position);
        lines.getChars(position, position + count, target, offset);
        position += count;
        return count;
    }

    private boolean fill() throws IOException {
        int end = 0;
        while (end == 0) {
            int count = text.read(block, 0, block.length);
            if (count < 0) {
                end = partial.length();
                break;
            }
            partial.append(block, 0, count);
            end = partial.lastIndexOf("\n") + 1;
        }
        lines = partial.substring(0, end);
        partial.delete(0, end);
        position = 0;
        if (lines.indexOf('\\') >= 0) {
            lines = Arrays.stream(lines.split("\n", -1)).map(this::mended).collect(Collectors.joining("\n"));
        }
        return end > 0;
    }

    private String mended(String line) {
        if (!line.contains(ESCAPED) || isWellQuoted(line)) {
            return line;
        }
        String doubled = line.replace(ESCAPED, "\"\"");
        return isWellQuoted(doubled) ? doubled : line;
    }

    /** Whether every quote opens a cell, closes one, or is doubled inside one. */
    private boolean isWellQuoted(String line) {
        boolean open = false;
        for (int i = line.indexOf('"'); i >= 0; i = line.indexOf('"', i + 1)) {
            if (open && line.startsWith("\"\"", i)) {
                i++;
            } else if (isEdge(line, open ? i + 1 : i - 1)) {
                open = !open;
            } else {
                return false;
            }
        }
        return !open;
    }

    private boolean isEdge(String line, int at) {
        return at < 0 || at == line.length() || line.charAt(at) == separator;
    }

    /** The source closes the stream, if it opened it. */
    @Override
    public void close() {}
}
