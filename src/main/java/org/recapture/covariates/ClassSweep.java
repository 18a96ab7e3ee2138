package org.recapture.covariates;

import java.util.List;
import org.recapture.columns.Entry;
import org.recapture.columns.PatternColumns;
import org.recapture.poisson.Moments;
import org.recapture.stats.Vectors;

/**
 * A sweep by {@link CaptureClasses}, in which a pattern only weights the classes. A mean row's coordinates are the
 * probability of each class, and then the mean number of captures times each entry of the pattern's shift.
 */
final class ClassSweep implements Sweep {
    /** Up to this logarithm, powers neither overflow nor lift a class whose total has underflowed. */
    private static final double SAFE_POWER = 200;

    private final PatternColumns columns;
    private final PatternColumns.Cursor first;
    private final Entry[] entries;
    private final double[] coefficients;
    private final int classes;

    /** Each class's moments in the first pattern, and its total as a share of the largest. */
    private final List<Moments> within;

    private final double[] totals;
    private final double logLargest;

    /** The row in the model's columns that each coordinate stands for. */
    private final double[][] axes;

    private final double[] shift;
    private final double[] mean;

    /** The pattern's Z is {@code exp(logScale) scaledTotal}. */
    private double logScale;

    private double scaledTotal;
    private double meanSquaredCaptures;

    /** The second moments so far: the weight of each class's own, and a lower triangle of the rest. */
    private final double[] classWeights;

    private final double[][] between;

    ClassSweep(CaptureClasses model, double[] coefficients) {
        this.coefficients = coefficients;
        columns = model.columns;
        first = columns.cursor().at(0);
        entries = model.shifts.toArray(Entry[]::new);
        classes = model.designs.size();
        double[] theta = first.toBasis(coefficients, new double[columns.bases]);
        within = model.designs.stream().map(design -> design.moments(theta)).toList();
        logLargest = within.stream().mapToDouble(Moments::logTotal).max().orElseThrow();
        totals = Vectors.of(classes, c -> Math.exp(within.get(c).logTotal() - logLargest));
        shift = new double[entries.length];
        mean = new double[classes + entries.length];
        classWeights = new double[classes];
        between = new double[mean.length][mean.length];
        axes = new double[mean.length][columns.columns];
        for (int c = 0; c < classes; c++) {
            first.addRow(1, within.get(c).mean(), axes[c]);
        }
        for (int e = 0; e < entries.length; e++) {
            axes[classes + e][entries[e].column()] = 1;
        }
    }

    @Override
    public void at(int pattern, boolean withCovariance) {
        double slope = 0;
        for (int e = 0; e < entries.length; e++) {
            Entry entry = entries[e];
            shift[e] = entry.weight() * (entry.values()[pattern] - entry.values()[0]);
            slope += shift[e] * coefficients[entry.column()];
        }
        scaledTotal = Math.abs(slope) * classes < SAFE_POWER ? weighByPowers(slope) : weighByLogarithms(slope);
        double scale = 1 / scaledTotal;
        double captures = 0;
        double squares = 0;
        for (int k = 1; k <= classes; k++) {
            double probability = mean[k - 1] * scale;
            mean[k - 1] = probability;
            captures += k * probability;
            squares += k * k * probability;
        }
        meanSquaredCaptures = squares;
        for (int e = 0; e < entries.length; e++) {
            mean[classes + e] = captures * shift[e];
        }
    }

    /** Puts each class's scaled total in the mean, and returns their sum. The slope is the log odds that a capture adds. */
    private double weighByPowers(double slope) {
        logScale = logLargest;
        double odds = Math.exp(slope);
        double power = 1;
        double sum = 0;
        for (int c = 0; c < classes; c++) {
            power *= odds;
            mean[c] = totals[c] * power;
            sum += mean[c];
        }
        return sum;
    }

    private double weighByLogarithms(double slope) {
        logScale = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < classes; c++) {
            mean[c] = within.get(c).logTotal() + (c + 1) * slope;
            logScale = Math.max(logScale, mean[c]);
        }
        double sum = 0;
        for (int c = 0; c < classes; c++) {
            mean[c] = Math.exp(mean[c] - logScale);
            sum += mean[c];
        }
        return sum;
    }

    @Override
    public double logTotal() {
        return logScale + Math.log(scaledTotal);
    }

    @Override
    public double ratio() {
        return Math.exp(-logTotal());
    }

    @Override
    public double[] mean() {
        return mean;
    }

    @Override
    public double[] inColumns(double[] means) {
        double[] row = new double[columns.columns];
        for (int i = 0; i < axes.length; i++) {
            Vectors.addTo(row, means[i], axes[i]);
        }
        return row;
    }

    /** The covariance is the mean outer product of the rows, less that of their mean. */
    @Override
    public void addSecond(double ofCovariance, double ofOuter) {
        for (int c = 0; c < classes; c++) {
            classWeights[c] += ofCovariance * mean[c];
        }
        for (int e = 0; e < shift.length; e++) {
            addShiftProducts(ofCovariance * shift[e], between[classes + e], e);
        }
        for (int i = 0; i < mean.length; i++) {
            addMean((ofOuter - ofCovariance) * mean[i], between[i], i);
        }
    }

    /** Adds the mean products of k with the coordinates, up to one entry of the shift. */
    private void addShiftProducts(double factor, double[] row, int lastEntry) {
        for (int c = 0; c < classes; c++) {
            row[c] += factor * (c + 1) * mean[c];
        }
        for (int e = 0; e <= lastEntry; e++) {
            row[classes + e] += factor * meanSquaredCaptures * shift[e];
        }
    }

    private void addMean(double factor, double[] row, int last) {
        for (int j = 0; j <= last; j++) {
            row[j] += factor * mean[j];
        }
    }

    @Override
    public double[] second() {
        int size = columns.columns;
        double[] lower = new double[size * size];
        for (int c = 0; c < classes; c++) {
            first.addMatrix(classWeights[c], within.get(c).second(), lower);
        }
        for (int i = 0; i < axes.length; i++) {
            double[] products = inColumns(symmetricRow(i));
            for (int j = 0; j < size; j++) {
                for (int k = 0; k <= j && axes[i][j] != 0; k++) {
                    lower[j * size + k] += axes[i][j] * products[k];
                }
            }
        }
        return lower;
    }

    private double[] symmetricRow(int i) {
        return Vectors.of(between.length, j -> between[Math.max(i, j)][Math.min(i, j)]);
    }
}
