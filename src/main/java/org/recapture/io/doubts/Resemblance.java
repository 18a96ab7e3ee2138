package org.recapture.io.doubts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/**
 * Says what a table that was not recognised most resembles, and advises only what its cells bear out. It shows the
 * columns' names but no cell, since those may be personal data.
 */
public final class Resemblance {
    private final Table table;
    private final List<Integer> columns;

    private Resemblance(Table table) {
        this.table = table;
        columns = table.columns().stream()
                .filter(column -> !table.isRowNames(column))
                .toList();
    }

    public static InvalidInputException explain(Table table) {
        Resemblance found = new Resemblance(table);
        Message advice = CatchTables.resemblance(table)
                .or(() -> LogColumns.resemblance(table, found.columns))
                .or(found::otherMarks)
                .or(found::counts)
                .or(found::list)
                .orElse(
                        Message.of(
                                "No two of them hold captures as 0/1, yes/no, TRUE/FALSE, or x and blank, and none is plainly an id that comes back at several times. Name any occasions using ",
                                Setting.COLUMNS,
                                ", or a log's columns using ",
                                Setting.ID,
                                " and ",
                                Setting.TIME,
                                ". Marks that do not tell units apart are tallied in a census, with a row for each occasion and the columns caught and recaptured."));
        return table.source.error(Message.of(
                "the layout is not recognised. The columns are " + table.labels(table.columns()) + ". ", advice));
    }

    /** Occasions are all often empty, and each unit has something in at least one of them. */
    private Optional<Message> otherMarks() {
        List<Integer> gapped = columns.stream().filter(this::isOftenNo).toList();
        long uncaught = table.sample.stream()
                .filter(row -> gapped.stream().allMatch(column -> isNo(row.cell(column))))
                .count();
        if (gapped.size() < 2 || 10 * uncaught > table.sample.size()) {
            return Optional.empty();
        }
        List<String> misses = table.sample.stream()
                .flatMap(row -> gapped.stream().map(row::cell))
                .filter(cell -> !cell.isEmpty() && isNo(cell) && Cells.mark(cell) != Cells.NO)
                .distinct()
                .toList();
        return Optional.of(Message.of(
                "They look like occasions or lists that hold counts, ids or states. If each row is one unit, use ",
                Setting.COLUMNS.withEach(
                        withTheirSeries(gapped).stream().map(table::label).toList()),
                " ",
                Setting.ANY_CAPTURE,
                misses.isEmpty() ? Message.EMPTY : Message.of(" ", Setting.NOT_CAUGHT.withEach(misses)),
                "."));
    }

    private boolean isOftenNo(int column) {
        long noes = table.sample.stream().filter(row -> isNo(row.cell(column))).count();
        return !Names.isCovariate(table.key(column))
                && !table.profile(column).counting()
                && noes < table.sample.size()
                && (noes > 1 || table.sample.size() < 5)
                && 10 * noes >= table.sample.size();
    }

    private static boolean isNo(String cell) {
        return Cells.isMissing(cell) || Cells.mark(cell) == Cells.NO || CaptureCodes.looksLikeNo(cell);
    }

    /** If most are one numbered series, that is the occasions: with any that caught all or none, and without the rest. */
    private List<Integer> withTheirSeries(List<Integer> gapped) {
        String stem = Names.stem(table.key(gapped.get(gapped.size() / 2)));
        List<Integer> series = columns.stream()
                .filter(column -> stem != null && stem.equals(Names.stem(table.key(column))))
                .toList();
        return series.size() > 1 && 2 * series.size() > gapped.size() ? series : gapped;
    }

    /** Numbers of captures are the only numbers beside the units' names, and the least of them is near 1. */
    private Optional<Message> counts() {
        List<Integer> numeric = columns.stream()
                .filter(column -> table.profile(column).isMostlyWhole()
                        && !Names.isId(table.key(column))
                        && !Names.isCovariate(table.key(column))
                        && !table.profile(column).counting())
                .toList();
        if (numeric.size() != 1
                || columns.stream().anyMatch(column -> !numeric.contains(column) && belongsInALog(column))) {
            return Optional.empty();
        }
        double[] captures = Sample.counts(table.sample, numeric.get(0));
        long few = Arrays.stream(captures)
                .filter(count -> count == 1 || count == 2)
                .count();
        long none = Arrays.stream(captures).filter(count -> count == 0).count();
        if (10 * few < captures.length
                || (none > 0 && (table.profile(numeric.get(0)).isAllMarks() || 4 * few < captures.length))) {
            return Optional.empty();
        }
        Message ofUnits = Message.of(Setting.CAPTURES_LAYOUT, " ", Setting.COLUMNS.with(table.label(numeric.get(0))));
        int first = columns.get(0);
        if (columns.size() == 2
                && table.profile(first).counting()
                && !Names.isId(table.key(first))
                && NumberedUnits.doubt(table, first, numeric.get(0)).isEmpty()) {
            return Optional.of(Message.of(
                    "If " + table.label(first) + " is a number of captures, and " + table.label(numeric.get(0))
                            + " the units that were caught so often, use ",
                    Setting.FREQUENCIES_LAYOUT,
                    ". If each row is one unit, give ",
                    ofUnits,
                    "."));
        }
        return Optional.of(Message.of("They look like each unit's number of captures. If so, use ", ofUnits, "."));
    }

    /** A time, or ids that come again. */
    private boolean belongsInALog(int column) {
        ColumnProfile profile = table.profile(column);
        return Names.isTime(table.key(column))
                || (profile.numbers() == 0
                        && !profile.isAllDifferent()
                        && 5 * profile.distinct() > profile.rows()
                        && profile.distinct() > 4);
    }

    private Optional<Message> list() {
        return columns.stream()
                        .anyMatch(column -> Names.isId(table.key(column))
                                && 10 * table.profile(column).distinct() >= 9 * table.sample.size())
                ? Optional.of(
                        Message.of(
                                "They look like one list of ids. Give a file for each list, or one table with a row for each record and a column that names its list."))
                : Optional.empty();
    }
}
