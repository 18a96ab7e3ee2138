package org.recapture.io.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.Words;

/** Doubts numbers such as -999 that stand far from the rest of their column, and may mean "missing". */
public final class MissingCodes {
    /** Only a column's ends can be far from the rest, so this many different values are kept at each. */
    private static final int KEPT = 10;

    /** With this many different values, a column shows its range well enough to judge a smaller gap. */
    private static final int WELL_KNOWN = 15;

    private static final int FEW = 5;

    private final double[] values = new double[2 * KEPT + 1];
    private final long[] times = new long[2 * KEPT + 1];
    private int size;

    public void add(double value) {
        int at = Arrays.binarySearch(values, 0, size, value + 0.0);
        if (at >= 0) {
            times[at]++;
            return;
        }
        at = -at - 1;
        if (size == 2 * KEPT && at == KEPT) {
            return;
        }
        move(at, at + 1);
        values[at] = value + 0.0;
        times[at] = 1;
        if (++size > 2 * KEPT) {
            move(KEPT + 1, KEPT);
            size--;
        }
    }

    private void move(int from, int to) {
        System.arraycopy(values, from, values, to, size - from);
        System.arraycopy(times, from, times, to, size - from);
    }

    /** Whether a number is written as codes are: 99, -999, 999.9, 9998 or -88. */
    public static boolean looksLikeOne(double value) {
        return Math.abs(value) >= 9
                && Words.number(value).replace(".", "").matches("-?9+|-?99+[78]|-?(88+|77+)|-(\\d)\\2\\2+");
    }

    /** The suspect values of a measure, from the lowest. */
    public List<Double> found() {
        int low = 0;
        int high = size - 1;
        // Codes come in families, such as -999 and -99, so the range is taken without any of them.
        while (low < high && (looksLikeOne(values[low]) || isZeroOrLess(low))) {
            low++;
        }
        while (high > low && looksLikeOne(values[high])) {
            high--;
        }
        List<Double> found = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if ((i < low || i > high) ? isFarCode(i, low, high) : isFarAndRepeated(i, low, high)) {
                found.add(values[i]);
            }
        }
        return found;
    }

    /** The suspect values of a count. Counts have long tails, so only the plainest codes are doubted. */
    List<Double> foundInCounts() {
        boolean far = size > 2
                && values[size - 1] >= 999
                && Words.number(values[size - 1]).matches("9+")
                && values[size - 1] > 10 * values[size - 2];
        return far ? List.of(values[size - 1]) : List.of();
    }

    private boolean isZeroOrLess(int i) {
        return (values[i] == 0 || values[i] == -1) && size - i > FEW && values[i + 1] > 0;
    }

    private boolean isFarCode(int i, int low, int high) {
        double range = values[high] - values[low];
        double gap = i < low ? values[low] - values[i] : values[i] - values[high];
        int others = high - low + 1;
        if (times[i] > 1 && others >= WELL_KNOWN) {
            return gap > range / 3;
        }
        if (Math.abs(values[i]) > 9) {
            return gap > (others < FEW ? 3 : 1) * range && others > 1;
        }
        return times[i] > 1 && gap > 3 * range && others > 1;
    }

    /** Any value may be a code, if several rows have it and it is very far out. */
    private boolean isFarAndRepeated(int i, int low, int high) {
        if (times[i] < 2 || high - low < FEW || (i != low && i != high)) {
            return false;
        }
        double gap = i == low ? values[low + 1] - values[low] : values[high] - values[high - 1];
        return gap > 10 * (values[high] - values[low] - gap);
    }
}
