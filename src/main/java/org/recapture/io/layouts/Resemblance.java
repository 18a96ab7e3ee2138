package org.recapture.io.layouts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.Dates;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;

/** Says what a table that was not recognised most resembles. It shows the columns' names but no cell, since those may be personal data. */
final class Resemblance {
    private static final int MOST_SAMPLES = 60;

    private final Table table;
    private final List<Integer> columns;
    private final List<Integer> numeric;

    private Resemblance(Table table) {
        this.table = table;
        columns = table.columns().stream()
                .filter(column -> !table.isRowNames(column))
                .toList();
        numeric = columns.stream()
                .filter(column -> table.profile(column).isMostlyWhole())
                .toList();
    }

    static InvalidInputException explain(Table table) {
        Resemblance found = new Resemblance(table);
        Message advice = found.removal()
                .or(found::census)
                .or(found::eventLog)
                .or(found::otherMarks)
                .or(found::counts)
                .or(found::list)
                .orElse(Message.of(
                        "No two of them hold captures as 0/1, yes/no, TRUE/FALSE, or x and blank. Name the occasions using ",
                        Setting.COLUMNS,
                        ", an event log's columns using ",
                        Setting.ID,
                        " and ",
                        Setting.TIME,
                        ", or a layout using ",
                        Setting.LAYOUT,
                        "."));
        return table.source.error(Message.of(
                "the layout is not recognised. The columns are " + table.labels(table.columns()) + ". ", advice));
    }

    private boolean hasRowForEachSample() {
        return table.hasHeader
                && table.sample.size() <= MOST_SAMPLES
                && columns.stream().noneMatch(column -> Names.isId(table.key(column)))
                && columns.stream()
                        .anyMatch(column -> Names.isTime(table.key(column))
                                && table.profile(column).isAllDifferent());
    }

    private List<Integer> catches() {
        return numeric.stream()
                .filter(column ->
                        !Names.isTime(table.key(column)) && !table.key(column).equals("effort"))
                .toList();
    }

    private Optional<Message> removal() {
        return hasRowForEachSample() && catches().size() == 1
                ? Optional.of(
                        Message.of(
                                "They look like the catches of a removal study, which has no layout of its own. Write each catch as a history with its count, as in 100, 010 and 001, and fit the model Mb."))
                : Optional.empty();
    }

    private Optional<Message> census() {
        return hasRowForEachSample() && catches().size() >= 2 && catches().size() <= 4
                ? Optional.of(Message.of(
                        "They look like a census, with a row for each occasion. Its counts are named caught, recaptured and released; give yours those names using ",
                        Setting.RENAMED,
                        "."))
                : Optional.empty();
    }

    private Optional<Message> eventLog() {
        Optional<Integer> time = Stream.concat(
                        columns.stream().filter(this::holdsDates),
                        columns.stream().filter(column -> Names.isTime(table.key(column))))
                .filter(column -> table.profile(column).distinct() > 1)
                .findFirst();
        Optional<Integer> id = columns.stream()
                .filter(column -> !time.equals(Optional.of(column))
                        && table.profile(column).distinct() > 1
                        && !table.profile(column).isAllDifferent()
                        && !Names.isCovariate(table.key(column))
                        && !Names.isTime(table.key(column)))
                .max(Comparator.<Integer, Boolean>comparing(column -> Names.isId(table.key(column)))
                        .thenComparing(column -> table.profile(column).distinct()));
        return time.isPresent() && id.isPresent()
                ? Optional.of(Message.of(
                        "They look like a log with a row for each capture. If so, use ",
                        Setting.ID.with(table.label(id.get())),
                        " ",
                        Setting.TIME.with(table.label(time.get())),
                        "."))
                : Optional.empty();
    }

    private boolean holdsDates(int column) {
        String cell = table.sample.get(0).cell(column);
        return Double.isNaN(Cells.number(cell))
                && Stream.of("ymd", "dmy", "mdy")
                        .anyMatch(order -> Dates.parse(cell, order).isPresent());
    }

    private Optional<Message> otherMarks() {
        List<Integer> gapped = columns.stream()
                .filter(column -> !Names.isCovariate(table.key(column))
                        && !table.profile(column).counting()
                        && table.profile(column).filled() > 0
                        && (table.profile(column).noes() > 0
                                || table.profile(column).filled()
                                        < table.profile(column).rows()))
                .toList();
        if (gapped.size() < 2) {
            return Optional.empty();
        }
        List<String> missing = table.sample.stream()
                .flatMap(row -> gapped.stream().map(row::cell))
                .filter(cell -> !cell.isEmpty() && Cells.isMissing(cell))
                .distinct()
                .toList();
        Message occasions =
                Setting.COLUMNS.withEach(gapped.stream().map(table::label).toList());
        Message misses = missing.isEmpty() ? Message.EMPTY : Message.of(" ", Setting.NOT_CAUGHT.withEach(missing));
        return Optional.of(Message.of(
                "They look like occasions or lists that hold counts, ids or states. If so, use ",
                occasions,
                " ",
                Setting.ANY_CAPTURE,
                misses,
                "."));
    }

    private Optional<Message> counts() {
        List<Integer> small = numeric.stream()
                .filter(column -> !Names.isId(table.key(column))
                        && !Names.isCovariate(table.key(column))
                        && !table.profile(column).isAllDifferent())
                .toList();
        return small.size() == 1
                ? Optional.of(Message.of(
                        "They look like each unit's number of captures. If so, use ",
                        Setting.CAPTURES_LAYOUT,
                        " ",
                        Setting.COLUMNS.with(table.label(small.get(0))),
                        "."))
                : Optional.empty();
    }

    private Optional<Message> list() {
        return columns.stream().anyMatch(column -> Names.isId(table.key(column)))
                ? Optional.of(
                        Message.of(
                                "They look like one list of ids. Give a file for each list, or one table with a row for each record and a column that names its list."))
                : Optional.empty();
    }
}
