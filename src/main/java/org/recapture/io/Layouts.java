package org.recapture.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.data.CaptureData;

/** Opens a source, recognises its format and layout, and hands it to that layout's reader. */
final class Layouts {
    private Layouts() {}

    static Map<String, CaptureData> read(Source source, ReadOptions.Chosen options) {
        Map<String, CaptureData> strata = source.read(input -> {
            if (isWorkbook(source, input, options)) {
                return WorkbookRows.read(
                        source, input, options.sheet, rows -> fromRows(source, rows, options, false, true));
            }
            TextInput text = new TextInput(input, source);
            if (options.layout == null ? MarkFile.isOne(source, text.preview()) : options.layout == Layout.INP) {
                refuse(
                        source,
                        !options.columns.isEmpty()
                                || options.count != null
                                || !options.ids.isEmpty()
                                || options.time != null,
                        "--columns, --count, --id and --time apply to tables, and this is a MARK file. Use --groups, and --keep to choose occasions.");
                return MarkFile.read(source, text, options);
            }
            Separator separator = Separator.of(text.preview());
            return fromRows(
                    source, new TextRows(source, text, separator), options, separator == Separator.SPACES, false);
        });
        for (CaptureData data : strata.values()) {
            refuse(
                    source,
                    options.occasions > 0 && data.occasions() != options.occasions,
                    "--occasions is " + options.occasions
                            + ", but the file has another number of them. Leave the option out, or name them with --columns.");
        }
        return strata;
    }

    /** Reads a source that can only be a table. */
    static <T> T withTable(Source source, ReadOptions.Chosen options, Function<Table, T> reading) {
        return source.read(input -> {
            if (isWorkbook(source, input, options)) {
                return WorkbookRows.read(
                        source,
                        input,
                        options.sheet,
                        rows -> reading.apply(Table.of(source, rows, List.of(), false, true)));
            }
            TextInput text = new TextInput(input, source);
            Separator separator = Separator.of(text.preview());
            return reading.apply(Table.of(
                    source, new TextRows(source, text, separator), List.of(), separator == Separator.SPACES, false));
        });
    }

    static boolean isWorkbook(Source source, BufferedInputStream input, ReadOptions.Chosen options) throws IOException {
        input.mark(4);
        String start = new String(input.readNBytes(4), StandardCharsets.ISO_8859_1);
        input.reset();
        refuse(
                source,
                start.equals("\u00D0\u00CF\u0011\u00E0"),
                "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx, or as CSV.");
        refuse(
                source,
                start.startsWith("\u001F\u008B"),
                "the file is compressed. Unpack it, or pipe it in: gunzip -c FILE | recapture ... -");
        boolean workbook = start.equals("PK\u0003\u0004");
        refuse(
                source,
                !workbook && options.sheet != null,
                "--sheet applies to workbooks, and this is a text file. Leave the option out.");
        return workbook;
    }

    private static Map<String, CaptureData> fromRows(
            Source source, Line.Rows rows, ReadOptions.Chosen options, boolean spaced, boolean ragged)
            throws IOException {
        refuse(
                source,
                options.groups > 0 || options.layout == Layout.INP,
                "--groups applies to MARK .inp files, and this is a table. Use --by for its groups, or --layout inp if it is a MARK text.");
        refuse(
                source,
                options.time == null && (options.per != null || options.dateFormat != null),
                "--per and --date-format apply to event logs. Name the log's columns with --id and --time.");
        refuse(source, options.ids.size() > 1, "--id names " + options.ids.size() + " columns for one file. Give one.");
        Line.Rows reader = rows;
        if (options.layout == Layout.CAPTURES && options.columns.isEmpty() && options.by == null) {
            reader = CountTables.oneToALine(rows);
        }
        List<String> named = new ArrayList<>(options.columns);
        named.addAll(options.ids);
        Stream.of(options.time, options.count, options.by)
                .filter(Objects::nonNull)
                .forEach(named::add);
        Table table = Table.of(source, reader, named, spaced, ragged);
        if (options.time != null) {
            return EventLog.read(table, options, options.time);
        }
        Layout layout = options.layout != null ? options.layout : recognise(table, options);
        return switch (layout) {
            case HISTORIES, INP -> HistoryTable.read(table, options);
            case CH -> HistoryStrings.read(table, options);
            case CAPTURES, FREQUENCIES -> CountTables.frequencies(table, options, layout);
            case SUMMARY -> CountTables.summary(table, options);
            case CENSUS -> CensusTable.read(table, options);
        };
    }

    private static Layout recognise(Table table, ReadOptions.Chosen options) {
        if (options.columns.size() > 1
                || (options.columns.size() == 1 && options.columns.get(0).contains(":"))) {
            return Layout.HISTORIES;
        }
        if (table.named(Set.of("fi", "ui", "vi", "ni")).size() >= 3) {
            return Layout.SUMMARY;
        }
        if (CensusTable.isOne(table)) {
            return Layout.CENSUS;
        }
        List<Integer> columns = table.columns();
        int marked = 0;
        for (int column : columns) {
            marked += table.profile(column).isMostlyMarks()
                            && !Names.COUNT.contains(table.key(column))
                            && !Names.CAPTURES.contains(table.key(column))
                            && !Names.isCovariate(table.key(column))
                    ? 1
                    : 0;
        }
        if (HistoryStrings.column(table, options, marked) >= 0) {
            return Layout.CH;
        }
        if (marked < 2 && !table.named(Names.CAPTURES).isEmpty()) {
            return options.count != null
                            || !table.named(Names.COUNT).isEmpty()
                            || (columns.size() == 2
                                    && isFrequencyPair(
                                            table, table.named(Names.CAPTURES).get(0), columns.get(1)))
                    ? Layout.FREQUENCIES
                    : Layout.CAPTURES;
        }
        if (!table.hasHeader
                && columns.size() == 1
                && table.profile(columns.get(0)).isMostlyWhole()
                && table.profile(columns.get(0)).longest() <= 2) {
            return Layout.CAPTURES;
        }
        boolean pair = columns.size() == 2
                && isFrequencyPair(table, columns.get(0), columns.get(1))
                && (!table.hasHeader || Names.COUNT.contains(table.key(columns.get(1))))
                && !Names.isId(table.key(columns.get(0)));
        return pair ? Layout.FREQUENCIES : Layout.HISTORIES;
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

    private static void refuse(Source source, boolean faulty, String fault) {
        if (faulty) {
            throw source.error(fault);
        }
    }
}
