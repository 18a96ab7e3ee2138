package org.recapture.covariates;

import java.util.List;
import org.recapture.columns.Entry;
import org.recapture.columns.PatternColumns;
import org.recapture.poisson.Moments;
import org.recapture.stats.Vectors;

/**
 * A sweep by {@link CaptureClasses}, in which a pattern only weights each class by a power of its odds. A mean row's
 * coordinates are the probability of each class, and then the mean number of captures times each entry of the shift.
 */
final class ClassSweep implements Sweep {
    private final PatternColumns columns;
    private final PatternColumns.Cursor first;
    private final Entry[] entries;
    private final double[] coefficients;
    private final int classes;

    /** Each class's number of captures, its moments in the first pattern, and its total there as a share of the largest. */
    private final double[] captures;

    private final List<Moments> within;
    private final double[] totals;
    private final double logLargest;
    private final double perLargest;

    /** The row in the model's columns that each coordinate stands for. */
    private final double[][] axes;

    private final double[] shift;
    private final double[] mean;

    /** The factor by which the pattern's shift multiplies a cell for each capture. */
    private double odds;

    /** The pattern's Z, as a share of the largest class's total in the first pattern. */
    private double total;

    private double meanCaptures;
    private double meanSquaredCaptures;

    /** The weight so far of each class's own second moments. */
    private final double[] classWeights;

    /** The products of two classes' probabilities so far, over their totals. That depends only on the sum of their places. */
    private final double[] classProducts;

    /** The products so far of each entry of the shift with the coordinates up to its own. */
    private final double[][] shiftProducts;

    /** The classes must {@link CaptureClasses#canWeigh} at the coefficients. */
    ClassSweep(CaptureClasses model, double[] coefficients) {
        this.coefficients = coefficients;
        columns = model.columns;
        first = columns.cursor().at(0);
        entries = model.shifts.toArray(Entry[]::new);
        classes = model.designs.size();
        captures = Vectors.of(classes, c -> c + 1);

        double[] theta = first.toBasis(coefficients, new double[columns.bases]);
        within = model.designs.stream().map(design -> design.moments(theta)).toList();
        logLargest = within.stream().mapToDouble(Moments::logTotal).max().orElseThrow();
        perLargest = Math.exp(-logLargest);
        totals = Vectors.of(classes, c -> Math.exp(within.get(c).logTotal() - logLargest));

        shift = new double[entries.length];
        mean = new double[classes + entries.length];
        classWeights = new double[classes];
        classProducts = new double[2 * classes - 1];
        shiftProducts = new double[entries.length][mean.length];
        axes = new double[mean.length][columns.columns];
        for (int c = 0; c < classes; c++) {
            first.addRow(1, within.get(c).mean(), axes[c]);
        }
        for (int e = 0; e < entries.length; e++) {
            axes[classes + e][entries[e].column()] = 1;
        }
    }

    @Override
    public double ratio(int pattern) {
        weigh(pattern);
        return perLargest / total;
    }

    @Override
    public void at(int pattern, boolean withCovariance) {
        weigh(pattern);
        double power = 1 / total;
        double sum = 0;
        double squares = 0;
        for (int c = 0; c < classes; c++) {
            power *= odds;
            double probability = totals[c] * power;
            mean[c] = probability;
            sum += captures[c] * probability;
            squares += captures[c] * captures[c] * probability;
        }
        meanCaptures = sum;
        meanSquaredCaptures = squares;
        for (int e = 0; e < entries.length; e++) {
            mean[classes + e] = meanCaptures * shift[e];
        }
    }

    /** Finds a pattern's shift, odds and total. */
    private void weigh(int pattern) {
        double logOdds = 0;
        for (int e = 0; e < entries.length; e++) {
            Entry entry = entries[e];
            shift[e] = entry.weight() * (entry.values()[pattern] - entry.values()[0]);
            logOdds += shift[e] * coefficients[entry.column()];
        }
        odds = Math.exp(logOdds);
        double sum = 0;
        for (int c = classes - 1; c >= 0; c--) {
            sum = (sum + totals[c]) * odds;
        }
        total = sum;
    }

    @Override
    public double logTotal() {
        return logLargest + Math.log(total);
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
        double ofMeans = ofOuter - ofCovariance;
        Vectors.addTo(classWeights, ofCovariance, mean);
        double power = odds / total;
        double product = ofMeans * power * power;
        for (int places = 0; places < classProducts.length; places++) {
            classProducts[places] += product;
            product *= odds;
        }
        for (int e = 0; e < shift.length; e++) {
            addShiftProducts(e, ofCovariance * shift[e], ofMeans * mean[classes + e]);
        }
    }

    /** Adds multiples of the coordinates' mean products with the number of captures, and of their means. */
    private void addShiftProducts(int entry, double ofProducts, double ofMeans) {
        double[] row = shiftProducts[entry];
        for (int c = 0; c < classes; c++) {
            row[c] += (ofProducts * captures[c] + ofMeans) * mean[c];
        }
        for (int e = 0; e <= entry; e++) {
            row[classes + e] += (ofProducts * meanSquaredCaptures + ofMeans * meanCaptures) * shift[e];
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
            double[] products = inColumns(productsWith(i));
            for (int j = 0; j < size; j++) {
                for (int k = 0; k <= j && axes[i][j] != 0; k++) {
                    lower[j * size + k] += axes[i][j] * products[k];
                }
            }
        }
        return lower;
    }

    /** The products so far of one coordinate with each. */
    private double[] productsWith(int i) {
        return Vectors.of(
                mean.length,
                j -> Math.max(i, j) < classes
                        ? totals[i] * classProducts[i + j] * totals[j]
                        : shiftProducts[Math.max(i, j) - classes][Math.min(i, j)]);
    }
}
