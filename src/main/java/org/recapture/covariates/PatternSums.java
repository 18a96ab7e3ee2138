package org.recapture.covariates;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.recapture.columns.PatternColumns;
import org.recapture.likelihood.Range;
import org.recapture.poisson.Design;
import org.recapture.poisson.Moments;

/**
 * The sums over one pattern's cells: Z, and the mean and covariance of the rows. Where the occasions are independent
 * they have a closed form, and otherwise they come from the design of the basis terms. For one thread.
 */
public final class PatternSums {
    /** Past this, {@code log(1 + exp(x))} is x. */
    private static final double LARGE = Range.FAR;

    public final PatternColumns.Cursor cursor;

    /** The basis terms' coefficients. */
    public final double[] theta;

    /** The mean row, in the model's columns. */
    public final double[] mean;

    public double logTotal;

    /** The unseen for each unit seen, 1 / Z. */
    public double ratio;

    private final PatternColumns columns;
    private final Design cells;
    private final int @Nullable [] occasions;
    private final double[] probability;
    private final double[] spread;
    private final double[] softplus;
    private final double[] work;
    private @Nullable Moments moments;

    /** With independent occasions, each basis term is the number of captures on as many of them as are given for it. */
    public PatternSums(PatternColumns columns, Design cells, int @Nullable [] occasions) {
        this.columns = columns;
        this.cells = cells;
        this.occasions = occasions;
        cursor = columns.cursor();
        theta = new double[columns.bases];
        probability = new double[columns.bases];
        spread = new double[columns.bases];
        softplus = new double[columns.bases];
        work = new double[columns.bases];
        mean = new double[columns.columns];
    }

    public void at(int pattern, double[] coefficients, boolean withCovariance) {
        at(pattern, cells, coefficients, withCovariance);
    }

    /** The same over those of the cells that do not vanish. */
    @SuppressWarnings("ReferenceEquality")
    void at(int pattern, Design kept, double[] coefficients, boolean withCovariance) {
        cursor.at(pattern).toBasis(coefficients, theta);
        Arrays.fill(mean, 0);
        if (occasions != null && kept == cells) {
            moments = null;
            independent(occasions);
        } else {
            moments = withCovariance ? kept.moments(theta) : kept.firstMoments(theta);
            logTotal = moments.logTotal();
            ratio = Math.exp(-logTotal);
            cursor.addRow(1, moments.mean(), mean);
        }
    }

    private void independent(int[] counts) {
        // Z is the product of 1 + odds, less 1. Multiplying it out saves a logarithm for each occasion.
        double excess = 0;
        double log = 0;
        for (int q = 1; q < theta.length; q++) {
            double odds = Math.exp(theta[q] < 300 ? theta[q] : 300);
            double miss = 1 / (1 + odds);
            probability[q] = odds * miss;
            spread[q] = probability[q] * miss;
            softplus[q] = Double.NaN;
            if (counts[q] == 1 && theta[q] < LARGE && excess < 1e200) {
                excess += odds * (1 + excess);
            } else {
                softplus[q] = theta[q] > LARGE ? theta[q] : logOnePlus(odds);
                log += counts[q] * softplus[q];
            }
        }
        double whole = log == 0 || excess == 0 ? log : log + logOnePlus(excess);
        double total = log == 0 ? excess : whole > 0.01 ? Math.exp(whole) - 1 : Math.expm1(whole);
        logTotal = whole > LARGE ? whole : Math.log(total);
        ratio = 1 / total;
        for (int q = 1; q < theta.length; q++) {
            work[q] = counts[q] * probability[q];
        }
        cursor.addRow(1 + ratio, work, mean);
    }

    /** The plain logarithm is several times faster, and as good away from 0. */
    private static double logOnePlus(double value) {
        return value > 0.01 ? Math.log(1 + value) : Math.log1p(value);
    }

    /** Adds a multiple of the rows' covariance to a lower triangle. */
    public void addCovariance(double factor, double[] target) {
        if (moments != null) {
            cursor.addMatrix(factor, moments.second(), target);
            columns.addOuter(-factor, mean, target);
        } else if (occasions != null) {
            for (int q = 1; q < theta.length; q++) {
                work[q] = occasions[q] * spread[q];
            }
            cursor.addDiagonal(factor * (1 + ratio), work, target);
            columns.addOuter(-factor * ratio / (1 + ratio), mean, target);
        }
    }

    /** For independent occasions: {@code sum trials log(1 + odds)}. Its gradient is added to the target. */
    public double addTrials(double[] trials, double[] gradient) {
        double sum = 0;
        for (int q = 1; q < theta.length; q++) {
            work[q] = trials[q] * probability[q];
            sum += trials[q] == 0
                    ? 0
                    : trials[q] * (Double.isNaN(softplus[q]) ? logOnePlus(Math.exp(theta[q])) : softplus[q]);
        }
        cursor.addRow(1, work, gradient);
        return sum;
    }

    /** Adds the Hessian of that sum to a lower triangle. */
    void addTrialsCovariance(double[] trials, double[] hessian) {
        for (int q = 1; q < theta.length; q++) {
            work[q] = trials[q] * spread[q];
        }
        cursor.addDiagonal(1, work, hessian);
    }

    /** The basis row of a cell that is highest along the coefficients in {@link #theta}. */
    @SuppressWarnings("ReferenceEquality")
    double[] highestRow(Design kept) {
        if (occasions == null || kept != cells) {
            return kept.highestRow(theta);
        }
        int best = 1;
        for (int q = 1; q < theta.length; q++) {
            work[q] = theta[q] > 0 ? occasions[q] : 0;
            best = theta[q] > theta[best] ? q : best;
        }
        work[best] = Math.max(1, work[best]);
        return work;
    }
}
