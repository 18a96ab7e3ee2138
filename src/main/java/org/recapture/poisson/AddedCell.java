package org.recapture.poisson;

import org.recapture.algebra.NoConvergence;
import org.recapture.stats.Vectors;

/** Refits a model with one more cell for many values of its count. */
public final class AddedCell {
    private final Observations observed;
    private final double[] row;
    private final double offset;
    private final Newton newton;

    AddedCell(Design design, Observations observed, boolean[] bounded, double[] row, double offset) {
        this.offset = offset;
        this.observed = observed;
        this.row = row;
        Observations withOne = observed.plus(row, 1);
        newton = new Newton(Face.find(new ExtendedDesign(design, row, offset), withOne, bounded), withOne);
    }

    /** {@code sum(y log mu - mu)} without the other cells' offsets, the added cell's {@code log mu}, and the coefficients. */
    public record Refit(double kernel, double logMean, double[] coefficients) {}

    /**
     * Fits with this count in the added cell.
     *
     * @throws NoConvergence if the refit fails
     */
    public Refit refit(double count, double[] start) {
        Newton.Solution solution = newton.maximize(observed.plus(row, count), start);
        double[] coefficients = solution.coefficients();
        return new Refit(solution.kernel() + count * offset, Vectors.dot(row, coefficients) + offset, coefficients);
    }
}
