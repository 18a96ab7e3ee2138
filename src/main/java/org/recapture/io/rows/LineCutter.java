package org.recapture.io.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.recapture.io.cells.Cells;

/** Cuts a line at its separators, much faster than a parser can, if its only quotes are a pair around a whole cell. */
final class LineCutter {
    private static final int NEEDS_PARSER = -1;

    /** Most cells are one digit, and these save a new string for each. */
    private static final String[] DIGITS = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};

    private final Separator separator;

    /** The number of cells last cut from a line, which the next is likely to have too. */
    private int width;

    LineCutter(Separator separator) {
        this.separator = separator;
    }

    /** The trimmed cells, or null if the line needs a parser. */
    String @Nullable [] cells(String line) {
        String[] cells = new String[width];
        int count = 0;
        int start = 0;
        while (start <= line.length()) {
            boolean isQuoted = start < line.length() && line.charAt(start) == '"';
            int end = isQuoted ? endOfQuoted(line, start) : endOfPlain(line, start);
            if (end == NEEDS_PARSER) {
                return null;
            }
            // A run of spaces is one separator.
            if (end > start || separator != Separator.SPACES) {
                if (count == cells.length) {
                    cells = Arrays.copyOf(cells, 2 * count + 1);
                }
                cells[count++] = isQuoted ? cell(line, start + 1, end - 1) : cell(line, start, end);
            }
            start = end + 1;
        }
        width = count;
        return count == cells.length ? cells : Arrays.copyOf(cells, count);
    }

    private int endOfPlain(String line, int start) {
        for (int end = start; end < line.length(); end++) {
            char character = line.charAt(end);
            if (character == separator.character) {
                return end;
            }
            if (character == '"') {
                return NEEDS_PARSER;
            }
        }
        return line.length();
    }

    private int endOfQuoted(String line, int start) {
        int closing = line.indexOf('"', start + 1);
        int end = closing + 1;
        boolean closesCell = closing >= 0 && (end == line.length() || line.charAt(end) == separator.character);
        return closesCell ? end : NEEDS_PARSER;
    }

    private static String cell(String line, int start, int end) {
        int digit = end == start + 1 ? line.charAt(start) - '0' : -1;
        return digit >= 0 && digit < DIGITS.length ? DIGITS[digit] : Cells.trim(line.substring(start, end));
    }
}
