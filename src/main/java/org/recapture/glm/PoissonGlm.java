package org.recapture.glm;

import java.util.Arrays;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.poisson.Irls;
import org.recapture.poisson.Observations;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Vectors;

/**
 * Fits independent Poisson counts with {@code log mu = intercept + x'b + offset} by maximum likelihood.
 *
 * <pre>{@code
 * GlmFit fit = PoissonGlm.unbounded().fit(DenseDesign.of(predictors), counts);
 * }</pre>
 *
 * <p>Counts need not be whole. A column that depends on earlier ones is aliased. Where the likelihood has no finite
 * maximum, the fit is its exact limit.
 */
public final class PoissonGlm {

    private final int[] nonNegative;
    private final double chat;

    private PoissonGlm(int[] nonNegative, double chat) {
        this.chat = chat;
        this.nonNegative = nonNegative;
    }

    /** The plain regression, in which every coefficient may take either sign. */
    public static PoissonGlm unbounded() {
        return new PoissonGlm(new int[0], 1);
    }

    /** Keeps the coefficients of these columns at 0 or above. The first column after the intercept is 1. */
    public static PoissonGlm withNonNegative(int... columns) {
        Require.nonNull(columns, "columns");
        return new PoissonGlm(columns.clone(), 1);
    }

    /**
     * Allows for overdispersion: c-hat multiplies the covariance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.2.0
     */
    public PoissonGlm withChat(double overdispersion) {
        return new PoissonGlm(nonNegative, GoodnessOfFit.checkChat(overdispersion));
    }

    /**
     * Fits one count for each row of the design.
     *
     * @throws InvalidInputException if a count is negative, none is positive, or the sizes disagree
     */
    public GlmFit fit(DenseDesign design, double[] counts) {
        Require.nonNull(design, "design");
        Require.nonNull(counts, "counts");
        boolean[] bounded = bounds(design);
        CentredDesign centred = CentredDesign.of(design.rows, bounded);
        Observations observed =
                Observations.of(centred.rows(), counts).withOffsets(Vectors.dot(counts, design.offsets()));
        return new GlmFit(
                design,
                counts.clone(),
                bounded,
                centred,
                new Irls(bounded, chat).solve(centred.rows(), observed, new double[design.columns()]));
    }

    private boolean[] bounds(Design design) {
        boolean[] bounded = new boolean[design.columns()];
        for (int column : nonNegative) {
            if (column < 1 || column >= bounded.length) {
                throw new InvalidInputException(
                        "Column " + column + " cannot be bounded: choose from 1 to " + (bounded.length - 1) + ".");
            }
            bounded[column] = true;
        }
        return bounded;
    }

    /** Names the regression, with any bounded columns and c-hat. */
    @Override
    public String toString() {
        return "Poisson regression"
                + (nonNegative.length == 0 ? "" : ", with the columns " + Arrays.toString(nonNegative) + " >= 0")
                + (chat == 1 ? "" : ", c-hat " + Words.number(chat));
    }
}
