package org.recapture.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
import org.recapture.algebra.Subspace;
import org.recapture.stats.Vectors;

/**
 * Fits independent Poisson counts by iteratively reweighted least squares. A column that depends on earlier ones is
 * aliased. Where the likelihood has no finite maximum, the fit is its exact limit.
 */
public final class Irls {
    /** Separates a last step that leaves every log mean in place from one that lowers a vanishing cell by 1. */
    private static final double NEGLIGIBLE_FALL = 1e-3;

    /** Separates the least eigenvalue of a full-rank information matrix from that of a singular one. */
    private static final double CLEARLY_POSITIVE = 1e-9;

    private static final double FLAT = 1e-11;

    private static final int TRIAL_STEPS = 60;

    private final boolean[] bounded;
    private final double chat;

    /** The bounded columns have coefficients of 0 or more, and c-hat multiplies the covariance. */
    public Irls(boolean[] bounded, double chat) {
        this.bounded = bounded;
        this.chat = chat;
    }

    public GlmSolution solve(Design design, Observations observed, double[] start) {

        try {
            GlmSolution regular = observed.totalsOnly ? fitIfRegular(design, observed, start) : null;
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
    private @Nullable GlmSolution fitIfRegular(Design design, Observations observed, double[] start) {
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
