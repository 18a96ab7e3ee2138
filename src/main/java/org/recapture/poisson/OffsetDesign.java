package org.recapture.poisson;

import java.math.BigInteger;
import java.util.Arrays;
import org.ejml.dense.row.CommonOps_DDRM;

/** A design whose last column has the coefficient 1, so that a trellis can carry an offset as it does any term. */
final class OffsetDesign extends Design {
    private final Design whole;

    OffsetDesign(Design whole) {
        this.whole = whole;
    }

    @Override
    public int columns() {
        return whole.columns() - 1;
    }

    @Override
    public BigInteger cells() {
        return whole.cells();
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        Moments sums = whole.firstMoments(with(coefficients, 1));
        return new Moments(sums.logTotal(), Arrays.copyOf(sums.mean(), columns()), Moments.NOT_COMPUTED);
    }

    @Override
    public Moments moments(double[] coefficients) {
        Moments sums = whole.moments(with(coefficients, 1));
        return new Moments(
                sums.logTotal(),
                Arrays.copyOf(sums.mean(), columns()),
                CommonOps_DDRM.extract(sums.second(), 0, columns(), 0, columns()));
    }

    @Override
    public double[] highestRow(double[] direction) {
        return Arrays.copyOf(whole.highestRow(with(direction, 0)), columns());
    }

    @Override
    public Restriction restrict(double[] direction, double tolerance) {
        Restriction restriction = whole.restrict(with(direction, 0), tolerance);
        return new Restriction(new OffsetDesign(restriction.kept()), restriction.gap());
    }

    private static double[] with(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }
}
