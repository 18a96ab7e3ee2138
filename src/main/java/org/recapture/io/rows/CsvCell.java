package org.recapture.io.rows;

import java.math.BigDecimal;
import org.recapture.Words;

/** Text as a cell of a CSV file. */
public final class CsvCell {
    private CsvCell() {}

    /** A number in full. Three decimals could be read as thousands, so they get a fourth. */
    public static String of(double number) {
        BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
        return (exact.scale() == 3 && Math.abs(number) >= 1 && Math.abs(number) < 1000 ? exact.setScale(4) : exact)
                .toPlainString();
    }

    /** A user's text as a CSV cell that a spreadsheet will not run as a formula. */
    public static String of(String text) {
        boolean formula = !text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0;
        String safe = (formula ? "'" : "") + Words.printable(text);
        return safe.chars().anyMatch(character -> ",;|\" ".indexOf(character) >= 0)
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }
}
