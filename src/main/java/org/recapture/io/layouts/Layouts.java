package org.recapture.io.layouts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.CellRules;
import org.recapture.io.doubts.TotalsRow;
import org.recapture.io.rows.Grid;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;
import org.recapture.io.rows.Tables;

/** Opens a source, recognises its format and layout, and hands it to that layout's reader. */
public final class Layouts {
    private Layouts() {}

    public static Map<String, CaptureData> read(Source source, Choices options) {
        Map<String, CaptureData> strata = Grid.read(source, options.sheet, grid -> fromRows(grid, options), text -> {
            if (options.layout == null ? MarkFile.isOne(source, text.preview()) : options.layout == LayoutKind.INP) {
                InputKind.MARK_FILE.answer(options, source);
                return MarkFile.read(source, text, options);
            }
            return fromRows(Grid.of(source, text), options);
        });
        for (CaptureData data : strata.values()) {
            source.refuse(
                    options.occasions > 0 && data.occasions() != options.occasions,
                    Message.of(
                            Setting.OCCASIONS,
                            " is " + options.occasions
                                    + ", but the file has another number of them. Leave the option out, or name them using ",
                            Setting.COLUMNS,
                            "."));
        }
        return strata;
    }

    /** Reads a source that can only be a table, whose header has one of the given names. */
    public static <T> T withTable(Source source, List<String> keys, CellRules rules, Function<Table, T> reading) {
        Grid.Reading<Grid, T> ofGrid = grid -> reading.apply(Tables.headedByOneOf(grid, keys, rules));
        T read = Grid.read(source, null, ofGrid, text -> ofGrid.from(Grid.of(source, text)));
        source.finish();
        return read;
    }

    private static Map<String, CaptureData> fromRows(Grid grid, Choices options) throws IOException {
        Source source = grid.source();
        source.refuse(
                options.layout == LayoutKind.INP,
                Message.of(Setting.INP_LAYOUT, " applies to text, and this is a workbook. Leave it out."));
        source.refuse(
                options.ids.size() > 1,
                Message.of(Setting.ID, " names " + options.ids.size() + " columns for one file. Give one."));
        source.refuse(
                (options.ownTimes || options.sharedTimes) && (options.time == null || options.by == null),
                Message.of(
                        Setting.STRATUM_TIMES,
                        " applies to the strata of an event log. Give ",
                        Setting.ID,
                        ", ",
                        Setting.TIME,
                        " and ",
                        Setting.STRATA,
                        " too, or leave it out."));
        Line.Rows reader = grid.rows();
        if (options.layout == LayoutKind.CAPTURES
                && options.columns.isEmpty()
                && options.by == null
                && options.conditions.isEmpty()) {
            reader = CountTables.oneToALine(reader);
        }
        List<String> named = new ArrayList<>(options.columns);
        named.addAll(options.ids);
        Stream.of(options.time, options.count).filter(Objects::nonNull).forEach(named::add);
        Table table = options.table(grid.withRows(reader), named);
        if (options.time != null) {
            return EventLog.read(table, options, options.time);
        }
        TotalsRow.refuse(table);
        LayoutKind layout = options.layout != null ? options.layout : LayoutFinder.of(table, options);
        InputKind.of(layout).answer(options, source);
        source.refuse(
                !options.covariates.isEmpty() && (layout == LayoutKind.SUMMARY || layout == LayoutKind.CENSUS),
                "this table has only totals, so its units have no covariates. Give a row for each unit or history.");
        return switch (layout) {
            case HISTORIES, INP -> HistoryTable.read(table, options);
            case CH -> HistoryStrings.read(table, options);
            case CAPTURES, FREQUENCIES -> CountTables.frequencies(table, options, layout);
            case SUMMARY -> CountTables.summary(table, options);
            case CENSUS -> CensusTable.read(table, options);
        };
    }
}
