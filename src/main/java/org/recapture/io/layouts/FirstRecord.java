package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.recapture.io.cells.Cells;

/**
 * A record that may be its unit's earliest to have some covariate, with its cells. A gap is empty.
 *
 * @param time the number of its time or list, in the order of first appearance
 * @param clock its place within that time
 */
record FirstRecord(int time, long clock, long line, List<String> cells) {
    /** Which of two times comes first is known only when the last row is read, but is often plain before. */
    interface Order {
        boolean isSurelyBefore(int time, int other);
    }

    /** Records of one moment are ordered by their values, so that the order of the rows never matters. */
    private static final Comparator<FirstRecord> WITHIN_A_TIME = Comparator.comparingLong(FirstRecord::clock)
            .thenComparingInt(record -> Collections.frequency(record.cells, ""))
            .thenComparing(record -> String.join("\n", record.cells), Cells::compareNaturally);

    /** The records that may still be the earliest, once this one joins them. */
    List<FirstRecord> among(List<FirstRecord> earlier, Order order) {
        List<FirstRecord> kept = new ArrayList<>();
        for (FirstRecord other : earlier) {
            if (other.precedes(this, order) && other.recordsAllOf(this)) {
                return earlier;
            }
            if (!(precedes(other, order) && recordsAllOf(other))) {
                kept.add(other);
            }
        }
        boolean steady = !kept.isEmpty() && kept.get(0).cells.equals(cells);
        kept.add(steady ? new FirstRecord(time, clock, line, kept.get(0).cells) : this);
        return List.copyOf(kept);
    }

    private boolean recordsAllOf(FirstRecord other) {
        for (int j = 0; j < cells.size(); j++) {
            if (cells.get(j).isEmpty() && !other.cells.get(j).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Whether both have a covariate, with different values. */
    boolean differs(FirstRecord other, int covariate) {
        String own = cells.get(covariate);
        String theirs = other.cells.get(covariate);
        return !own.isEmpty() && !theirs.isEmpty() && !own.equals(theirs);
    }

    private boolean precedes(FirstRecord other, Order order) {
        if (time != other.time) {
            return order.isSurelyBefore(time, other.time);
        }
        return (clock == other.clock && cells.equals(other.cells)) || WITHIN_A_TIME.compare(this, other) <= 0;
    }

    /** The earliest of some records, given where each time lies. Each of its gaps has the first value that follows. */
    static FirstRecord earliest(List<FirstRecord> records, double[] moments) {
        if (records.size() < 2) {
            return records.isEmpty() ? new FirstRecord(0, 0, 0, List.of()) : records.get(0);
        }
        List<FirstRecord> inOrder = records.stream()
                .sorted(Comparator.<FirstRecord>comparingDouble(record -> moments[record.time])
                        .thenComparing(WITHIN_A_TIME))
                .toList();
        FirstRecord first = inOrder.get(0);
        List<String> cells = IntStream.range(0, first.cells.size())
                .mapToObj(j -> inOrder.stream()
                        .map(record -> record.cells.get(j))
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .orElse(""))
                .toList();
        return new FirstRecord(first.time, first.clock, first.line, cells);
    }
}
