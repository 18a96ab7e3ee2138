package org.recapture.io.layouts;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Origin;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Dates;
import org.recapture.io.doubts.LogSample;
import org.recapture.io.doubts.MissRows;
import org.recapture.io.doubts.OwnDates;
import org.recapture.io.rows.Table;

/** Reads a table with one row for each capture. */
final class EventLog {

    private static final int SAMPLE_ROWS = 5_000;

    private EventLog() {}

    static Map<String, CaptureData> read(Table table, Choices options, String timeName) {
        InputKind.LOG.answer(options, table.source);
        table.source.refuse(
                options.ids.isEmpty(),
                Message.of(
                        "an event log is read using ",
                        Setting.ID,
                        " and ",
                        Setting.TIME,
                        ". Its columns are " + table.labels(table.columns()) + "."));
        int id = table.column(options.ids.get(0), Setting.ID);
        int time = table.column(timeName, Setting.TIME);
        table.source.refuse(
                id == time,
                Message.of(
                        Setting.ID,
                        " and ",
                        Setting.TIME,
                        " both name the column " + table.label(id) + ". Give each its own."));
        StrataColumns by = StrataColumns.of(table, options);
        table.source.note("ids in " + table.label(id) + ", times in " + table.label(time));
        if (table.tested().stream().anyMatch(column -> column != id && column != time)) {
            table.source.note("only times with a row that is kept are occasions");
        }
        CovariateColumns covariates = CovariateColumns.of(table, options, List.of(id, time));
        List<Integer> others = table.columns();
        others.removeAll(by.and(id, time));

        LogTimes stream = new LogTimes(table, time, options);
        Sightings sightings = new Sightings(stream, options.hasCopies);
        LogSample sample = new LogSample(others.isEmpty() ? 0 : Math.min(SAMPLE_ROWS, table.sample.size()));
        table.forEachRow(row -> {
            int number = stream.numberOf(row);
            List<String> cells = covariates.cells(row);
            int clock = cells.isEmpty() ? 0 : Dates.secondOfDay(row.cell(time));
            sample.add(
                    sightings.add(table, row, id, by, new FirstRecord(number, clock, row.number(), cells)),
                    number,
                    row);
        });

        EventTimes times = stream.sorted();
        Map<String, BitSet> own = by.columns().isEmpty()
                ? Map.of()
                : ownTimes(
                        table.source,
                        sightings.occasionsByStratum(times.occasionOf()),
                        times.names().size(),
                        options);
        describe(table.source, times, !own.isEmpty(), options);
        List<List<LogSample.Capture>> units = sample.units(times.occasionOf());
        MissRows.doubt(
                        table,
                        others.stream()
                                .filter(column -> !table.tested().contains(column))
                                .toList(),
                        units,
                        times.names().size())
                .ifPresent(table.source::warn);
        if (own.isEmpty()) {
            OwnDates.doubt(table, others, units, options.joint ? Optional.empty() : Optional.of(by.columns()))
                    .ifPresent(table.source::warn);
        }
        HistoryCollector collector = sightings.collect(table.source, times, own, covariates);
        table.noteIgnored(Stream.concat(by.and(id, time).stream(), covariates.indices().stream())
                .toList());
        return collector.finish("an event log");
    }

    private static void describe(Source source, EventTimes times, boolean ownTimes, Choices options) {
        if (ownTimes) {
            source.note(Origin.OWN_TIMES + ", of " + Words.list(times.names()));
            return;
        }
        source.note("occasions " + Words.list(times.names()));
        if (!times.unevenGaps().isEmpty()) {
            source.note(Message.of(
                    "uneven gaps (" + Words.list(times.unevenGaps()) + "), which count as equal unless ",
                    Setting.INTERVALS,
                    " gives them"));
        }
        int occasions = times.names().size();
        if (options.per != null && times.positions()[occasions - 1] - times.positions()[0] >= occasions) {
            source.warn("a " + options.per.toString().toLowerCase(Locale.ROOT)
                    + " with no record is taken as not sampled, and is not an occasion.");
        }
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
