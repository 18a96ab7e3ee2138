package org.recapture.poisson;

import java.math.BigInteger;
import org.ejml.data.DMatrixRMaj;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** A design with one more cell, which is taken to hold a positive count and so never vanishes. */
final class ExtendedDesign extends Design {
    private final Design base;
    private final double[] row;
    private final double offset;

    ExtendedDesign(Design base, double[] row, double offset) {
        this.offset = offset;
        this.base = base;
        this.row = row;
    }

    @Override
    public int columns() {
        return base.columns();
    }

    @Override
    public BigInteger cells() {
        return base.cells().add(BigInteger.ONE);
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        return include(base.firstMoments(coefficients), coefficients);
    }

    @Override
    public Moments moments(double[] coefficients) {
        return include(base.moments(coefficients), coefficients);
    }

    private Moments include(Moments others, double[] coefficients) {
        double logMean = Vectors.dot(row, coefficients) + offset;
        double logTotal = Distributions.logSum(others.logTotal(), logMean);
        double share = Math.exp(logMean - logTotal);
        double rest = Math.exp(others.logTotal() - logTotal);
        DMatrixRMaj second = others.second();
        for (int i = 0; i < second.numRows; i++) {
            for (int j = 0; j < second.numCols; j++) {
                second.unsafe_set(i, j, rest * second.unsafe_get(i, j) + share * row[i] * row[j]);
            }
        }
        return new Moments(logTotal, Vectors.plus(Vectors.times(rest, others.mean()), share, row), second);
    }

    @Override
    public double[] highestRow(double[] direction) {
        double[] other = base.highestRow(direction);
        return Vectors.dot(row, direction) > Vectors.dot(other, direction) ? row.clone() : other;
    }

    @Override
    public Restriction restrict(double[] direction, double tolerance) {
        Restriction others = base.restrict(direction, tolerance);
        return new Restriction(new ExtendedDesign(others.kept(), row, offset), others.gap());
    }
}
