package org.recapture.io.layouts;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Origin;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.Dates;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** Reads a table with one row for each capture. */
final class EventLog {
    private static final Set<String> OUTCOMES =
            Set.of("detected", "caught", "captured", "seen", "present", "count", "freq", "n", "lost");

    private EventLog() {}

    static Map<String, CaptureData> read(Table table, Choices options, String timeName) {
        if (options.ids.isEmpty()
                || !options.columns.isEmpty()
                || options.count != null
                || options.layout != null
                || options.anyCapture
                || !options.notCaught.isEmpty()) {
            throw table.source.error(Message.of(
                    "an event log is read using ",
                    Setting.ID,
                    " and ",
                    Setting.TIME,
                    ", and without ",
                    Setting.COLUMNS,
                    ", ",
                    Setting.COUNT,
                    ", ",
                    Setting.LAYOUT,
                    ", ",
                    Setting.ANY_CAPTURE,
                    " or ",
                    Setting.NOT_CAUGHT,
                    "; ",
                    Setting.WHERE,
                    " chooses its rows. Its columns are " + table.labels(table.columns()) + "."));
        }
        int id = table.column(options.ids.get(0), Setting.ID);
        int time = table.column(timeName, Setting.TIME);
        if (id == time) {
            throw table.source.error(Message.of(
                    Setting.ID,
                    " and ",
                    Setting.TIME,
                    " both name the column " + table.label(id) + ". Give each its own."));
        }
        StrataColumns by = StrataColumns.of(table, options);
        table.source.note("ids in " + table.label(id) + ", times in " + table.label(time));
        for (int column : table.named(OUTCOMES)) {
            if (table.tested().contains(column) && column != id && column != time) {
                table.source.note("only times with a row that is kept are occasions");
            } else if (!by.and(id, time).contains(column)
                    && table.profile(column).distinct() > 1) {
                table.source.warn(Message.of(
                        "every row is taken as one capture, whatever its column " + table.label(column) + " says. ",
                        outcomeAdvice(table, column)));
            }
        }
        Map<String, Integer> numbers = new HashMap<>();
        Map<String, String> clocks = new HashMap<>();
        Map<String, Line> firstRows = new LinkedHashMap<>();
        Sightings sightings = new Sightings();
        CovariateColumns covariates = CovariateColumns.of(table, options, List.of(id, time));
        List<String> names = covariates.names();
        table.forEachRow(row -> {
            if (Cells.isMissing(row.cell(time)) || row.cell(time).length() > Limits.ID_LENGTH) {
                throw table.error(row, time, "is not a time. Give the capture's date or occasion, or delete the row.");
            }
            String when = Dates.withoutClock(table.text(row, time));
            if (options.per == null
                    && options.yearStart == null
                    && !when.equals(row.cell(time))
                    && !row.cell(time).equals(clocks.computeIfAbsent(when, date -> row.cell(time)))) {
                table.source.warn(Message.of(
                        "the clock times are dropped, so all the captures of a day are one occasion. If that is meant, say so using ",
                        Setting.PER_DAY,
                        "; if not, number the occasions in a column of their own."));
            }
            Integer number = numbers.putIfAbsent(when, firstRows.size());
            sightings.add(
                    table,
                    row,
                    id,
                    by,
                    number == null ? firstRows.size() : number,
                    names,
                    new Sightings.Covariates(row.number(), covariates.cells(row)));
            if (number == null) {
                firstRows.put(when, row.only(time));
            }
            if (firstRows.size() > Limits.EVENT_TIMES) {
                throw table.error(
                        row,
                        time,
                        "makes more than " + Limits.EVENT_TIMES
                                + " different times, which is the limit. Use dates or occasion numbers.");
            }
        });
        EventTimes times = EventTimes.of(table, time, firstRows, options);
        Map<String, BitSet> own = ownTimes(
                table.source,
                sightings.occasionsByStratum(times.occasionOf()),
                times.names().size(),
                options);
        table.source.note(
                own.isEmpty()
                        ? "occasions " + Words.list(times.names())
                        : Origin.OWN_TIMES + ", of " + Words.list(times.names()));
        if (own.isEmpty() && !times.unevenGaps().isEmpty()) {
            table.source.note(Message.of(
                    "uneven gaps (" + Words.list(times.unevenGaps()) + "), which count as equal unless ",
                    Setting.INTERVALS,
                    " gives them"));
        }
        if (options.per != null
                && own.isEmpty()
                && times.positions()[times.names().size() - 1] - times.positions()[0]
                        >= times.names().size()) {
            table.source.warn("a " + options.per.toString().toLowerCase(Locale.ROOT)
                    + " with no record is taken as not sampled, and is not an occasion.");
        }
        HistoryCollector collector =
                sightings.collect(table.source, times.names(), times.occasionOf(), own, covariates);
        table.noteIgnored(Stream.concat(by.and(id, time).stream(), covariates.indices().stream())
                .toList());
        return collector.finish("an event log");
    }

    private static Message outcomeAdvice(Table table, int column) {
        return table.sample.stream()
                .map(row -> row.cell(column))
                .filter(cell ->
                        Cells.mark(cell) == Cells.NO && !table.key(column).equals("lost"))
                .findFirst()
                .map(no -> Message.of(
                        "If some rows are not captures, use ",
                        Setting.WHERE.with(table.label(column) + "!=" + no),
                        "."))
                .orElse(Message.of("If some rows are not captures, leave them out using ", Setting.WHERE, "."));
    }

    /** Each stratum's own occasions; none if they all share the log's. */
    private static Map<String, BitSet> ownTimes(
            Source source, Map<String, BitSet> byStratum, int occasions, Choices options) {
        List<String> gapped = byStratum.entrySet().stream()
                .filter(stratum -> stratum.getValue().cardinality() < occasions)
                .map(Map.Entry::getKey)
                .toList();
        if (gapped.isEmpty() || options.sharedTimes) {
            return Map.of();
        }
        boolean apart =
                byStratum.values().stream().mapToInt(BitSet::cardinality).sum() == occasions;
        if (options.ownTimes || (apart && !options.joint)) {
            return byStratum;
        }
        Message advice = options.joint
                ? Message.of(
                        "Groups that are taken together must share their occasions, so number each one's visits in a column of their own if they should line up.")
                : Message.of("If so, use ", Setting.OWN_TIMES, ".");
        source.warn(Message.of(
                "every stratum has all " + occasions + " occasions, though " + Words.list(gapped)
                        + (gapped.size() == 1 ? " has" : " have")
                        + " no record on some. That raises the estimates if those were not sampled there. ",
                advice));
        return Map.of();
    }
}
