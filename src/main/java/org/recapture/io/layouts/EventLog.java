package org.recapture.io.layouts;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.io.bytes.Limits;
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
        if (options.ids.isEmpty() || !options.columns.isEmpty() || options.count != null || options.layout != null) {
            throw table.source.error(
                    "an event log is read using withId(...) and withTime(...), and without withColumns(...), withCount(...) or withLayout(...). Its columns are "
                            + table.labels(table.columns()) + ".");
        }
        int id = table.column(options.ids.get(0), "withId(...)");
        int time = table.column(timeName, "withTime(...)");
        if (id == time) {
            throw table.source.error(
                    "withId(...) and withTime(...) both name the column " + table.label(id) + ". Give each its own.");
        }
        int by = options.strataColumn(table);
        table.source.note("ids in " + table.label(id) + ", times in " + table.label(time));
        for (int column : table.named(OUTCOMES)) {
            if (column != id
                    && column != time
                    && column != by
                    && table.profile(column).distinct() > 1) {
                table.source.warn("every row is taken as one capture, whatever its column " + table.label(column)
                        + " says. Remove any rows that are not captures.");
            }
        }
        Map<String, Integer> numbers = new HashMap<>();
        Map<String, Line> firstRows = new LinkedHashMap<>();
        Sightings sightings = new Sightings();
        table.forEachRow(row -> {
            if (Cells.isMissing(row.cell(time)) || row.cell(time).length() > Limits.ID_LENGTH) {
                throw table.error(row, time, "is not a time. Give the capture's date or occasion, or delete the row.");
            }
            String when = Dates.withoutClock(row.cell(time));
            Integer number = numbers.putIfAbsent(when, firstRows.size());
            sightings.add(table, row, id, by, number == null ? firstRows.size() : number);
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
        table.source.note("occasions " + Words.list(times.names()));
        if (!times.unevenGaps().isEmpty()) {
            table.source.note("uneven gaps (" + Words.list(times.unevenGaps())
                    + "), which count as equal unless withIntervals(...) gives them");
        }
        if (options.per != null
                && times.positions()[times.names().size() - 1] - times.positions()[0]
                        >= times.names().size()) {
            table.source.warn("a " + options.per.toString().toLowerCase(Locale.ROOT)
                    + " with no record is taken as not sampled, and is not an occasion.");
        }
        HistoryCollector collector = sightings.collect(table.source, times.names(), times.occasionOf());
        table.noteIgnored(List.of(id, time, by));
        return collector.finish("an event log");
    }
}
