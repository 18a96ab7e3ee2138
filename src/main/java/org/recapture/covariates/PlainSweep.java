package org.recapture.covariates;

import java.util.function.IntFunction;
import org.recapture.columns.PatternColumns;
import org.recapture.poisson.Design;

/** The sweep that serves any model: it sums over each pattern's cells afresh, in the model's columns. */
final class PlainSweep implements Sweep {
    private final PatternColumns columns;
    private final PatternSums sums;
    private final IntFunction<Design> cells;
    private final double[] coefficients;
    private final double[] lower;

    /** The function gives the cells of each pattern that do not vanish. */
    PlainSweep(PatternColumns columns, PatternSums sums, IntFunction<Design> cells, double[] coefficients) {
        this.columns = columns;
        this.sums = sums;
        this.cells = cells;
        this.coefficients = coefficients;
        lower = new double[columns.columns * columns.columns];
    }

    @Override
    public void at(int pattern, boolean withCovariance) {
        sums.at(pattern, cells.apply(pattern), coefficients, withCovariance);
    }

    @Override
    public double logTotal() {
        return sums.logTotal;
    }

    @Override
    public double ratio(int pattern) {
        at(pattern, false);
        return sums.ratio;
    }

    @Override
    public double[] mean() {
        return sums.mean;
    }

    @Override
    public double[] inColumns(double[] means) {
        return means;
    }

    @Override
    public void addSecond(double ofCovariance, double ofOuter) {
        sums.addCovariance(ofCovariance, lower);
        if (ofOuter != 0) {
            columns.addOuter(ofOuter, sums.mean, lower);
        }
    }

    @Override
    public double[] second() {
        return lower;
    }
}
