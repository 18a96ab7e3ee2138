package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recapture.io.rows.Line;

/**
 * All the records of some of a log's units, chosen by a hash of their ids. The file's first rows would not do: in a long
 * log they hold one date, and no unit twice.
 */
public final class LogSample {
    private static final int SPARSEST = (1 << 20) - 1;

    private final int mostRows;
    private final List<Kept> kept = new ArrayList<>();

    /** A unit is kept if its hash has none of these bits. */
    private int mask;

    private record Kept(String unit, int time, Line row) {}

    /** A row of the log, with its occasion from 0. */
    public record Capture(int occasion, Line row) {}

    public LogSample(int mostRows) {
        this.mostRows = mostRows;
    }

    /** The time is its number in the order of first appearance. */
    public void add(String unit, int time, Line row) {
        if (mostRows > 0 && mask < SPARSEST && isKept(unit)) {
            kept.add(new Kept(unit, time, row));
            if (kept.size() > mostRows) {
                mask = 2 * mask + 1;
                kept.removeIf(one -> !isKept(one.unit));
            }
        }
    }

    private boolean isKept(String unit) {
        return ((unit.hashCode() * 0x9E3779B9) >>> 8 & mask) == 0;
    }

    /** Each unit's records in the order of time, given the occasion of each time. */
    public List<List<Capture>> units(int[] occasionOf) {
        Map<String, List<Capture>> units = new LinkedHashMap<>();
        for (Kept one : kept) {
            units.computeIfAbsent(one.unit, unit -> new ArrayList<>()).add(new Capture(occasionOf[one.time], one.row));
        }
        units.values().forEach(records -> records.sort(Comparator.comparingInt(Capture::occasion)));
        return List.copyOf(units.values());
    }
}
