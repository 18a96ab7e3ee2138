package org.recapture.io.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
        String operator = match.group(2).replace("==", "=");
        String rest = Words.composed(match.group(3).strip());
        Condition condition = new Condition(
                match.group(1),
                operator,
                operator.matches("!?=")
                        ? Arrays.stream(rest.split(",", -1)).map(String::strip).toList()
                        : List.of(rest));
        if (condition.isOrdering() && (Double.isNaN(position(rest)) || rest.contains(","))) {
            throw new InvalidInputException("The condition " + Words.quote(text)
                    + " needs one number such as 1200 or 1.5, with no comma, or one date such as 2024-05-31, after "
                    + operator + ".");
        }
        return condition;
    }

    /** The same with its list as one value, if one of these cells is just that, commas and all. */
    Condition fittedTo(Stream<String> cells) {
        Optional<String> whole = values.size() < 2
                ? Optional.empty()
                : cells.map(Words::composed)
                        .filter(cell -> cell.contains(",")
                                && cell.replaceAll("\\s*,\\s*", ",").equalsIgnoreCase(String.join(",", values)))
                        .findFirst();
        return whole.map(cell -> new Condition(column, operator, List.of(cell))).orElse(this);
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
