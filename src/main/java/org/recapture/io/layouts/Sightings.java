package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.doubts.LookalikeIds;
import org.recapture.io.doubts.PlaceholderIds;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** The times or lists in which each id was seen, by stratum. Ids are matched exactly. */
final class Sightings {
    /** What the ids and their sightings may weigh, in bytes. */
    private static final long BUDGET = 110_000_000;

    private static final int[] NO_TIMES = {};

    /** The key is the id, after its stratum and a line break if there are strata. */
    private final Map<String, Unit> seen = new HashMap<>();

    private final FirstRecord.Order order;
    private final boolean areCopies;

    /** The covariates that differ among some unit's records. */
    private final BitSet unsteady = new BitSet();

    private long records;
    private long weight;
    private String idColumn = "";
    private String decimalId = "";
    private boolean plainIds;

    private static final class Unit {
        /** In rising order. */
        int[] times = NO_TIMES;

        int records;
        List<FirstRecord> earliest = List.of();
    }

    Sightings(FirstRecord.Order order, boolean areCopies) {
        this.areCopies = areCopies;
        this.order = order;
    }

    /** Adds a record, and returns its unit's key. */
    String add(Table table, Line row, int column, StrataColumns strata, FirstRecord record) {
        String key = strata.dividers().isEmpty()
                ? id(table, row, column)
                : Words.printable(strata.nameOf(row)) + "\n" + id(table, row, column);
        Unit unit = seen.get(key);
        if (unit == null) {
            unit = new Unit();
            seen.put(key, unit);
            weight += 110 + key.length();
            idColumn = table.label(column);
        }
        records++;
        unit.records++;
        addTime(unit, record.time());
        if (!record.cells().isEmpty()) {
            addCovariates(unit, record);
        }
        if (seen.size() > Limits.IDS || weight > BUDGET) {
            throw table.source.error(
                    row.number(),
                    (seen.size() > Limits.IDS
                                    ? "there are more than " + Limits.IDS + " different ids"
                                    : "the " + seen.size() + " ids so far, with their sightings, fill "
                                            + BUDGET / 1_000_000 + " MB")
                            + ", which is the limit. Tally them into histories with a count column first.");
        }
        return key;
    }

    private String id(Table table, Line row, int column) {
        String id = table.text(row, column);
        if (id.isEmpty()
                || id.equals("NA")
                || id.equals("#N/A")
                || table.reader(column).isCoded(id)) {
            throw table.error(
                    row,
                    column,
                    Message.of(
                            "is not an id. Give the unit's id, or leave out the records that have none using ",
                            Setting.WHERE.with(table.label(column) + "!="),
                            "."));
        }
        if (id.length() > Limits.ID_LENGTH) {
            throw table.error(
                    row, column, "is not an id: one has at most " + Limits.ID_LENGTH + " characters. Shorten it.");
        }
        // pandas writes whole numbers like this once a column has had a gap.
        if (id.endsWith(".0") && id.matches("\\d+\\.0")) {
            decimalId = decimalId.isEmpty() ? id : decimalId;
            return id.substring(0, id.length() - 2);
        }
        plainIds = true;
        return Words.printable(id);
    }

    private void addTime(Unit unit, int time) {
        int at = -Arrays.binarySearch(unit.times, time) - 1;
        if (at >= 0) {
            int[] after = Arrays.copyOf(unit.times, unit.times.length + 1);
            System.arraycopy(unit.times, at, after, at + 1, unit.times.length - at);
            after[at] = time;
            weight += unit.times.length == 0 ? 0 : 4;
            unit.times = after;
        }
    }

    private void addCovariates(Unit unit, FirstRecord record) {
        for (FirstRecord other : unit.earliest) {
            for (int j = 0; j < record.cells().size(); j++) {
                if (record.differs(other, j)) {
                    unsteady.set(j);
                }
            }
        }
        int before = unit.earliest.size();
        unit.earliest = record.among(unit.earliest, order);
        boolean sharesCells = before > 0 && unsteady.isEmpty();
        weight += (unit.earliest.size() - before)
                * (sharesCells ? 40 : 100 + 60L * record.cells().size());
    }

    /** The occasions, from 0, on which each stratum has a record, given the occasion that each time belongs to. */
    Map<String, BitSet> occasionsByStratum(int[] occasionOf) {
        Map<String, BitSet> unordered = new HashMap<>();
        seen.forEach((key, unit) -> {
            BitSet own = unordered.computeIfAbsent(stratumOf(key), name -> new BitSet());
            for (int time : unit.times) {
                own.set(occasionOf[time]);
            }
        });
        Map<String, BitSet> found = new TreeMap<>(Cells::compareNaturally);
        found.putAll(unordered);
        return found;
    }

    /** Turns the sightings into histories. A stratum that is in the map has only those of the occasions. */
    HistoryCollector collect(Source source, EventTimes times, Map<String, BitSet> own, CovariateColumns covariates) {
        doubt(source, covariates.names());
        Map<String, int[]> kept = new HashMap<>();
        own.forEach((stratum, occasions) -> kept.put(stratum, occasions.stream().toArray()));
        int[] all = IntStream.range(0, times.names().size()).toArray();
        HistoryCollector collector = new HistoryCollector(
                source,
                kept.values().stream()
                        .mapToInt(occasions -> occasions.length)
                        .max()
                        .orElse(all.length),
                stratum -> times.occasions().select(kept.getOrDefault(stratum, all)),
                covariates);
        long captures = 0;
        for (Iterator<Map.Entry<String, Unit>> units = seen.entrySet().iterator(); units.hasNext(); units.remove()) {
            Map.Entry<String, Unit> unit = units.next();
            BitSet caught = new BitSet();
            for (int time : unit.getValue().times) {
                caught.set(times.occasionOf()[time]);
            }
            captures += caught.cardinality();
            String stratum = stratumOf(unit.getKey());
            int[] occasions = kept.getOrDefault(stratum, all);
            FirstRecord first = FirstRecord.earliest(unit.getValue().earliest, times.moments());
            collector.add(
                    first.line(),
                    stratum,
                    History.of(occasions.length, occasion -> caught.get(occasions[occasion - 1])),
                    1,
                    false,
                    first.cells());
        }
        if (records > captures) {
            source.note(Words.count((double) (records - captures), "repeat") + " counted once");
        }
        return collector;
    }

    private void doubt(Source source, List<String> covariates) {
        LookalikeIds.doubts(seen.keySet().toArray(new String[0]), Sightings::idOf, areCopies)
                .forEach(source::warn);
        PlaceholderIds placeholders = new PlaceholderIds();
        seen.forEach((key, unit) -> placeholders.add(idOf(key), unit.records, unit.times.length));
        placeholders.doubt(idColumn).ifPresent(source::warn);
        if (!unsteady.isEmpty()) {
            source.warn("the records of some units differ in "
                    + Words.list(unsteady.stream().mapToObj(covariates::get).toList())
                    + ". Each unit has the value of its earliest capture, or first list, that records one.");
        }
        if (plainIds && !decimalId.isEmpty()) {
            source.warn(
                    "ids such as " + Words.quote(decimalId)
                            + " are read without their .0, and so match the whole numbers. If they are other units, write them otherwise.");
        }
    }

    private static String idOf(String key) {
        return key.substring(key.indexOf('\n') + 1);
    }

    private static String stratumOf(String key) {
        return key.substring(0, Math.max(0, key.indexOf('\n')));
    }
}
