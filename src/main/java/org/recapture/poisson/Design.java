package org.recapture.poisson;

import java.math.BigInteger;

/**
 * The rows of a log-linear model, one for each cell. Column 0 is the intercept. The engine asks a design only for sums
 * and extremes over its cells, so a design need not list them.
 */
public abstract class Design {

    /** The number of columns, with the intercept. */
    public abstract int columns();

    public abstract BigInteger cells();

    /** The design without its last column, which is added to each log mean as an offset. */
    public final Design withLastAsOffset() {
        return new OffsetDesign(this);
    }

    /** The sum of the means and the average row that they weight. */
    public abstract Moments firstMoments(double[] coefficients);

    /** The same with the average outer product of the rows. */
    public abstract Moments moments(double[] coefficients);

    /** A row x with the largest {@code x'direction}. */
    public abstract double[] highestRow(double[] direction);

    /** The cells with {@code x'direction = 0}, for a direction that raises no cell. */
    public abstract Restriction restrict(double[] direction, double tolerance);

    /** The cells that remain, and the least amount by which the direction lowers one of the others. */
    public record Restriction(Design kept, double gap) {}
}
