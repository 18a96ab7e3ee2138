package org.recapture.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/** When the occasions are taken to be, and what the data show against that. Immutable. */
@Internal
public final class Spacing {
    /** Gaps within this ratio of each other are equal enough, as those of yearly visits are. */
    private static final double EQUAL_ENOUGH = 1.15;

    private static final double[] UNKNOWN = {};

    private final double[] times;

    /** Where the file shows the occasions to lie, if the times were only assumed. */
    private final double[] shown;

    /** Why the times may be wrong, where the file does not show the right ones. */
    private final String doubt;

    private Spacing(double[] times, double[] shown, String doubt) {
        this.times = times;
        this.shown = shown;
        this.doubt = doubt;
    }

    static Spacing even(int occasions) {
        return at(Vectors.of(occasions, j -> j + 1));
    }

    static Spacing at(double[] times) {
        return new Spacing(times, UNKNOWN, "");
    }

    double[] times() {
        return times.clone();
    }

    Spacing showing(double[] positions) {
        return new Spacing(times, positions.clone(), doubt);
    }

    Spacing doubted(String reason) {
        return new Spacing(times, shown, reason);
    }

    /** That of some occasions, from 0. */
    Spacing keep(int[] occasions) {
        return new Spacing(
                Vectors.select(times, occasions),
                shown.length == 0 ? UNKNOWN : Vectors.select(shown, occasions),
                doubt);
    }

    /** Pooled periods are numbered afresh. Each lies at the middle of its occasions, if it is known where those lie. */
    Spacing pool(int[] lengths, int[] ends) {
        double[] known = shown.length > 0 ? shown : times;
        if (isUneven(known, even(known.length).times)) {
            return even(ends.length)
                    .showing(Vectors.of(ends.length, i -> (known[ends[i] - lengths[i]] + known[ends[i] - 1]) / 2));
        }
        boolean alike = Arrays.stream(lengths).allMatch(length -> length == lengths[0]);
        return even(ends.length).doubted(alike ? doubt : "The pooled periods differ in length");
    }

    /** Whether the gaps differ, by the times or by the file. */
    public boolean isUneven() {
        return isUneven(shown.length > 0 ? shown : times, even(times.length).times) || !doubt.isEmpty();
    }

    private static boolean isUneven(double[] positions, double[] against) {
        DoubleSummaryStatistics ratios = IntStream.range(1, positions.length)
                .mapToDouble(j -> (positions[j] - positions[j - 1]) / (against[j] - against[j - 1]))
                .summaryStatistics();
        return ratios.getMax() > EQUAL_ENOUGH * ratios.getMin();
    }

    /** The warning of a method whose rates are per unit of time; none if the times are not in doubt. */
    public Warnings warnings() {
        if (shown.length > 0 && isUneven(shown, times)) {
            Object[] gaps = IntStream.range(1, shown.length)
                    .mapToObj(j -> new BigDecimal(Words.number(shown[j] - shown[j - 1])))
                    .toArray();
            return Warnings.of(Message.of(
                    "The file shows other gaps between the occasions than those that the rates assume. For rates per unit of the file's time, use ",
                    Setting.INTERVALS.with(gaps),
                    "."));
        }
        return doubt.isEmpty() || times.length < 3
                ? Warnings.NONE
                : Warnings.of(Message.of(
                        doubt
                                + ", but the gaps are taken as equal, and the rates rest on that. Give the gaps, equal or not, using ",
                        Setting.INTERVALS,
                        "."));
    }
}
