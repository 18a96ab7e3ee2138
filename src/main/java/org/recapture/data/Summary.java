package org.recapture.data;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/**
 * The table that papers print in the place of histories. It determines every estimate, error and profile limit of the
 * named closed and open models, and the differences between their criteria, but not their deviances.
 */
public final class Summary implements CaptureData {
    private final double[] frequencies;
    private final double[] first;
    private final double[] last;
    private final double[] captures;
    private final Origin origin;

    private Summary(double[] frequencies, double[] first, double[] last, double[] captures, Origin origin) {
        this.frequencies = frequencies;
        this.first = first;
        this.last = last;
        this.captures = captures;
        this.origin = origin;
    }

    /**
     * A summary from four columns with an entry for each i = 1..t.
     *
     * @param frequencies units caught i times
     * @param first units first caught on occasion i
     * @param last units last caught on occasion i
     * @param captures units caught on occasion i
     * @throws InvalidInputException if the columns contradict each other
     */
    public static Summary of(double[] frequencies, double[] first, double[] last, double[] captures) {
        Require.nonNull(frequencies, "frequencies");
        Require.nonNull(first, "first");
        Require.nonNull(last, "last");
        Require.nonNull(captures, "captures");
        for (double[] column : List.of(frequencies, first, last, captures)) {
            if (column.length != frequencies.length || column.length == 0) {
                throw new InvalidInputException(
                        "Give a summary four columns of the same length, with a row for each occasion.");
            }
            for (int i = 0; i < column.length; i++) {
                Counts.check(column[i], "A count in row i = " + (i + 1));
            }
        }
        Summary summary =
                new Summary(frequencies.clone(), first.clone(), last.clone(), captures.clone(), Origin.MEMORY);
        summary.checkTotals();
        summary.checkOccasions();
        return summary;
    }

    static Summary of(List<Histories.Row> rows, int occasions, Origin origin) {
        Summary summary = new Summary(
                new double[occasions], new double[occasions], new double[occasions], new double[occasions], origin);
        for (Histories.Row row : rows) {
            History history = row.history();
            summary.frequencies[history.captures() - 1] += row.count();
            summary.first[history.first() - 1] += row.count();
            int last = history.last();
            summary.last[last - 1] += row.count();
            for (int j = history.first(); j <= last; j++) {
                summary.captures[j - 1] += history.caught(j) ? row.count() : 0;
            }
        }
        return summary;
    }

    private void checkTotals() {
        double units = captured();
        require(
                same(Vectors.sum(first), units) && same(Vectors.sum(last), units),
                "fi, ui and vi add up to " + Words.number(units) + ", " + Words.number(Vectors.sum(first)) + " and "
                        + Words.number(Vectors.sum(last)) + ", but each counts every unit once");
        double total = Vectors.sum(Vectors.of(occasions(), i -> (i + 1) * frequencies[i]));
        require(
                same(total, Vectors.sum(captures)),
                "fi implies " + Words.number(total) + " captures, but ni adds up to "
                        + Words.number(Vectors.sum(captures)));
        // Gale and Ryser's condition for a 0/1 table with these row and column sums.
        double[] sorted = captures.clone();
        Arrays.sort(sorted);
        double spare = 0;
        for (int i = 0; i < occasions(); i++) {
            spare += units - sorted[occasions() - 1 - i];
            require(spare > -slack(), "the " + (i + 1) + " largest ni need more repeated captures than fi holds");
            units -= frequencies[i];
        }
    }

    private void checkOccasions() {
        double waiting = 0;
        for (int i = 0; i < occasions(); i++) {
            String row = "in row i = " + (i + 1) + ", ";
            require(
                    Math.max(first[i], last[i]) <= captures[i] + slack(),
                    row + "ui or vi exceeds ni = " + Words.number(captures[i]));
            require(
                    captures[i] - first[i] <= waiting + slack(),
                    row + "ni - ui = " + Words.number(captures[i] - first[i]) + " recaptures exceed the "
                            + Words.number(waiting) + " units that were caught earlier and are caught again");
            waiting += first[i] - last[i];
        }
    }

    private double slack() {
        return 1e-12 * captured();
    }

    private boolean same(double a, double b) {
        return Math.abs(a - b) <= slack() * occasions();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new InvalidInputException(
                    "No histories give this summary: " + fault + ". Check it against its source.");
        }
    }

    /** The number of units caught 1, 2, ..., t times. */
    public double[] captureFrequencies() {
        return frequencies.clone();
    }

    /** The number of units first caught on each occasion. */
    public double[] firstCaptures() {
        return first.clone();
    }

    /** The number of units last caught on each occasion. */
    public double[] lastCaptures() {
        return last.clone();
    }

    /** The number of units caught on each occasion. */
    public double[] captures() {
        return captures.clone();
    }

    @Override
    public int occasions() {
        return frequencies.length;
    }

    @Override
    public double captured() {
        return Vectors.sum(frequencies);
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public Summary withOrigin(Origin origin) {
        Require.nonNull(origin, "origin");
        return new Summary(frequencies, first, last, captures, origin);
    }

    @Override
    public Summary summary() {
        return this;
    }

    @Override
    public Frequencies frequencies() {
        return Frequencies.of(frequencies).withOccasions(occasions()).withOrigin(origin);
    }

    /** A census in which every unit caught is released. */
    @Override
    public Census census() {
        return Census.of(this, Vectors.of(occasions(), i -> i + 1), captures, kind -> null);
    }

    /** Summaries are equal if their frequencies, and each occasion's captures, first captures and last captures, are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Summary summary
                && Arrays.equals(frequencies, summary.frequencies)
                && Arrays.equals(first, summary.first)
                && Arrays.equals(last, summary.last)
                && Arrays.equals(captures, summary.captures);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return Arrays.hashCode(frequencies) + 31 * Arrays.hashCode(captures);
    }

    /** The numbers of units and of occasions. */
    @Override
    public String toString() {
        return "A summary of " + Words.count(captured(), "unit") + " on " + Words.count(occasions(), "occasion");
    }
}
