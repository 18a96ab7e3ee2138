package org.recapture.glm;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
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
    private static final int TRIAL_STEPS = 60;

    private final int[] nonNegative;

    private PoissonGlm(int[] nonNegative) {
        this.nonNegative = nonNegative;
    }

    public static PoissonGlm unbounded() {
        return new PoissonGlm(new int[0]);
    }

    /** Keeps the coefficients of these columns at 0 or above. The first column after the intercept is 1. */
    public static PoissonGlm withNonNegative(int... columns) {
        return new PoissonGlm(columns.clone());
    }

    /**
     * Fits one count for each row of the design.
     *
     * @throws InvalidInputException if a count is negative, none is positive, or the sizes disagree
     */
    public GlmFit fit(DenseDesign design, double[] counts) {
        return fit(design, Observations.of(design, counts), new double[design.columns()]);
    }

    @Internal
    public GlmFit fit(Design design, Observations observed, double[] start) {
        boolean[] bounded = new boolean[design.columns()];
        for (int column : nonNegative) {
            if (column < 1 || column >= bounded.length) {
                throw new InvalidInputException(
                        "Column " + column + " cannot be bounded: choose from 1 to " + (bounded.length - 1) + ".");
            }
            bounded[column] = true;
        }
        try {
            GlmFit regular = observed.totalsOnly ? fitIfRegular(design, observed, bounded, start) : null;
            if (regular != null) {
                return regular;
            }
            Face face = Face.find(design, observed, bounded);
            boolean[] dropped = face.open().dependentColumns();
            Newton.Solution solution = new Newton(face, observed)
                    .maximize(observed, Vectors.of(start.length, j -> dropped[j] ? 0 : start[j]));
            return new GlmFit(design, observed, bounded, face, solution);
        } catch (NoConvergence failure) {
            return GlmFit.failed(design, observed, bounded);
        }
    }

    /**
     * Totals alone make the search for vanishing cells slow, so first try without it. The Newton step d satisfies
     * {@code X'y = sum mu (1 + x'd) x}; if every {@code 1 + x'd} is positive, that proves that no cell vanishes.
     */
    private static @Nullable GlmFit fitIfRegular(
            Design design, Observations observed, boolean[] bounded, double[] start) {
        try {
            Face face = Face.whole(design, bounded);
            Newton.Solution solution = new Newton(face, observed).maximize(observed, start, TRIAL_STEPS);
            double[] down = Vectors.times(-1, solution.lastStep());
            boolean proven = Vectors.dot(design.highestRow(down), down) < 1e-3;
            int[] free = IntStream.range(0, bounded.length)
                    .filter(j -> !bounded[j] || observed.totals[j] != 0)
                    .toArray();
            boolean fullRank = Cholesky.of(solution.information(), free, -1e-9) != null;
            return proven && fullRank ? new GlmFit(design, observed, bounded, face, solution) : null;
        } catch (NoConvergence irregular) {
            return null;
        }
    }

    /** The rank of a design. The observations only set the scale of its columns. */
    @Internal
    public static int rank(Design design, Observations observed) {
        int columns = design.columns();
        RecessionCone cone = new RecessionCone(design, new boolean[columns], Face.scales(design, observed));
        return columns - cone.nullSpace(design, Subspace.whole(columns)).dimension();
    }
}
