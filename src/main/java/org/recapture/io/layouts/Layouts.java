package org.recapture.io.layouts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.io.bytes.Source;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Grid;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;
import org.recapture.io.rows.Tables;

/** Opens a source, recognises its format and layout, and hands it to that layout's reader. */
public final class Layouts {
    private Layouts() {}

    public static Map<String, CaptureData> read(Source source, Choices options) {
        Map<String, CaptureData> strata = Grid.read(source, options.sheet, grid -> fromRows(grid, options), text -> {
            if (options.layout == null ? MarkFile.isOne(source, text.preview()) : options.layout == LayoutKind.INP) {
                source.refuse(
                        !options.columns.isEmpty()
                                || options.count != null
                                || !options.ids.isEmpty()
                                || options.time != null
                                || !options.renames.isEmpty(),
                        Message.of(
                                Setting.COLUMNS,
                                ", ",
                                Setting.COUNT,
                                ", ",
                                Setting.RENAMED,
                                ", ",
                                Setting.ID,
                                " and ",
                                Setting.TIME,
                                " apply to tables, and this is a MARK file. Use ",
                                Setting.GROUPS,
                                ", and ",
                                Setting.KEEP,
                                " to choose occasions."));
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

    /** Reads a source that can only be a table. */
    public static <T> T withTable(Source source, Function<Table, T> reading) {
        Grid.Reading<Grid, T> ofGrid = grid -> reading.apply(Tables.of(grid, List.of()));
        return Grid.read(source, null, ofGrid, text -> ofGrid.from(Grid.of(source, text)));
    }

    private static Map<String, CaptureData> fromRows(Grid grid, Choices options) throws IOException {
        Source source = grid.source();
        source.refuse(
                options.groups > 0 || options.layout == LayoutKind.INP,
                Message.of(
                        Setting.GROUPS,
                        " applies to MARK .inp files, and this is a table. Use ",
                        Setting.STRATA,
                        " for its groups, or ",
                        Setting.INP_LAYOUT,
                        " if it is a MARK text."));
        source.refuse(
                options.time == null
                        && (options.per != null || options.dateFormat != null || options.yearStart != null),
                Message.of(
                        Setting.PERIOD,
                        ", ",
                        Setting.YEAR_START,
                        " and ",
                        Setting.DATE_FORMAT,
                        " apply to event logs. Name the log's columns using ",
                        Setting.ID,
                        " and ",
                        Setting.TIME,
                        "."));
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
        LayoutKind layout = options.layout != null ? options.layout : recognise(table, options);
        source.refuse(
                (options.anyCapture || !options.notCaught.isEmpty())
                        && layout != LayoutKind.HISTORIES
                        && layout != LayoutKind.CH,
                Message.of(
                        Setting.ANY_CAPTURE,
                        " and ",
                        Setting.NOT_CAUGHT,
                        " apply to histories, and this table has only counts. Leave them out."));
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

    private static LayoutKind recognise(Table table, Choices options) {
        if (options.columns.size() > 1
                || (options.columns.size() == 1 && options.columns.get(0).contains(":"))) {
            return LayoutKind.HISTORIES;
        }
        if (options.anyCapture) {
            return options.columns.size() == 1 || !table.named(Names.HISTORY).isEmpty()
                    ? LayoutKind.CH
                    : LayoutKind.HISTORIES;
        }
        if (table.named(Set.of("fi", "ui", "vi", "ni")).size() >= 3) {
            return LayoutKind.SUMMARY;
        }
        if (CensusTable.isOne(table)) {
            return LayoutKind.CENSUS;
        }
        List<Integer> columns = table.columns();

        boolean rowNames = table.isRowNames(0) && table.profile(0).counting();
        if (rowNames && columns.size() == 3 && Names.COUNT.contains(table.key(columns.get(2)))) {
            columns.remove(0);
        }
        columns.removeAll(CovariateColumns.required(table, options));
        List<Integer> marks = columns.stream()
                .filter(column -> table.profile(column).isMostlyMarks()
                        && !Names.COUNT.contains(table.key(column))
                        && !Names.CAPTURES.contains(table.key(column))
                        && !Names.isCovariate(table.key(column)))
                .toList();
        // Beside a column of captures that is not their total, the columns that a model names are not occasions.
        if (table.named(Names.CAPTURES).stream().anyMatch(column -> !CountColumn.isRowTotal(table, marks, column))) {
            columns.removeAll(CovariateColumns.mentioned(table, options));
        }
        table.source.refuse(
                columns.isEmpty(), "every column is named as a covariate, so none holds the captures. Name fewer.");
        int marked = (int) marks.stream().filter(columns::contains).count();
        if (HistoryStrings.column(table, options, marked) >= 0) {
            return LayoutKind.CH;
        }
        if (marked < 2 && !table.named(Names.CAPTURES).isEmpty()) {
            return options.count != null
                            || !table.named(Names.COUNT).isEmpty()
                            || (columns.size() == 2
                                    && isFrequencyPair(
                                            table, table.named(Names.CAPTURES).get(0), columns.get(1)))
                    ? LayoutKind.FREQUENCIES
                    : LayoutKind.CAPTURES;
        }
        if (!table.hasHeader
                && columns.size() == 1
                && table.profile(columns.get(0)).isMostlyWhole()
                && table.profile(columns.get(0)).longest() <= 2) {
            return LayoutKind.CAPTURES;
        }
        int last = columns.get(columns.size() - 1);
        if (columns.size() == (rowNames ? 2 : 1)
                && Set.of("x", "V1", "0").contains(table.name(last))
                && table.profile(last).isMostlyWhole()) {
            table.source.warn(
                    "the values are taken as each unit's number of captures. If they are instead the numbers of units caught once, twice and so on, write them in a table with the columns captures,freq.");
            return LayoutKind.CAPTURES;
        }
        boolean pair = columns.size() == 2
                && isFrequencyPair(table, columns.get(0), columns.get(1))
                && (!table.hasHeader || Names.COUNT.contains(table.key(columns.get(1))))
                && !Names.isId(table.key(columns.get(0)));
        return pair ? LayoutKind.FREQUENCIES : LayoutKind.HISTORIES;
    }

    private static boolean isFrequencyPair(Table table, int captures, int units) {
        ColumnProfile first = table.profile(captures);
        return captures != units
                && first.isMostlyWhole()
                && first.isAllDifferent()
                && !first.isAllMarks()
                && table.profile(units).numbers() > 0
                && !Names.isCovariate(table.key(units));
    }
}
