package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.MissingCodes;
import org.recapture.io.doubts.CaptureCodes;
import org.recapture.io.doubts.CatchTables;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** Reads a table with a column for each occasion. */
final class HistoryTable {
    private HistoryTable() {}

    static Map<String, CaptureData> read(Table table, Choices options) {
        CaptureRule rule = new CaptureRule(options);
        rule.showTo(table);
        List<Integer> occasions = OccasionColumns.listed(table, options.columns);
        UnitColumns unit = UnitColumns.find(
                table,
                options,
                occasions,
                (free, countUnknown) -> rule.takesAny()
                        ? OccasionColumns.guessAny(table, free, rule)
                        : OccasionColumns.guess(table, free, countUnknown));
        rule.settle(table, occasions);
        List<String> names = new ArrayList<>();
        boolean anyNo = false;
        int[] columns = new int[occasions.size()];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = occasions.get(j);
            names.add(table.name(columns[j]).isEmpty() ? "c" + (j + 1) : table.name(columns[j]));
            anyNo |= table.profile(columns[j]).noes() > 0;
        }
        boolean blankIsNo = !anyNo && !rule.takesAny();
        table.source.note("occasions in " + (table.hasHeader ? "" : "columns ") + table.labels(occasions)
                + (blankIsNo ? ", blank for not caught" : ""));
        unit.note(occasions);
        HistoryCollector collector = new HistoryCollector(
                table.source,
                table.hasHeader ? Occasions.named(names) : new Occasions(names, new double[0]),
                unit.covariates());
        table.forEachRow(row -> {
            History history = History.of(
                    columns.length, occasion -> isCaught(table, row, columns, occasion - 1, rule, blankIsNo));
            collector.add(
                    row.number(),
                    unit.strata().nameOf(row),
                    history,
                    CountColumn.of(table, row, unit.count(), history.first() > 0),
                    unit.isLost(row),
                    unit.covariates().cells(row));
        });
        return collector.finish("histories");
    }

    private static boolean isCaught(
            Table table, Line row, int[] occasions, int place, CaptureRule rule, boolean blankIsNo) {
        int column = occasions[place];
        String cell = row.cell(column);
        int mark = rule.mark(cell, table.reader(column));
        if (mark == Cells.OTHER && !(blankIsNo && cell.isEmpty())) {
            throw table.error(
                    row,
                    column,
                    fault(table, row, column, Arrays.stream(occasions).boxed().toList()));
        }
        return mark == Cells.YES;
    }

    /** What is wrong with a cell that is no mark, with only the advice that the table bears out. */
    private static Message fault(Table table, Line row, int column, List<Integer> occasions) {
        String cell = row.cell(column);
        if (table.isMissing(row, column)
                || CaptureCodes.looksLikeNo(cell)
                || MissingCodes.looksLikeOne(Cells.number(cell))) {
            return Message.of(
                    "does not say whether the unit was caught. If it means not caught, use ",
                    Setting.NOT_CAUGHT.with(cell),
                    "; otherwise write 0 or 1.");
        }
        Message fault = Message.of("is not 0 or 1 (or yes/no, TRUE/FALSE, x). ");
        Optional<Message> catches = CatchTables.resemblance(table);
        if (catches.isPresent()) {
            return Message.of(fault, "The columns are " + table.labels(table.columns()) + ". ", catches.get());
        }
        long withOthers = occasions.stream()
                .filter(other -> !table.profile(other).isAllMarks()
                        && table.profile(other).filled() > 0)
                .count();
        boolean isHeader = table.name(column).equals(cell);
        if (withOthers > 1 && !isHeader) {
            return Message.of(
                    fault,
                    "If each row is one unit, and counts, ids or states mark its captures, use ",
                    Setting.ANY_CAPTURE,
                    "; otherwise correct it.");
        }
        return Message.of(
                fault,
                "Correct it. If the column is not an occasion, name the occasions using ",
                Setting.COLUMNS,
                " or the count using ",
                Setting.COUNT,
                ".",
                isHeader ? table.ifNotData(row, column) : Message.EMPTY);
    }
}
