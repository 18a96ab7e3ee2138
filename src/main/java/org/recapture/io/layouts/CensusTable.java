package org.recapture.io.layouts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.io.bytes.Limits;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.Dates;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Reads a table with a row for each occasion. */
final class CensusTable {
    private static final List<String> PLAIN =
            List.of("time", "caught", "recaptured", "released", "seen_again", "newly_marked");
    private static final Map<Census.Breakdown, String> PREFIXES = new EnumMap<>(Map.of(
            Census.Breakdown.LAST_CAPTURE,
            "last_caught_",
            Census.Breakdown.FIRST_CAPTURE,
            "first_caught_",
            Census.Breakdown.ALL_MARKS,
            "marks_from_"));

    /** What other programs and books call the columns. */
    private static final Map<String, Set<String>> OTHER_NAMES = Map.of(
            "caught", Set.of("catch", "captured", "total_caught", "num_caught", "n_caught", "capturados"),
            "recaptured",
                    Set.of(
                            "recaps",
                            "recap",
                            "recapture",
                            "recaptures",
                            "num_recaptured",
                            "n_recaptured",
                            "recapturados"),
            "released", Set.of("retmarks", "returned", "releases", "release", "liberados"));

    private final Table table;
    private final List<Line> rows;

    private CensusTable(Table table, List<Line> rows) {
        this.table = table;
        this.rows = rows;
    }

    /** Gives the counts their usual names, if that makes the table a census. A column of marks is an occasion, whatever its name. */
    private static void standardise(Table table) {
        Map<String, String> renames = new TreeMap<>();
        Map<String, Integer> columns = new HashMap<>();
        OTHER_NAMES.forEach((usual, others) -> {
            List<Integer> own = table.named(Set.of(usual));
            List<Integer> found = own.isEmpty() ? table.named(others) : own;
            if (found.size() == 1) {
                columns.put(usual, found.get(0));
                if (own.isEmpty()) {
                    renames.put(table.name(found.get(0)), usual);
                }
            }
        });
        Integer caught = columns.get("caught");
        if (caught != null && !table.profile(caught).isAllMarks() && columns.size() > 1) {
            table.rename(renames);
        }
    }

    static boolean isOne(Table table) {
        standardise(table);
        List<Integer> plain = table.named(Set.copyOf(PLAIN));
        if (plain.size() < 2 && table.named(Set.of("caught")).isEmpty()) {
            return false;
        }
        boolean hasCounts = plain.stream()
                .anyMatch(column -> !table.key(column).equals("time")
                        && !table.profile(column).isAllMarks());
        return hasCounts
                && (plain.size() >= 2
                        || PREFIXES.values().stream()
                                .anyMatch(prefix -> !family(table, prefix).isEmpty()));
    }

    /** The columns with a prefix, earliest first: as they stand, unless their numbers fall throughout. */
    private static List<Integer> family(Table table, String prefix) {
        List<Integer> columns = new ArrayList<>(table.columns().stream()
                .filter(column -> table.key(column).startsWith(prefix))
                .toList());
        if (IntStream.range(1, columns.size())
                .allMatch(j -> Names.trailingNumber(table.key(columns.get(j)))
                        < Names.trailingNumber(table.key(columns.get(j - 1))))) {
            Collections.reverse(columns);
        }
        return columns;
    }

    static Map<String, CaptureData> read(Table table, Choices options) {
        standardise(table);
        if (TwoSampleRows.isOne(table, options)) {
            return TwoSampleRows.read(table, options);
        }
        StrataColumns by = StrataColumns.of(table, options);
        List<Integer> used = table.named(Set.copyOf(PLAIN));
        PREFIXES.values().forEach(prefix -> used.addAll(family(table, prefix)));
        table.source.note("columns " + table.labels(used));
        List<String> absent =
                PLAIN.stream().filter(name -> table.find(name) < 0).toList();
        used.addAll(by.columns());
        used.addAll(table.tested());
        for (int column : table.columns()) {
            String hint = used.contains(column) ? "" : Words.didYouMean(table.key(column), absent);
            if (!hint.isEmpty()) {
                throw table.source.error("a census has no column " + Words.quote(table.name(column)) + "." + hint
                        + " Correct its name, or remove it.");
            }
        }
        CountTables.required(table, "caught", "a census has the columns time,caught,recaptured,released");
        if (absent.contains("released")) {
            table.source.note("every animal taken as released");
        }
        table.noteIgnored(used);
        return CountTables.held(table, by).finish("a census table", rows -> new CensusTable(table, rows).build());
    }

    private Census build() {
        if (rows.size() > Limits.OCCASIONS) {
            throw table.source.error("there are " + rows.size() + " occasions, and the limit is " + Limits.OCCASIONS
                    + ". Shorten the study in the file.");
        }
        int last = rows.size() - 1;
        double[] caught = counts("caught", i -> false, i -> 0);
        Census.Builder census = Census.builder(caught);
        if (table.find("time") >= 0) {
            times(table.find("time")).ifPresent(census::times);
        }
        if (table.find("released") >= 0) {
            census.released(counts("released", i -> i == last, i -> caught[i]));
        }
        if (table.find("recaptured") >= 0) {
            census.recaptured(counts("recaptured", i -> i == 0, i -> 0));
        }
        if (table.find("seen_again") >= 0) {
            census.seenAgain(counts("seen_again", i -> i == last, i -> 0));
        }
        if (table.find("newly_marked") >= 0) {
            census.newlyMarked(counts("newly_marked", i -> i < 2 || i == last, i -> Double.NaN));
        }
        PREFIXES.forEach((kind, prefix) -> {
            List<Integer> columns = family(table, prefix);
            if (!columns.isEmpty()) {
                census.breakdown(kind, breakdown(columns, prefix));
            }
        });
        return census.build(row -> table.source.place(rows.get(row - 1).number()) + " (row " + row + ")");
    }

    private double[] counts(String name, IntPredicate mayBeEmpty, IntToDoubleFunction ifEmpty) {
        int column = table.find(name);
        return Vectors.of(
                rows.size(),
                i -> mayBeEmpty.test(i) && Cells.isMissing(rows.get(i).cell(column))
                        ? ifEmpty.applyAsDouble(i)
                        : table.count(rows.get(i), column));
    }

    /** Empty if the times are labels, which most methods do not need. */
    private Optional<double[]> times(int column) {
        if (table.profile(column).numbers() > 0) {
            return Optional.of(Vectors.of(rows.size(), i -> table.number(rows.get(i), column)));
        }
        Function<Line, Optional<LocalDate>> date = row -> Dates.parse(row.cell(column), "ymd")
                .filter(found -> row.cell(column).matches("\\d{4}.*"));
        if (rows.stream().allMatch(row -> date.apply(row).isEmpty())) {
            table.source.warn(Message.of(
                    "the times are labels, so the occasions are taken in the file's order and as equally spaced. For a method that needs their gaps, give ",
                    Setting.INTERVALS,
                    "."));
            return Optional.empty();
        }
        table.source.note("time in days");
        return Optional.of(Vectors.of(rows.size(), i -> (double) date.apply(rows.get(i))
                .orElseThrow(() -> table.error(
                        rows.get(i), column, "is not a time. Write a number, or a date such as 2024-05-31."))
                .toEpochDay()));
    }

    private double[][] breakdown(List<Integer> columns, String prefix) {
        if (columns.size() != rows.size() - 1 && columns.size() != rows.size()) {
            throw table.source.error("there are " + columns.size() + " " + prefix + "* columns for " + rows.size()
                    + " rows. Give one for each occasion but the last.");
        }
        double[][] breakdown = new double[rows.size()][];
        for (int i = 0; i < rows.size(); i++) {
            Line row = rows.get(i);
            breakdown[i] = Vectors.of(i, j -> marks(row, columns.get(j), prefix));
            for (int column : columns.subList(i, columns.size())) {
                if (!Cells.isMissing(row.cell(column)) && Cells.number(row.cell(column)) != 0) {
                    throw table.error(
                            row,
                            column,
                            "counts marks from an occasion that is not yet past. Leave the cells empty from the row's own occasion on.");
                }
            }
        }
        return breakdown;
    }

    private double marks(Line row, int column, String prefix) {
        if (!Cells.isMissing(row.cell(column))) {
            return table.count(row, column);
        }
        table.source.warn("the empty and NA cells of the " + prefix
                + "* columns are taken as 0. If a count is unknown, the table cannot be used.");
        return 0;
    }
}
