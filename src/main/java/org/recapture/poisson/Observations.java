package org.recapture.poisson;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Vectors;

/** What a fit needs of the counts: {@code X'y}, and the rows of the cells with a positive count where they are known. */
public final class Observations {
    final double[] totals;

    /** {@code |X|'y}, the size against which a column's score is judged. */
    final double[] magnitudes;

    /** A typical size of each column in the observed cells; 0 if it is 0 in all of them. */
    final double[] scales;

    final int rowCount;
    final IntFunction<double[]> row;
    final boolean totalsOnly;
    final CountConstants constants;

    /** {@code y'offset}, for the offsets that are the model's own. Those that all models of the cells share are among the constants. */
    final double offsetTotal;

    private Observations(
            double[] totals,
            double[] magnitudes,
            double[] scales,
            int rowCount,
            IntFunction<double[]> row,
            boolean totalsOnly,
            CountConstants constants,
            double offsetTotal) {
        this.offsetTotal = offsetTotal;
        if (!(totals[0] > 0)) {
            throw new InvalidInputException("No unit is left to fit. At least one count must be positive.");
        }
        this.totals = totals;
        this.magnitudes = magnitudes;
        this.scales = scales;
        this.rowCount = rowCount;
        this.row = row;
        this.totalsOnly = totalsOnly;
        this.constants = constants;
    }

    /** From the positive counts and their cells' rows. */
    public static Observations ofCells(
            int columns, double[] counts, IntFunction<double[]> row, CountConstants constants) {
        double[] totals = new double[columns];
        double[] magnitudes = new double[columns];
        double[] scales = new double[columns];
        for (int i = 0; i < counts.length; i++) {
            double[] values = row.apply(i);
            for (int j = 0; j < columns; j++) {
                double size = Math.abs(values[j]);
                totals[j] += counts[i] * values[j];
                magnitudes[j] += counts[i] * size;
                scales[j] = size > scales[j] ? size : scales[j];
            }
        }
        return new Observations(totals, magnitudes, scales, counts.length, row, false, constants, 0);
    }

    /** From sums that the caller has a quicker way to find. The rows are asked for only until they reach full rank. */
    public static Observations ofSums(
            double[] totals,
            double[] magnitudes,
            double[] scales,
            int rowCount,
            IntFunction<double[]> row,
            CountConstants constants) {
        return new Observations(totals, magnitudes, scales, rowCount, row, false, constants, 0);
    }

    /** The same where the rows are too many, or say too little, to be worth a look before a first try at the fit. */
    public static Observations ofPatterns(
            double[] totals, double[] magnitudes, double[] scales, int rowCount, IntFunction<double[]> row) {
        return new Observations(totals, magnitudes, scales, rowCount, row, true, CountConstants.UNKNOWN, 0);
    }

    /** From {@code X'y} alone. A direction that raises no cell and keeps this average row keeps every observed cell. */
    public static Observations ofTotals(double[] totals) {
        double[] magnitudes = Vectors.of(totals.length, j -> Math.abs(totals[j]));
        double[] scales = Vectors.of(totals.length, j -> totals[j] == 0 ? 0 : Math.max(1, magnitudes[j] / totals[0]));
        return new Observations(
                totals.clone(),
                magnitudes,
                scales,
                1,
                i -> Vectors.times(1 / totals[0], totals),
                true,
                CountConstants.UNKNOWN,
                0);
    }

    /** From a count for each row. The offsets are left to the caller. */
    public static Observations of(ListedDesign design, double[] counts) {
        if (counts.length != design.cells().intValue()) {
            throw new InvalidInputException("There are " + counts.length + " counts for the design's " + design.cells()
                    + " rows. Give one count for each row.");
        }
        for (int i = 0; i < counts.length; i++) {
            if (!(counts[i] >= 0 && Double.isFinite(counts[i]))) {
                throw new InvalidInputException(
                        "Count " + (i + 1) + " is " + counts[i] + ". A count must be zero or more.");
            }
        }
        int[] seen =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        return ofCells(
                design.columns(),
                Vectors.select(counts, seen),
                i -> design.row(seen[i]),
                CountConstants.of(counts, i -> 0));
    }

    public double total(int column) {
        return totals[column];
    }

    public double offsetTotal() {
        return offsetTotal;
    }

    public Observations withOffsets(CountConstants shared, double ownTotal) {
        return new Observations(totals, magnitudes, scales, rowCount, row, totalsOnly, shared, ownTotal);
    }

    public Observations withOffsets(double ownTotal) {
        return withOffsets(constants, ownTotal);
    }

    Observations plus(double[] extraRow, double count) {
        double[] sizes = Vectors.of(extraRow.length, j -> Math.abs(extraRow[j]));
        return new Observations(
                Vectors.plus(totals, count, extraRow),
                Vectors.plus(magnitudes, count, sizes),
                Vectors.of(sizes.length, j -> Math.max(scales[j], sizes[j])),
                rowCount + 1,
                i -> i == 0 ? extraRow : row.apply(i - 1),
                totalsOnly,
                CountConstants.UNKNOWN,
                0);
    }
}
