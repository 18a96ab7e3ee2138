package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Internal;
import org.recapture.data.History;
import org.recapture.poisson.Observations;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Vectors;

/**
 * Some table of histories with given numbers of units by captures and by occasion. Any such table gives Mt and Mth the
 * same fit as the real one, and its rows show the engine which cells cannot vanish far more surely than totals do.
 */
@Internal
public final class SummaryRows {
    /** Separates a share of the captures that stands for units from rounding. */
    private static final double ROUNDING = 1e-13;

    private SummaryRows() {}

    /** The observations of a schema with only main effects and functions of the count, given histories with its margins. */
    static Observations observations(
            Schema schema,
            double[] frequencies,
            double[] captures,
            int rows,
            IntFunction<History> history,
            CountConstants constants) {
        double[] totals = new double[schema.columns()];
        double[] magnitudes = new double[totals.length];
        double[] scales = new double[totals.length];
        totals[0] = Vectors.sum(frequencies);
        magnitudes[0] = totals[0];
        scales[0] = 1;
        for (int column = 1; column < totals.length; column++) {
            for (Summand summand : schema.summands(column)) {
                for (int i = 0; i < frequencies.length; i++) {
                    double units = summand instanceof Summand.Product product
                            ? (product.last() == i + 1 ? captures[i] : 0)
                            : frequencies[i];
                    double value = units == 0
                            ? 0
                            : summand instanceof Summand.Count count
                                    ? count.valueAt(i + 1)
                                    : ((Summand.Product) summand).weight();
                    totals[column] += units * value;
                    magnitudes[column] += units * Math.abs(value);
                    scales[column] = Math.max(scales[column], Math.abs(value));
                }
            }
        }
        return Observations.ofSums(totals, magnitudes, scales, rows, i -> schema.row(history.apply(i)), constants);
    }

    /** The same from the margins alone. Fills the classes from the most captures down, each from the occasions with the most captures left (Ryser 1957). */
    public static Observations observations(Schema schema, double[] frequencies, double[] captures) {
        List<History> histories = new ArrayList<>();

        double[] left = captures.clone();
        double rounding = ROUNDING * Vectors.sum(captures);
        for (int k = frequencies.length; k >= 1; k--) {
            double units = frequencies[k - 1];
            if (units > 0) {
                double[] taken = take(left, units, k);
                Vectors.addTo(left, -1, taken);
                split(taken, units, rounding, histories);
            }
        }
        return observations(schema, frequencies, captures, histories.size(), histories::get, CountConstants.UNKNOWN);
    }

    /** Lowers the fullest occasions to a common level, taking at most one capture a unit from each. */
    private static double[] take(double[] left, double units, int captures) {
        DoubleFunction<double[]> above =
                level -> Vectors.of(left.length, j -> Math.max(0, Math.min(units, left[j] - level)));
        double low = 0;
        double high = StatUtils.max(left);
        for (int halving = 0; halving < 80; halving++) {
            double level = (low + high) / 2;
            if (Vectors.sum(above.apply(level)) >= captures * units) {
                low = level;
            } else {
                high = level;
            }
        }
        return above.apply(low);
    }

    /** Lays the occasions' shares end to end around a circle of the class's units. Each arc between two joints is one history. */
    private static void split(double[] taken, double units, double rounding, List<History> histories) {
        double[] starts = new double[taken.length];
        Arrays.setAll(starts, j -> j == 0 ? 0 : (starts[j - 1] + taken[j - 1]) % units);
        double[] joints = DoubleStream.concat(Arrays.stream(starts), DoubleStream.of(units))
                .sorted()
                .toArray();
        for (int i = 1; i < joints.length; i++) {
            double middle = (joints[i - 1] + joints[i]) / 2;
            if (joints[i] - joints[i - 1] > Math.min(rounding, 1e-6 * units)) {
                histories.add(History.of(taken.length, j -> (middle - starts[j - 1] + units) % units < taken[j - 1]));
            }
        }
    }
}
