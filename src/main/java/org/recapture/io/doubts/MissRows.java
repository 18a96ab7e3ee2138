package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.doubts.LogSample.Capture;
import org.recapture.io.rows.Table;

/**
 * Doubts that every row of a log is a capture. A column that marks misses varies within units, and gives itself away in
 * one of two ways: nearly every unit has a row for every occasion, or no unit has only misses.
 */
public final class MissRows {
    private static final double CHANCE = 0.001;

    /** A log too small to show anything is judged by its names. */
    private static final Set<String> OUTCOMES =
            Set.of("detected", "caught", "captured", "seen", "present", "count", "freq", "n", "lost");

    private final Table table;
    private final List<List<Capture>> units;
    private final boolean isGrid;

    private MissRows(Table table, List<List<Capture>> units, int occasions) {
        this.table = table;
        this.units = units;
        isGrid = isGrid(units, occasions);
    }

    public static Optional<Message> doubt(
            Table table, List<Integer> columns, List<List<Capture>> units, int occasions) {
        MissRows log = new MissRows(table, units, occasions);
        Optional<Message> weaker = Optional.empty();
        for (int column : columns) {
            for (String miss : log.possibleMisses(column)) {
                if (log.variesWithinUnitsAndOccasions(column, miss)) {
                    if (log.isNeverAlone(column, miss)) {
                        return Optional.of(log.warning(column, miss, ", though no unit has only such rows"));
                    }
                    if (log.isGrid && weaker.isEmpty() && (miss.isEmpty() || Cells.mark(miss) == Cells.NO)) {
                        weaker = Optional.of(
                                log.warning(column, miss, ", and nearly every unit has a row for every occasion"));
                    }
                }
            }
        }
        return weaker.or(() -> log.byName(columns));
    }

    /** Real captures have gaps. A sheet with a row for each visit to each known unit has none. */
    private static boolean isGrid(List<List<Capture>> units, int occasions) {
        long later = 0;
        long possible = 0;
        for (List<Capture> unit : units) {
            later += unit.stream().mapToInt(Capture::occasion).distinct().count() - 1;
            possible += occasions - 1 - unit.get(0).occasion();
        }
        return possible >= 20 && later >= 0.95 * possible;
    }

    /** The column's way to say no. In a grid, so may be a blank or either of two words. */
    private List<String> possibleMisses(int column) {
        Set<String> values = new TreeSet<>();
        units.forEach(unit -> unit.forEach(capture -> values.add(capture.row().cell(column))));
        List<String> misses = new ArrayList<>();
        for (String value : values) {
            if (Cells.mark(value) == Cells.NO) {
                misses.add(0, value);
            } else if (isGrid && (values.size() == 2 || value.isEmpty())) {
                misses.add(value);
            }
        }
        return misses;
    }

    private boolean variesWithinUnitsAndOccasions(int column, String miss) {
        Map<Integer, Boolean> byOccasion = new HashMap<>();
        boolean withinOccasion = false;
        int varying = 0;
        int hitTwice = 0;
        for (List<Capture> unit : units) {
            long misses = misses(unit, column, miss);
            varying += misses > 0 && misses < unit.size() ? 1 : 0;
            hitTwice += unit.size() - misses > 1 ? 1 : 0;
            for (Capture capture : unit) {
                boolean missed = capture.row().cell(column).equals(miss);
                withinOccasion |= byOccasion.computeIfAbsent(capture.occasion(), occasion -> missed) != missed;
            }
        }
        // A flag for the first capture is 1 once for each unit.
        return withinOccasion && varying >= 3 && hitTwice >= Math.max(2, varying / 10);
    }

    /** A unit that was always missed would not be known. A covariate would be 0 throughout for some, but for a rare chance. */
    private boolean isNeverAlone(int column, String miss) {
        double share = (double) units.stream()
                        .mapToLong(unit -> misses(unit, column, miss))
                        .sum()
                / units.stream().mapToInt(List::size).sum();
        double chance = 1;
        for (List<Capture> unit : units) {
            if (misses(unit, column, miss) == unit.size()) {
                return false;
            }
            chance *= 1 - Math.pow(share, unit.size());
        }
        return isGrid || chance < CHANCE;
    }

    private static long misses(List<Capture> unit, int column, String miss) {
        return unit.stream()
                .filter(capture -> capture.row().cell(column).equals(miss))
                .count();
    }

    private Message warning(int column, String miss, String evidence) {
        return Message.of(
                "every row is taken as a capture, but the column " + table.label(column) + " is "
                        + (miss.isEmpty() ? "empty" : Words.quote(miss)) + " on some" + evidence
                        + ". If those rows are misses, the estimate is too low; use ",
                Setting.WHERE.with(table.label(column) + "!=" + miss),
                ".");
    }

    private Optional<Message> byName(List<Integer> columns) {
        for (int column : table.named(OUTCOMES)) {
            Optional<String> no = table.sample.stream()
                    .map(row -> row.cell(column))
                    .filter(cell -> Cells.mark(cell) == Cells.NO)
                    .findFirst();
            if (columns.contains(column) && table.profile(column).distinct() > 1) {
                Message advice = no.isEmpty() || table.key(column).equals("lost")
                        ? Message.EMPTY
                        : Message.of(
                                " If some rows are not captures, use ",
                                Setting.WHERE.with(table.label(column) + "!=" + no.get()),
                                ".");
                return Optional.of(Message.of(
                        "every row is taken as one capture, whatever its column " + table.label(column) + " says.",
                        advice));
            }
        }
        return Optional.empty();
    }
}
