package org.recapture.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
import org.recapture.algebra.Subspace;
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
    /** Separates a last step that leaves every log mean in place from one that lowers a vanishing cell by 1. */
    private static final double NEGLIGIBLE_FALL = 1e-3;

    /** Separates the least eigenvalue of a full-rank information matrix from that of a singular one. */
    private static final double CLEARLY_POSITIVE = 1e-9;

    private static final double FLAT = 1e-11;

    private static final int TRIAL_STEPS = 60;

    private final int[] nonNegative;
    private final double chat;

    private PoissonGlm(int[] nonNegative, double chat) {
        this.chat = chat;
        this.nonNegative = nonNegative;
    }

    public static PoissonGlm unbounded() {
        return new PoissonGlm(new int[0], 1);
    }

    /** Keeps the coefficients of these columns at 0 or above. The first column after the intercept is 1. */
    public static PoissonGlm withNonNegative(int... columns) {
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
        boolean[] bounded = bounds(design);
        Centring centring = Centring.of(design, bounded);
        Observations observed =
                Observations.of(centring.design(), counts).withOffsets(Vectors.dot(counts, design.offsets()));
        return new GlmFit(
                design,
                counts.clone(),
                bounded,
                centring,
                solve(centring.design(), observed, new double[design.columns()]));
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

    @Internal
    public GlmSolution solve(Design design, Observations observed, double[] start) {
        boolean[] bounded = bounds(design);
        try {
            GlmSolution regular = observed.totalsOnly ? fitIfRegular(design, observed, bounded, start) : null;
            if (regular != null) {
                return regular;
            }
            Face face = Face.find(design, observed, bounded);
            boolean[] dropped = face.open().dependentColumns();
            Newton.Solution solution = new Newton(face, observed)
                    .maximize(observed, Vectors.of(start.length, j -> dropped[j] ? 0 : start[j]));
            return new GlmSolution(design, observed, bounded, face, solution, chat);
        } catch (NoConvergence failure) {
            return GlmSolution.failed(design, observed, bounded, chat);
        }
    }

    /**
     * Totals alone make the search for vanishing cells slow, so first try without it. The Newton step d satisfies
     * {@code X'y = sum mu (1 + x'd) x}; if every {@code 1 + x'd} is positive, that proves that no cell vanishes.
     */
    private @Nullable GlmSolution fitIfRegular(
            Design design, Observations observed, boolean[] bounded, double[] start) {
        try {
            Face face = Face.whole(design, bounded);
            Newton.Solution solution = new Newton(face, observed).maximize(observed, start, TRIAL_STEPS);
            double[] down = Vectors.times(-1, solution.lastStep());
            boolean proven = Vectors.dot(design.highestRow(down), down) < NEGLIGIBLE_FALL;
            int[] free = IntStream.range(0, bounded.length)
                    .filter(j -> !bounded[j] || observed.magnitudes[j] != 0)
                    .toArray();
            boolean fullRank = Cholesky.of(solution.information(), free, -CLEARLY_POSITIVE) != null;
            // Where a score is a difference, rounding can make it exactly 0 on the way to infinity; the curvature is
            // then gone too.
            boolean curved = Arrays.stream(free)
                    .allMatch(j -> solution.information().get(j, j)
                            > FLAT * observed.totals[0] * observed.scales[j] * observed.scales[j]);
            return proven && fullRank && curved
                    ? new GlmSolution(design, observed, bounded, face, solution, chat)
                    : null;
        } catch (NoConvergence irregular) {
            return null;
        }
    }

    /** As many rows as the design's rank, which span all its rows. The observations only set the scale of its columns. */
    @Internal
    public static List<double[]> spanningRows(Design design, Observations observed) {
        double[] scales = Face.scales(design, observed);
        List<double[]> rows = new ArrayList<>();
        new RecessionCone(design, new boolean[design.columns()], scales)
                .nullSpace(
                        design,
                        Subspace.whole(design.columns()),
                        scaled -> rows.add(Vectors.of(scales.length, j -> scaled[j] * scales[j])));
        return rows;
    }
}
