package org.recapture.io.doubts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/**
 * Doubts that two columns of numbers are a table of frequencies. Numbered units with their captures look the same, but
 * their second column stays small and level, where frequencies rise or die away.
 */
public final class NumberedUnits {
    private static final int LEAST_ROWS = 6;

    /** The share of the second column's sum that each end of a level table has at least, against a third on average. */
    private static final double LEVEL = 0.16;

    private NumberedUnits() {}

    public static Optional<Message> doubt(Table table, int first, int second) {
        double[] classes = Sample.counts(table.sample, first);
        double[] counts = Sample.counts(table.sample, second);
        if (classes.length < LEAST_ROWS
                || !(isFarFromOne(classes)
                        || (isSmall(counts) && isLevel(classes, counts) && !isSparseTail(classes)))) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                "the columns " + table.labels(List.of(first, second))
                        + " could be numbers of captures with their frequencies, but look more like numbered units with their captures. If each row is one unit, use ",
                Setting.CAPTURES_LAYOUT,
                " ",
                Setting.COLUMNS.with(table.label(second)),
                "; if they are frequencies, use ",
                Setting.FREQUENCIES_LAYOUT,
                "."));
    }

    /** Tags start anywhere, but some units are nearly always caught just a few times. */
    private static boolean isFarFromOne(double[] classes) {
        return Arrays.stream(classes).min().orElse(0) > 20;
    }

    /** A few scattered numbers are the tail of a table of frequencies. Units are numbered closely, or are many. */
    private static boolean isSparseTail(double[] classes) {
        return classes.length < 2 * LEAST_ROWS
                && classes.length < 0.7 * Arrays.stream(classes).max().orElse(0);
    }

    private static boolean isSmall(double[] counts) {
        double median = Arrays.stream(counts).sorted().toArray()[counts.length / 2];
        return median <= Math.max(3, counts.length / 3.0);
    }

    /** A long table's second column may have a few large values, so it is judged by its logarithms. */
    private static boolean isLevel(double[] classes, double[] counts) {
        double most = Arrays.stream(classes).max().orElse(0);
        double least = Arrays.stream(classes).min().orElse(0);
        double[] thirds = new double[3];
        for (int i = 0; i < counts.length; i++) {
            int third = Math.min(2, (int) (3 * (classes[i] - least) / (most - least + 1)));
            thirds[third] += counts.length > 20 ? Math.log1p(counts[i]) : counts[i];
        }
        return Math.min(thirds[0], thirds[2]) >= LEVEL * Vectors.sum(thirds);
    }
}
