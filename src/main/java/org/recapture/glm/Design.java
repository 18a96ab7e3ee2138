package org.recapture.glm;

import java.math.BigInteger;

/** The rows of a log-linear model, one for each cell. Column 0 is the intercept. */
public abstract sealed class Design permits DenseDesign {
    Design() {}

    /** The number of columns, with the intercept. */
    public abstract int columns();

    /** The number of rows. */
    public abstract BigInteger cells();
}
