package org.recapture.covariates;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.algebra.Cholesky;
import org.recapture.data.Covariate;
import org.recapture.data.GapTable;
import org.recapture.data.Units;
import org.recapture.likelihood.Maximum;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/** The errors of a fit to a filled table, which allow for the information that its gaps lose (Louis 1982). */
public final class GapErrors {
    /** The gaps hide a parameter if they leave less than this share of its information. */
    private static final double LEAST_LEFT = 1e-6;

    private final Units units;
    private final PatternTable table;
    private final GapLikelihood likelihood;
    private final double[] point;
    private final GapLikelihood.Filling filling;
    private final double[] patternCounts;
    private final double[] ratios;
    private final double chat;

    /** The parameters that have one finite value in the filled table. */
    private final int[] free;

    private final DMatrixRMaj full;

    /** Null if the gaps hide a parameter. */
    private final @Nullable Cholesky information;

    /** The table, its solution and its patterns' ratios of unseen to seen are those of the filled data. */
    public GapErrors(
            Units units, GapMaximum top, PatternTable table, PatternSolution solution, double[] ratios, double chat) {
        this.units = units;
        this.table = table;
        this.ratios = ratios;
        this.chat = chat;
        GapTable gaps = units.gapTable().orElseThrow();
        likelihood = new GapLikelihood(gaps, table);
        patternCounts = gaps.byPattern(top.counts());
        point = likelihood.point(patternCounts, solution.point());
        filling = likelihood.filling(point);
        DMatrixRMaj covariance = solution.covariance();
        free = IntStream.concat(
                        IntStream.range(0, patterns()),
                        IntStream.range(1, covariance.numCols)
                                .filter(j -> covariance.get(j, j) > 0)
                                .map(j -> patterns() + j))
                .toArray();
        full = filling.fullInformation();
        DMatrixRMaj lost = filling.lostInformation(kind -> true);
        information = hides(lost) ? null : Cholesky.of(CommonOps_DDRM.subtract(full, lost, null), free, 0);
    }

    private int patterns() {
        return patternCounts.length;
    }

    /** Whether {@code inverse(J) K} has an eigenvalue that is as good as 1. */
    private boolean hides(DMatrixRMaj lost) {
        return Cholesky.of(CommonOps_DDRM.add(1 - LEAST_LEFT, full, -1, lost, null), free, 0) == null;
    }

    public boolean isHidden() {
        return information == null;
    }

    /** The covariates whose gaps alone hide a parameter; or if it takes several, all that have gaps. */
    public List<String> hidden() {
        List<Covariate> withGaps =
                units.covariates().stream().filter(Covariate::hasGaps).toList();
        List<Covariate> alone = withGaps.stream()
                .filter(covariate -> hides(filling.lostInformation(kind -> Double.isNaN(covariate.value(kind.row())))))
                .toList();
        return (alone.isEmpty() ? withGaps : alone)
                .stream().map(Covariate::name).toList();
    }

    /** The abundance of some of the gap table's patterns, with limits that stand on a number of units seen. */
    public Optional<Estimate> abundance(IntPredicate chosen, double seen) {
        double size = 0;
        double[] slope = new double[full.numCols];
        for (int pattern : IntStream.range(0, patterns()).filter(chosen).toArray()) {
            int own = likelihood.modelPattern(pattern);
            double unseen = patternCounts[pattern] * ratios[own];
            slope[pattern] = patternCounts[pattern] + unseen;
            size += slope[pattern];
            for (int j = 0; j < filling.means[own].length; j++) {
                slope[patterns() + j] -= unseen * filling.means[own][j];
            }
        }
        if (information == null || !Double.isFinite(size)) {
            return Optional.empty();
        }
        double variance = chat * Math.max(0, Vectors.dot(slope, information.solve(slope)) - size);
        return Optional.of(Estimate.ofAbundance(size, Math.sqrt(variance), seen));
    }

    /** That of the coefficients of the first so many centred columns; 0 if the gaps hide a parameter. */
    public DMatrixRMaj covariance(int columns) {
        if (information == null) {
            return new DMatrixRMaj(columns, columns);
        }
        int end = patterns() + columns;
        DMatrixRMaj covariance =
                CommonOps_DDRM.extract(information.inverse(full.numCols), patterns(), end, patterns(), end);
        CommonOps_DDRM.scale(chat, covariance);
        return covariance;
    }

    /** The profile limits of a column's coefficient. */
    public Interval profileInterval(Coefficient coefficient, int column, boolean[] bounded, double level) {
        // Profiles are traced side by side, and a likelihood is for one thread.
        GapLikelihood own = new GapLikelihood(units.gapTable().orElseThrow(), table);
        double[] weights = new double[point.length];
        System.arraycopy(table.centring().coefficient(column), 0, weights, patterns(), bounded.length);
        return Maximum.near(own, own.ranges(bounded), point)
                .withChat(chat)
                .surface()
                .limits(coefficient, weights, bounded[column] ? 0 : Double.NEGATIVE_INFINITY, level);
    }
}
