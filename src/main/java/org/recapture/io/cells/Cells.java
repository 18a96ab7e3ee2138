package org.recapture.io.cells;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.Words;

/** Reads single cells: marks of capture, and numbers as people write them. */
public final class Cells {
    public static final int NO = 0;
    public static final int YES = 1;
    public static final int OTHER = -1;

    private static final Set<String> YES_WORDS =
            Set.of("true", "t", "yes", "y", "sí", "si", "si\u0301", "x", "verdadero", "\u2713", "\u2714", "\u00d7");
    private static final Set<String> NO_WORDS = Set.of("false", "f", "no", "n", "falso");
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "#n/a", "null", "-", ".", "?");

    private static final int LONGEST_MISSING = 4;
    private static final int LONGEST_NUMBER = 60;

    /** A double holds this many digits exactly, and one division of exact numbers rounds rightly. */
    private static final int EXACT_DIGITS = 15;

    /** A long holds this many, which covers the 17 that programs write. */
    private static final int LONG_DIGITS = 18;

    /** Compiled only when a file has more than plain whole numbers. */
    private static final class Forms {
        static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,3})?");
        static final Pattern GROUPED =
                Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u00A0\u202F\u2019])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
        static final Pattern AMBIGUOUS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
    }

    private Cells() {}

    /** Without spaces of any kind at its ends, or the marks that make a spreadsheet keep it as text. */
    public static String trim(String cell) {
        if (cell.length() == 1 && cell.charAt(0) > ' ' && cell.charAt(0) < 0x7f) {
            return cell;
        }
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        if (to - from >= 3 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"') {
            return cell.substring(from + 2, to - 1);
        }
        boolean protectedText = to - from >= 2
                && cell.charAt(from) == '\''
                && cell.charAt(to - 1) != '\''
                && "=+-@01".indexOf(cell.charAt(from + 1)) >= 0;
        return cell.substring(protectedText ? from + 1 : from, to);
    }

    private static boolean isSpace(char character) {
        return character <= ' ' || (character > 0x7f && (Character.isSpaceChar(character) || character == '\u200B'));
    }

    /** {@link #YES}, {@link #NO} or {@link #OTHER}. A blank is the last, since its meaning depends on the table. */
    public static int mark(String cell) {
        if (cell.length() == 1 && (cell.charAt(0) == '0' || cell.charAt(0) == '1')) {
            return cell.charAt(0) - '0';
        }
        if (cell.isEmpty() || cell.length() > 24) {
            return OTHER;
        }
        if (cell.charAt(0) == '0' || cell.charAt(0) == '1') {
            // 1.0 and 1E+00 are marks, but 01 is a history and 1,000 may be a count.
            double number =
                    isBinaryDigits(cell) || (cell.charAt(0) == '1' && cell.length() == 5 && cell.charAt(1) == ',')
                            ? Double.NaN
                            : number(cell);
            return number == 0 ? NO : number == 1 ? YES : OTHER;
        }
        String word = cell.toLowerCase(Locale.ROOT);
        return YES_WORDS.contains(word) ? YES : NO_WORDS.contains(word) ? NO : OTHER;
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** What follows the formula of a workbook's cell that has no saved value. */
    public static final String UNSAVED = " (not calculated)";

    public static boolean isUnsaved(String cell) {
        return cell.startsWith("=") && cell.endsWith(UNSAVED);
    }

    /** What is wrong with a cell that a spreadsheet failed to calculate; empty for any other. */
    public static Optional<String> fault(String cell) {
        if (isUnsaved(cell)) {
            return Optional.of(
                    "is a formula with no saved value. Open the workbook in a spreadsheet program, and save it again.");
        }
        return cell.startsWith("#")
                        && cell.matches(
                                "(?i)#(REF!|VALUE!|DIV/0!|NAME\\?|NUM!|NULL!|SPILL!|CALC!|GETTING_DATA|¡?REF!|¡VALOR!|¿NOMBRE\\?)")
                ? Optional.of("is a spreadsheet's error, and not a value. Correct the formula behind it.")
                : Optional.empty();
    }

    public static boolean isBinaryDigits(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) != '0' && cell.charAt(i) != '1') {
                return false;
            }
        }
        return !cell.isEmpty();
    }

    /**
     * The number, with a decimal point or comma and any thousands separators; NaN if the cell is not one. This serves to
     * recognise a column. Its values come from a {@link ColumnReader}, which knows what 1,234 means there.
     */
    public static double number(String cell) {
        double plain = plainNumber(cell);
        if (!Double.isNaN(plain) || cell.isEmpty()) {
            return plain;
        }
        if (cell.length() > LONGEST_NUMBER || Character.isLetter(cell.charAt(0))) {
            return Double.NaN;
        }
        String text = cell.replace('\u2212', '-');
        if (!Forms.DECIMAL.matcher(text).matches()) {
            Matcher grouped = Forms.GROUPED.matcher(text);
            if (!grouped.matches()) {
                return Double.NaN;
            }
            text = text.replace(grouped.group(1), "");
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    /** Digits, perhaps with a minus and a point; NaN for any other cell. */
    private static double plainNumber(String cell) {
        boolean negative = !cell.isEmpty() && cell.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        double scale = 0;
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char character = cell.charAt(i);
            if (character >= '0' && character <= '9') {
                count++;
                digits = 10 * digits + (character - '0');
                scale *= 10;
            } else if (character == '.' && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        if (count > LONG_DIGITS) {
            return cell.length() > LONGEST_NUMBER ? Double.NaN : Double.parseDouble(cell);
        }
        double size = scale == 0 ? (double) digits : count > EXACT_DIGITS ? quotient(digits, scale) : digits / scale;
        return count == 0 ? Double.NaN : negative ? -size : size;
    }

    /** Divides by a power of ten. The remainder is exact, so adding its share rounds as Double.parseDouble does. */
    private static double quotient(long digits, double scale) {
        double rounded = (double) digits;
        double first = rounded / scale;
        double remainder = Math.fma(-first, scale, rounded) + (double) (digits - (long) rounded);
        return first + remainder / scale;
    }

    /** Whether the cell is like 1,234 or 1.234, which is a thousand times more in some countries than in others. */
    public static boolean isAmbiguousNumber(String cell) {
        return cell.length() >= 5
                && cell.length() <= 8
                && !Character.isDigit(cell.charAt(cell.length() - 4))
                && Forms.AMBIGUOUS.matcher(cell).matches();
    }

    /** Whether the cell is a mark, a number or a date, and so not a name. */
    public static boolean isValue(String cell) {
        return mark(cell) != OTHER
                || !Double.isNaN(number(cell))
                || isBinaryDigits(cell)
                || (Character.isDigit(cell.charAt(0))
                        && cell.length() <= 30
                        && cell.matches("\\d+[-/.]\\d+[-/.]\\d+.*"));
    }

    /** Orders numbers by value and the rest by letter, so that site2 comes before site10. */
    public static int compareNaturally(String one, String other) {
        int byValue = Double.compare(number(one), number(other));
        return byValue != 0 ? byValue : Words.compareNaturally(one, other);
    }
}
