package org.recapture.io.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Source;

/**
 * Reads the cells of one column, for every table and every role. It learns from the cells that it sees whether 1,234 is
 * a thousand, and refuses such a number if they do not settle that.
 */
public final class ColumnReader {
    private final Source source;
    private final String name;
    private final CellRules rules;
    private final List<CellRules.Code> codes;
    private final Predicate<Character> isUsual;
    private final Separators separators = new Separators();
    private final MissingCodes counts = new MissingCodes();

    /** For each mark, the first doubtful cell that was read with it. */
    private final Map<Character, Doubtful> doubtful = new HashMap<>();

    private boolean pointIsDecimal;

    /** Cells that have been offered as evidence, and not yet looked at. */
    private Stream<String> unseen = Stream.empty();

    private record Doubtful(String cell, long line, boolean isCount, Separators.Meaning meaning) {}

    /** The test says whether the rest of the file leads one to expect a mark as the decimal one. It is made only if needed. */
    public ColumnReader(Source source, String name, CellRules rules, Predicate<Character> isUsual) {
        this.source = source;
        this.name = name;
        this.rules = rules;
        this.isUsual = isUsual;
        codes = rules.codesOf(name);
    }

    /** For a format whose decimal mark is the point, unless the user says otherwise. */
    public static ColumnReader withPoint(Source source, String name, CellRules rules) {
        ColumnReader reader = new ColumnReader(source, name, rules, mark -> mark == '.');
        reader.pointIsDecimal = true;
        return reader;
    }

    /** The decimal mark that some cells show, if they show one. */
    public static Optional<Character> decimalMarkOf(Stream<String> cells) {
        Separators evidence = new Separators();
        cells.filter(cell -> !Double.isNaN(Cells.number(cell))).forEach(cell -> evidence.see(cell, Cells.number(cell)));
        return evidence.decimalMark();
    }

    public String name() {
        return name;
    }

    /** Takes the column's first cells as evidence. Most columns have no doubtful number, and never look at them. */
    public void startWith(Stream<String> firstCells) {
        unseen = firstCells;
        if (!codes.isEmpty()) {
            // A code counts as found wherever it stands.
            seeFirstCells();
        }
    }

    private void seeFirstCells() {
        unseen.forEach(this::see);
        unseen = Stream.empty();
    }

    /** Takes a cell as evidence of how the column's numbers are written, and returns its {@link Cells#number}. */
    public double see(String cell) {
        double number = Cells.number(cell);
        if (!Double.isNaN(number) && !isCoded(cell)) {
            separators.see(cell, number);
        }
        return number;
    }

    /** Whether the cell is blank, NA or the like, or a code that the user has named. */
    public boolean isMissing(String cell) {
        return isCoded(cell) || Cells.isMissing(cell);
    }

    /** Whether the user has named the cell's value as a code for "missing". */
    public boolean isCoded(String cell) {
        for (int i = 0; i < codes.size(); i++) {
            if (codes.get(i).matches(cell)) {
                rules.found(codes.get(i));
                return true;
            }
        }
        return false;
    }

    /** The cell's number; NaN if it is missing or is not one. */
    public double number(String cell, long line) {
        return read(cell, line, false);
    }

    /** The same for a count, in which a fraction is never to be expected. */
    public double count(String cell, long line) {
        double count = read(cell, line, true);
        if (count >= 0) {
            counts.add(count);
        }
        return count;
    }

    private double read(String cell, long line, boolean isCount) {
        double number = isCoded(cell) ? Double.NaN : Cells.number(cell);
        if (Double.isNaN(number)) {
            return number;
        }
        separators.see(cell, number);
        if (!Cells.isAmbiguousNumber(cell)) {
            return number;
        }
        Doubtful first = doubtful.computeIfAbsent(
                markOf(cell), mark -> new Doubtful(cell, line, isCount, meaning(mark, isCount)));
        if (first.meaning == Separators.Meaning.UNSETTLED) {
            throw unsettled(first);
        }
        return first.meaning == Separators.Meaning.THOUSANDS ? Math.rint(number * 1000) : number;
    }

    /** Whether a number that was typed like 1.234 would be a thousand and more as a cell of this column. */
    public boolean readsAsThousands(String typed) {
        return Cells.isAmbiguousNumber(typed) && meaning(markOf(typed), false) == Separators.Meaning.THOUSANDS;
    }

    private static char markOf(String doubtfulCell) {
        return doubtfulCell.charAt(doubtfulCell.length() - 4);
    }

    private Separators.Meaning meaning(char mark, boolean isCount) {
        seeFirstCells();
        return rules.decimalMark()
                .or(() -> Optional.of(mark).filter(found -> pointIsDecimal && found == '.'))
                .map(decimal -> decimal == mark ? Separators.Meaning.DECIMAL : Separators.Meaning.THOUSANDS)
                .orElseGet(() -> separators.meaning(mark, () -> !isCount && isUsual.test(mark)));
    }

    private InvalidInputException unsettled(Doubtful first) {
        boolean comma = markOf(first.cell) == ',';
        return error(
                first.cell,
                first.line,
                Message.of(
                        "could have a thousands separator or a decimal mark, and its column does not settle which. If it means "
                                + first.cell.replaceAll("[.,]", "") + ", use ",
                        comma ? Setting.DECIMAL_POINT : Setting.DECIMAL_COMMA,
                        "; if it has decimals, use ",
                        comma ? Setting.DECIMAL_COMMA : Setting.DECIMAL_POINT,
                        "."));
    }

    /** The cell as a level or a name. A spreadsheet's error would pass for one, and is refused. */
    public String text(String cell, long line) {
        if (Cells.fault(cell).isPresent()) {
            throw error(cell, line, Message.EMPTY);
        }
        return Words.composed(cell);
    }

    /** To be called after the last cell: later cells may contradict what the first ones suggested. */
    public void finish() {
        doubtful.forEach((mark, first) -> {
            if (meaning(mark, first.isCount) != first.meaning) {
                throw unsettled(first);
            }
            if (first.meaning == Separators.Meaning.THOUSANDS) {
                source.note(Words.quote(first.cell) + " in " + name + " taken as " + first.cell.replaceAll("[.,]", ""));
            }
        });
        for (double code : counts.foundInCounts()) {
            source.warn(
                    "the count " + Words.number(code) + " in the column " + name
                            + " is far above the others, and is taken as that many. If it is a code for a missing count, the estimate is wrong; put in the true count.");
        }
    }

    /** Warns of the numbers that {@link MissingCodes} has found among a measure's values. */
    public void doubtCodes(List<Double> suspects) {
        List<String> found = suspects.stream().map(Words::number).toList();
        if (!found.isEmpty()) {
            source.warn(Message.of(
                    "the column " + name + " has " + Words.and(found)
                            + " far from its other values, and that is taken as a measurement. If it means missing, use ",
                    naming(found),
                    "."));
        }
    }

    /** The setting that names these values of this column as missing. */
    public Message naming(List<String> values) {
        return Setting.MISSING_CODES.withEach(values.stream()
                .map(value -> name.contains(",") ? value : name + "=" + value)
                .toList());
    }

    /** An error that names the line, the column and the value, and goes on with the fault. */
    public InvalidInputException error(String cell, long line, Message fault) {
        return new InvalidInputException(Message.of(
                source.place(line) + ", column " + name + ": " + (cell.isEmpty() ? "an empty cell" : Words.quote(cell))
                        + " ",
                Cells.fault(cell).map(Message::of).orElse(fault)));
    }
}
