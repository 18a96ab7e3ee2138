package org.recapture.io.layouts;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.io.bytes.Limits;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;

/** Reads a table in which each history is one string, as RMark's {@code ch} column has it. */
final class HistoryStrings {
    /** A spreadsheet keeps this many digits of a number, and turns the rest to zeros. */
    private static final int SPREADSHEET_DIGITS = 15;

    private final Table table;
    private final int column;
    private final CaptureRule rule;

    /** The rows by their history from its first 1 on, since its length is known only at the end. */
    private final Map<Key, double[]> tallies = new LinkedHashMap<>();

    private @Nullable Line shortest;
    private @Nullable Line longest;
    private boolean keepsZeros;

    private record Key(String stratum, History tail, boolean lost, List<String> cells) {}

    private HistoryStrings(Table table, int column, CaptureRule rule) {
        this.rule = rule;
        this.table = table;
        this.column = column;
    }

    /** The column of strings; -1 if the table has none. */
    static int column(Table table, Choices options, int markColumns) {
        if (options.columns.size() == 1) {
            int chosen = table.column(options.columns.get(0), Setting.COLUMNS);
            return (table.profile(chosen).longest() >= 2 || options.anyCapture)
                            && !Names.CAPTURES.contains(table.key(chosen))
                    ? chosen
                    : -1;
        }
        for (int column : table.columns()) {
            ColumnProfile profile = table.profile(column);
            String key = table.key(column);
            if (Names.HISTORY.contains(key) && !(profile.isAllMarks() && markColumns > 1)) {
                return column;
            }
            boolean other = CovariateNames.required(table, options).contains(column)
                    || CovariateNames.mentioned(table, options).contains(column)
                    || Names.COUNT.contains(key)
                    || Names.CAPTURES.contains(key)
                    || Names.isId(key);
            boolean strings = profile.longest() >= 2
                    && 2 * profile.marks() < profile.strings()
                    && (profile.strings() == profile.filled()
                            || (profile.longest() >= 3 && 2 * profile.strings() > profile.filled()));
            if (!other
                    && strings
                    && (markColumns < 2 || (column == table.columns().get(0) && profile.longest() >= 3))) {
                return column;
            }
        }
        return -1;
    }

    static Map<String, CaptureData> read(Table table, Choices options) {
        int found = column(table, options, 0);
        int column = found >= 0
                ? found
                : options.columns.isEmpty()
                        ? table.columns().get(0)
                        : table.column(options.columns.get(0), Setting.COLUMNS);
        UnitColumns unit = UnitColumns.find(table, options, List.of(column), (free, countUnknown) -> List.of());
        table.source.note("histories in " + (table.name(column).isEmpty() ? "column " : "") + table.label(column));
        unit.note(List.of(column));
        HistoryStrings strings = new HistoryStrings(table, column, new CaptureRule(options));
        strings.rule.note(table.source);
        table.forEachRow(row -> strings.add(row, unit));
        return strings.finish(options.occasions, unit.covariates());
    }

    /** What is wrong with a history that has a character other than 0 and 1. */
    static Message fault(String history) {
        if (history.length() < 40 && history.matches("\\d([.,]\\d+)?[eE]\\+?\\d+")) {
            return Message.of(
                    "is a history that a spreadsheet rounded as a number. Format the column as text and enter the histories again.");
        }
        if (history.indexOf('.') >= 0) {
            return Message.of(
                    "has a dot, for an occasion on which the unit was not sought. These methods need every occasion to be 0 or 1: drop those occasions, or count them as misses using ",
                    Setting.NOT_CAUGHT.with("."),
                    ".");
        }
        if (history.length() < 2 || !history.matches("[0-9A-Za-z]+") || history.matches("[A-Z]?[a-z]{3,}")) {
            return Message.of("is not a history. Write one 0 or 1 for each occasion.");
        }
        return Message.of(
                "has a character other than 0 and 1: a state, or a slip. Models with states are not offered; ",
                Setting.ANY_CAPTURE,
                " takes a capture in any state as 1.");
    }

    private void add(Line row, UnitColumns unit) {
        String cell = rule.digits(row.cell(column));
        if (!Cells.isBinaryDigits(cell)) {
            throw table.error(
                    row,
                    column,
                    table.isMissing(row, column) || cell.equals(table.name(column))
                            ? Message.of("has no history. Write one.", table.ifNotData(row, column))
                            : fault(cell));
        }
        if (cell.length() > Limits.OCCASIONS) {
            throw table.error(
                    row,
                    column,
                    "has " + cell.length() + " occasions, and the limit is " + Limits.OCCASIONS
                            + ". Shorten the study in the file.");
        }
        shortest = shortest == null || cell.length() < shortest.cell(column).length() ? row : shortest;
        longest = longest == null || cell.length() > longest.cell(column).length() ? row : longest;
        keepsZeros |= cell.length() > 1 && cell.charAt(0) == '0';
        int first = cell.indexOf('1');
        double[] tally = tallies.computeIfAbsent(
                new Key(
                        unit.strata().nameOf(row).intern(),
                        History.of(first < 0 ? "0" : cell.substring(first)),
                        unit.isLost(row),
                        unit.covariates().cells(row)),
                key -> new double[] {0, (double) row.number()});
        tally[0] += CountColumn.of(table, row, unit.count(), first >= 0);
        unit.covariates().checkSize(row.number(), tallies.size());
        int limit = Limits.histories(longest.cell(column).length());
        if (tallies.size() > limit) {
            throw HistoryCollector.tooMany(table.source, row.number(), limit);
        }
    }

    private Map<String, CaptureData> finish(int stated, CovariateColumns covariates) {
        Line shortRow = Objects.requireNonNull(shortest);
        Line longRow = Objects.requireNonNull(longest);
        int occasions = Math.max(
                keepsZeros ? 0 : Math.min(stated, Limits.OCCASIONS),
                longRow.cell(column).length());
        if (shortRow.cell(column).length() < occasions) {
            if (keepsZeros) {
                throw table.error(
                        shortRow,
                        column,
                        "has " + shortRow.cell(column).length() + " digits, and " + Words.quote(longRow.cell(column))
                                + " on line " + longRow.number() + " has " + occasions
                                + ". Give every history one digit for each occasion.");
            }
            if (occasions > SPREADSHEET_DIGITS
                    && tallies.keySet().stream().allMatch(key -> key.tail.last() <= SPREADSHEET_DIGITS)) {
                throw table.error(
                        shortRow,
                        column,
                        "has lost its leading zeros, and a spreadsheet that does so also erases captures after the 15th digit. Go back to the original, and keep the column as text.");
            }
            Message advice = stated > 0
                    ? Message.EMPTY
                    : Message.of(" If there were more, with no capture on the first, give ", Setting.OCCASIONS, ".");
            table.source.warn(Message.of(
                    "restored the leading zeros of histories such as " + Words.quote(shortRow.cell(column))
                            + " on line " + shortRow.number() + ", to " + occasions + " occasions.",
                    advice));
        }
        HistoryCollector collector = new HistoryCollector(table.source, Occasions.numbered(occasions), covariates);
        for (Iterator<Map.Entry<Key, double[]>> rows = tallies.entrySet().iterator(); rows.hasNext(); rows.remove()) {
            Map.Entry<Key, double[]> row = rows.next();
            History tail = row.getKey().tail;
            int zeros = occasions - tail.occasions();
            collector.add(
                    (long) row.getValue()[1],
                    row.getKey().stratum,
                    History.of(occasions, j -> j > zeros && tail.caught(j - zeros)),
                    row.getValue()[0],
                    row.getKey().lost,
                    row.getKey().cells);
        }
        return collector.finish("history strings of " + Words.count(occasions, "occasion"));
    }
}
