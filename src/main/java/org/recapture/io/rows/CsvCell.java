package org.recapture.io.rows;

import org.recapture.Words;

/** Text as a cell of a CSV file. */
public final class CsvCell {
    private CsvCell() {}

    /** A user's text as a CSV cell that a spreadsheet will not run as a formula. */
    public static String of(String text) {
        boolean formula = !text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
        String safe = (formula ? "'" : "") + Words.printable(text);
        return safe.chars().anyMatch(character -> ",;|\" ".indexOf(character) >= 0)
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }
}
