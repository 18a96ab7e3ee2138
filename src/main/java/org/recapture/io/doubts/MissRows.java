package org.recapture.io.doubts;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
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
    private static final double CHANCE = 0.005;

    /** A log too small to show anything is judged by its names. */
    private static final Set<String> OUTCOMES =
            Set.of("detected", "caught", "captured", "seen", "present", "count", "freq", "n", "lost");

    private final Table table;
    private final int column;
    private final List<List<Capture>> units;
    private final Set<String> values = new TreeSet<>();

    private MissRows(Table table, int column, List<List<Capture>> units) {
        this.table = table;
        this.column = column;
        this.units = units;
        units.forEach(unit -> unit.forEach(capture -> values.add(valueOf(capture))));
    }

    public static Optional<Message> doubt(
            Table table, List<Integer> columns, List<List<Capture>> units, int occasions) {
        boolean isGrid = isFilled(units, unit -> occasions - 1);
        boolean hasNoGaps = isFilled(units, unit -> unit.get(unit.size() - 1).occasion());
        List<MissRows> suspects = columns.stream()
                .map(column -> new MissRows(table, column, units))
                .toList();
        return suspects.stream()
                .sorted(Comparator.comparing(
                        rows -> rows.noUnitHasOnlyMisses(hasNoGaps).isEmpty()))
                .flatMap(rows -> (isGrid ? rows.inGrid() : rows.noUnitHasOnlyMisses(hasNoGaps)).stream())
                .findFirst()
                .or(() -> suspects.stream()
                        .flatMap(rows -> rows.byName().stream())
                        .findFirst());
    }

    /** Real captures have gaps. Whether nearly every unit has a row for each occasion from its first to a given last. */
    private static boolean isFilled(List<List<Capture>> units, ToIntFunction<List<Capture>> last) {
        long later = 0;
        long possible = 0;
        for (List<Capture> unit : units) {
            later += unit.stream().mapToInt(Capture::occasion).distinct().count() - 1;
            possible += last.applyAsInt(unit) - unit.get(0).occasion();
        }
        return possible >= 20 && later >= 0.95 * possible;
    }

    private String valueOf(Capture capture) {
        return capture.row().cell(column);
    }

    private Optional<String> no() {
        return values.stream().filter(value -> Cells.mark(value) == Cells.NO).findFirst();
    }

    /**
     * A unit that was always missed would not be known, whereas a covariate would be 0 throughout for some. But what is
     * always done at the first capture, such as tagging, is never 0 throughout either, and its log has gaps.
     */
    private Optional<Message> noUnitHasOnlyMisses(boolean hasNoGaps) {
        return no().filter(miss -> varies(miss)
                        && (hasNoGaps || startsWith(miss) > 0)
                        && chanceOfNoneAlone(miss) < CHANCE
                        && !isAlwaysFirst(miss))
                .map(miss -> warning(", though no unit has only " + Words.quote(miss), List.of(miss)));
    }

    /** In a grid, either of two values may be the miss. Only rows that start at each unit's first capture show which. */
    private Optional<Message> inGrid() {
        List<String> possible =
                possibleMisses().stream().filter(miss -> !isAlwaysFirst(miss)).toList();
        if (possible.isEmpty() || !varies(possible.get(0))) {
            return Optional.empty();
        }
        return Optional.of(warning(", and nearly every unit has a row for every occasion", possible));
    }

    /** Both of two written values, the usual "no" first; or else the column's "no" or its blank. */
    private List<String> possibleMisses() {
        List<String> written = values.stream()
                .filter(value -> !Cells.isMissing(value))
                .sorted(Comparator.comparing(value -> Cells.mark(value) != Cells.NO))
                .toList();
        return written.size() == 2
                ? written
                : no().or(() -> values.stream().filter(String::isEmpty).findFirst()).stream()
                        .toList();
    }

    private boolean isAlwaysFirst(String value) {
        return startsWith(value) == units.size();
    }

    private long startsWith(String value) {
        return units.stream().filter(unit -> valueOf(unit.get(0)).equals(value)).count();
    }

    /** Whether the value comes and goes within units and within occasions, as the weather and a flag for new units do not. */
    private boolean varies(String miss) {
        Map<Integer, Boolean> byOccasion = new HashMap<>();
        boolean withinOccasion = false;
        int varying = 0;
        int hitTwice = 0;
        for (List<Capture> unit : units) {
            long misses = count(unit, miss);
            varying += misses > 0 && misses < unit.size() ? 1 : 0;
            hitTwice += unit.size() - misses > 1 ? 1 : 0;
            for (Capture capture : unit) {
                boolean missed = valueOf(capture).equals(miss);
                withinOccasion |= byOccasion.computeIfAbsent(capture.occasion(), occasion -> missed) != missed;
            }
        }
        return withinOccasion && varying >= 3 && hitTwice >= Math.max(2, varying / 10);
    }

    /** The chance that no unit would have only this value, were it a covariate's; 1 if some unit has. */
    private double chanceOfNoneAlone(String miss) {
        double share =
                (double) units.stream().mapToLong(unit -> count(unit, miss)).sum()
                        / units.stream().mapToInt(List::size).sum();
        double chance = 1;
        for (List<Capture> unit : units) {
            if (count(unit, miss) == unit.size()) {
                return 1;
            }
            chance *= 1 - Math.pow(share, unit.size());
        }
        return chance;
    }

    private long count(List<Capture> unit, String value) {
        return unit.stream().filter(capture -> valueOf(capture).equals(value)).count();
    }

    private Message warning(String evidence, List<String> misses) {
        List<Message> remedies = misses.stream()
                .map(miss -> Message.of(
                        "if " + (miss.isEmpty() ? "a blank" : Words.quote(miss)) + " there means not caught, use ",
                        without(miss)))
                .toList();
        return Message.of(
                "every row is taken as a capture, but the column " + table.label(column) + " varies within units"
                        + evidence + ". Misses that count as captures lower the estimate, so ",
                Message.join("; ", remedies),
                ". If all the rows are captures, nothing needs doing.");
    }

    /** A row with no value is no capture either. */
    private Message without(String miss) {
        boolean hasGaps = !miss.isEmpty() && values.stream().anyMatch(Cells::isMissing);
        return Setting.WHERE.with(table.label(column) + "!=" + miss + (hasGaps ? "," : ""));
    }

    private Optional<Message> byName() {
        if (!OUTCOMES.contains(table.key(column)) || values.size() < 2) {
            return Optional.empty();
        }
        Message advice = no().filter(any -> !table.key(column).equals("lost"))
                .map(miss -> Message.of(" If some rows are not captures, use ", without(miss), "."))
                .orElse(Message.EMPTY);
        return Optional.of(Message.of(
                "every row is taken as one capture, whatever its column " + table.label(column) + " says.", advice));
    }
}
