package org.recapture.io.rows;

/**
 * Doubles the quotes that R's write.table escapes with a backslash, as a CSV parser expects them. A line is changed only
 * if it is badly quoted as it stands and well quoted afterwards, so a path that ends in a backslash is left alone.
 */
final class BackslashQuotes {
    private static final String ESCAPED = "\\\"";

    private BackslashQuotes() {}

    static String mended(String line, char separator) {
        if (!line.contains(ESCAPED) || isWellQuoted(line, separator)) {
            return line;
        }
        String doubled = line.replace(ESCAPED, "\"\"");
        return isWellQuoted(doubled, separator) ? doubled : line;
    }

    /** Whether every quote opens a cell, closes one, or is doubled inside one. */
    private static boolean isWellQuoted(String line, char separator) {
        boolean open = false;
        for (int i = line.indexOf('"'); i >= 0; i = line.indexOf('"', i + 1)) {
            if (open && line.startsWith("\"\"", i)) {
                i++;
            } else if (isEdge(line, open ? i + 1 : i - 1, separator)) {
                open = !open;
            } else {
                return false;
            }
        }
        return !open;
    }

    private static boolean isEdge(String line, int at, char separator) {
        return at < 0 || at == line.length() || line.charAt(at) == separator;
    }
}
