package org.recapture.io.rows;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;

/** A test of one column's cells, such as {@code year>=2022}. */
public record Condition(String column, String operator, List<String> values) {
    public static Condition parse(String text) {
        Matcher match = Pattern.compile("([^=!<>]+?)\\s*(!=|>=|<=|==?|>|<)(?![=<>])(.*)")
                .matcher(text.strip());
        if (!match.matches()) {
            throw new InvalidInputException("The condition " + Words.quote(text)
                    + " is not a column, one of = != < <= > >=, and a value. Write it like seen=1 or 'year>=2022'.");
        }
        Condition condition = new Condition(
                match.group(1),
                match.group(2).replace("==", "="),
                Arrays.stream(match.group(3).split(",", -1))
                        .map(value -> Words.composed(value.strip()))
                        .toList());
        if (condition.isOrdering()
                && (condition.values.size() > 1 || Double.isNaN(position(condition.values.get(0))))) {
            throw new InvalidInputException("The condition " + Words.quote(text)
                    + " needs one number, or one date such as 2024-05-31, after " + condition.operator + ".");
        }
        return condition;
    }

    boolean isOrdering() {
        return !operator.equals("=") && !operator.equals("!=");
    }

    private static double position(String cell) {
        return isDate(cell) ? Dates.epochDay(cell, "ymd") : Cells.number(cell);
    }

    private static boolean isDate(String cell) {
        return cell.length() >= 8 && (cell.charAt(4) == '-' || cell.charAt(4) == '/');
    }

    /** A cell as a condition sees it: its text, its number or NaN, and whether it is missing. */
    record Seen(String text, double number, boolean missing) {}

    /** Whether any value is a number, so that the cells must be read as numbers too. */
    boolean needsNumbers() {
        return values.stream().anyMatch(value -> !Double.isNaN(Cells.number(value)));
    }

    /** Whether a cell is there, but not of the kind that it would be ordered against. */
    boolean cannotJudge(Seen cell) {
        return isOrdering() && !cell.missing && Double.isNaN(position(cell));
    }

    private double position(Seen cell) {
        if (cell.missing || isDate(cell.text) != isDate(values.get(0))) {
            return Double.NaN;
        }
        return isDate(cell.text) ? position(cell.text) : cell.number;
    }

    static boolean isSame(Seen cell, String value) {
        if (value.isEmpty()) {
            return cell.missing;
        }
        double number = Cells.number(value);
        boolean sameMark = Cells.mark(value) != Cells.OTHER
                && !Double.isNaN(number)
                && cell.text.length() > 1
                && Double.isNaN(cell.number)
                && Cells.mark(cell.text) == Cells.mark(value);
        return cell.text.equalsIgnoreCase(value) || cell.number == number || sameMark;
    }

    boolean holds(Seen cell) {
        if (!isOrdering()) {
            return values.stream().anyMatch(value -> isSame(cell, value)) == operator.equals("=");
        }
        double gap = position(cell) - position(values.get(0));
        return (operator.endsWith("=") && gap == 0) || (operator.startsWith("<") ? gap < 0 : gap > 0);
    }

    @Override
    public String toString() {
        return column + operator + String.join(",", values);
    }
}
