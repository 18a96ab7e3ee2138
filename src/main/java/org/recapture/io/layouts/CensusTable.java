package org.recapture.io.layouts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.io.bytes.Limits;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;
import org.recapture.io.doubts.StackedCensus;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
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

    private final Table table;
    private final List<Line> rows;

    private CensusTable(Table table, List<Line> rows) {
        this.table = table;
        this.rows = rows;
    }

    static boolean isOne(Table table) {
        CensusNames.standardise(table);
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
        CensusNames.standardise(table);
        if (TwoSampleRows.isOne(table, options)) {
            return TwoSampleRows.read(table, options);
        }
        StrataColumns by = StrataColumns.of(table, options);
        CountTables.required(table, "caught", "a census has the columns time,caught,recaptured,released");
        Releases.find(table, by.columns(), mayGiveReleases(table, by));
        List<Integer> used = ownColumns(table);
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
        if (table.named(Set.copyOf(Releases.NAMES)).isEmpty()) {
            table.source.note("every animal taken as released");
        }
        table.noteIgnored(used);
        doubtOneStudy(table, by, used);
        refuseNewestFirst(table);
        return CountTables.held(table, by).finishEach("a census table", rows -> new CensusTable(table, rows).build());
    }

    private static List<Integer> ownColumns(Table table) {
        List<Integer> own = table.named(
                Stream.concat(PLAIN.stream(), Releases.NAMES.stream()).collect(Collectors.toSet()));
        PREFIXES.values().forEach(prefix -> own.addAll(family(table, prefix)));
        return own;
    }

    /** The unused columns. Without seen_again, newly_marked cannot be for Leslie and Chitty's test, and so means what it says. */
    private static List<Integer> mayGiveReleases(Table table, StrataColumns by) {
        List<Integer> unused = table.columns();
        unused.removeAll(ownColumns(table));
        unused.removeAll(by.columns());
        if (table.find("seen_again") < 0 && family(table, "last_caught_").isEmpty()) {
            unused.addAll(0, table.named(Set.of("newly_marked")));
        }
        return unused;
    }

    private static void refuseNewestFirst(Table table) {
        double[] recaptured =
                table.find("recaptured") < 0 ? new double[1] : Sample.counts(table.sample, table.find("recaptured"));
        if (recaptured[0] > 0 && recaptured[recaptured.length - 1] == 0) {
            throw table.error(
                    table.sample.get(0),
                    table.find("recaptured"),
                    "counts recaptures on the first occasion, and the last row has none. If the newest row is first, sort the rows from the earliest; otherwise correct the count.");
        }
    }

    /** Times that start again would be refused in any case, and this says why. */
    private static void doubtOneStudy(Table table, StrataColumns by, List<Integer> used) {
        int time = table.find("time");
        List<Integer> others = table.columns();
        others.removeIf(column -> column != time && used.contains(column));
        StackedCensus.doubt(table, table.find("caught"), table.find("recaptured"), by.columns(), others)
                .ifPresent(doubt -> {
                    table.source.refuse(
                            time >= 0
                                    && table.profile(time).numbers() > 0
                                    && !Sample.groups(table.sample, by.columns()).stream()
                                            .allMatch(rows -> Sample.rises(rows, time)),
                            doubt);
                    table.source.warn(doubt);
                });
    }

    private Census build() {
        if (rows.size() > Limits.OCCASIONS) {
            throw table.source.error("there are " + rows.size() + " occasions, and the limit is " + Limits.OCCASIONS
                    + ". Shorten the study in the file.");
        }
        int last = rows.size() - 1;
        double[] caught = counts("caught", i -> false, i -> 0);
        Census.Builder census = Census.builder(caught);
        Optional<double[]> times = table.find("time") < 0 ? Optional.empty() : times(table.find("time"));
        times.ifPresent(census::times);
        if (table.find("recaptured") >= 0) {
            census.recaptured(recaptured());
        }
        released(caught).ifPresent(census::released);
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
        Census built = census.build(row -> table.source.place(rows.get(row - 1).number()) + " (row " + row + ")");
        checkMarkedBefore(built);
        return times.isPresent() ? built : withShownTimes(built);
    }

    private double[] recaptured() {
        CountTables.required(table, "recaptured", "a census has the columns time,caught,recaptured,released");
        return counts("recaptured", i -> i == 0, i -> 0);
    }

    /** From whichever column gives them. On the last row they do not matter, and may be left empty. */
    private Optional<double[]> released(double[] caught) {
        int last = rows.size() - 1;
        if (table.find("released") >= 0) {
            return Optional.of(counts("released", i -> i == last, i -> caught[i]));
        }
        if (table.find(Releases.NEW_MARKS) >= 0) {
            double[] recaptured = recaptured();
            return Optional.of(Vectors.plus(
                    recaptured, 1, counts(Releases.NEW_MARKS, i -> i == last, i -> caught[i] - recaptured[i])));
        }
        if (table.find(Releases.MARKED_BEFORE) >= 0) {
            double[] recaptured = recaptured();
            double[] marks = markedBefore();
            return Optional.of(
                    Vectors.of(rows.size(), i -> i == last ? caught[i] : recaptured[i] + marks[i + 1] - marks[i]));
        }
        return table.find(Releases.LOST) < 0
                ? Optional.empty()
                : Optional.of(Vectors.plus(caught, -1, counts(Releases.LOST, i -> true, i -> 0)));
    }

    private double[] markedBefore() {
        return counts(Releases.MARKED_BEFORE, i -> i == 0, i -> 0);
    }

    /** The marks at large follow from the other counts, so a column of them can only agree or be wrong. */
    private void checkMarkedBefore(Census census) {
        if (table.find(Releases.MARKED_BEFORE) < 0 || !census.hasRecaptured()) {
            return;
        }
        double[] implied = census.markedBefore();
        double[] given = markedBefore();
        int row = Arrays.mismatch(implied, given);
        if (row >= 0) {
            table.source.warn("line " + rows.get(row).number() + " has " + Words.number(given[row])
                    + " marked animals at large, but the other counts give " + Words.number(implied[row])
                    + ", and those are used. If that is wrong, correct the releases.");
        }
    }

    /** A first column of days or years is not the time unless it is named so, but it shows whether the gaps are equal. */
    private Census withShownTimes(Census census) {
        if (table.find("time") >= 0) {
            return census.withShownTimes(new double[0]);
        }
        int first = table.columns().get(0);
        double[] shown = Occasions.named(
                        rows.stream().map(row -> row.cell(first)).toList())
                .positions();
        return shown.length == 0 || ownColumns(table).contains(first) ? census : census.withShownTimes(shown);
    }

    private double[] counts(String name, IntPredicate mayBeEmpty, IntToDoubleFunction ifEmpty) {
        int column = table.find(name);
        return Vectors.of(
                rows.size(),
                i -> mayBeEmpty.test(i) && table.isMissing(rows.get(i), column)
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
            table.source.note("times as labels, in the file's order");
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
                if (!table.isMissing(row, column) && Cells.number(row.cell(column)) != 0) {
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
        if (!table.isMissing(row, column)) {
            return table.count(row, column);
        }
        table.source.warn("the empty and NA cells of the " + prefix
                + "* columns are taken as 0. If a count is unknown, the table cannot be used.");
        return 0;
    }
}
