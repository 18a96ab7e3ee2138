package org.recapture.io.rows;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;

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
                Arrays.stream(match.group(3).split(",", -1)).map(String::strip).toList());
        if (condition.isOrdering()
                && (condition.values.size() > 1 || Double.isNaN(position(condition.values.get(0))))) {
            throw new InvalidInputException("The condition " + Words.quote(text)
                    + " needs one number, or one date such as 2024-05-31, after " + condition.operator + ".");
        }
        return condition;
    }

    private boolean isOrdering() {
        return !operator.equals("=") && !operator.equals("!=");
    }

    private static double position(String cell) {
        return isDate(cell)
                ? Dates.parse(cell, "ymd")
                        .map(date -> (double) date.toEpochDay())
                        .orElse(Double.NaN)
                : Cells.number(cell);
    }

    private static boolean isDate(String cell) {
        return cell.length() >= 8 && (cell.charAt(4) == '-' || cell.charAt(4) == '/');
    }

    /** Whether a cell is there, but not of the kind that it would be ordered against. */
    boolean cannotJudge(String cell) {
        return isOrdering()
                && !Cells.isMissing(cell)
                && (Double.isNaN(position(cell)) || isDate(cell) != isDate(values.get(0)));
    }

    static boolean isSame(String cell, String value) {
        return value.isEmpty()
                ? Cells.isMissing(cell)
                : cell.equalsIgnoreCase(value)
                        || Cells.number(cell) == Cells.number(value)
                        || (Cells.mark(value) != Cells.OTHER
                                && !Double.isNaN(Cells.number(value))
                                && cell.length() > 1
                                && Cells.mark(cell) == Cells.mark(value));
    }

    boolean holds(String cell) {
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
