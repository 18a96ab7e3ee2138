package org.recapture.covariates;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recapture.data.CaptureData;
import org.recapture.data.GapTable;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.stats.Vectors;

/** Climbs to a peak of a model's likelihood with gaps, from the fit to a filled table. The EM algorithm would crawl, so the steps are Newton's. */
final class GapClimb {
    private static final int RANDOM_STARTS = 8;

    /** The standard deviation of the log weights by which a random start shares the units. */
    private static final double SPREAD = 2;

    /** Past this share of some parameter's information, the gaps can give the likelihood several peaks. */
    private static final double MOST = 0.6;

    /** A count below this may be creeping to 0 along a curved ridge, which the climb cannot follow to its end. */
    private static final double SMALL = 1e-3;

    /** The error of a height. */
    private static final double ROUNDING = 1e-8;

    final PatternTable equallyShared;
    private final Schema schema;
    private final CaptureData data;
    private final GapTable gaps;

    /**
     * Where a climb ended.
     *
     * @param counts of the gap table's cells
     * @param height minus infinity if the climb failed
     * @param losesMost whether the gaps lose most of the information on some parameter there
     */
    record Peak(double[] counts, double height, boolean losesMost) {}

    GapClimb(Schema schema, CaptureData data) {
        this.schema = schema;
        this.data = data;
        gaps = data.units().gapTable().orElseThrow();
        equallyShared = new PatternTable(schema, GapTable.completed(data));
    }

    Peak fromEqualShares() {
        return toItsLimit(climb(equallyShared, gaps.shareEqually(), LogLinearSolution::start));
    }

    /** From the mirror image of a peak's shares, and from random ones that are the same on every run. */
    List<Peak> fromOtherShares(Peak known) {
        List<double[]> logWeights = new ArrayList<>();
        logWeights.add(Vectors.of(known.counts.length, cell -> -Math.log(known.counts[cell] + SMALL)));
        SplittableRandom random = new SplittableRandom(1);
        for (int start = 0; start < RANDOM_STARTS; start++) {
            logWeights.add(Vectors.of(known.counts.length, cell -> SPREAD * random.nextGaussian()));
        }
        return logWeights.stream()
                .map(gaps::share)
                .map(counts -> toItsLimit(climb(counts, LogLinearSolution::start)))
                .toList();
    }

    /** The peak with its small counts at 0, if that is as high. */
    private Peak toItsLimit(Peak peak) {
        double[] counts = peak.counts;
        IntPredicate isSmall = cell -> cell >= gaps.patterns() && counts[cell] < SMALL;
        if (IntStream.range(0, counts.length)
                .noneMatch(cell -> isSmall.test(cell) && counts[cell] >= GapTable.VANISHED)) {
            return peak;
        }
        Peak limit = climb(
                Vectors.of(counts.length, cell -> isSmall.test(cell) ? 0 : counts[cell]), LogLinearSolution::point);
        return limit.height > peak.height - ROUNDING ? limit : peak;
    }

    private Peak climb(double[] counts, Function<LogLinearSolution, double[]> start) {
        return climb(new PatternTable(schema, gaps.filled(data, counts)), counts, start);
    }

    private Peak climb(PatternTable table, double[] counts, Function<LogLinearSolution, double[]> start) {
        Peak failed = new Peak(counts, Double.NEGATIVE_INFINITY, true);
        LogLinearSolution fit = new LogLinearSolution(schema, table, 1);
        if (Double.isNaN(fit.kernel())) {
            return failed;
        }
        GapLikelihood likelihood = new GapLikelihood(gaps, table);
        Maximum top = Maximum.near(
                likelihood,
                likelihood.ranges(schema.bounds()),
                likelihood.point(gaps.byPattern(counts), start.apply(fit)));
        if (!top.converged()) {
            return failed;
        }
        GapLikelihood.Filling filling = likelihood.filling(top.point());
        return new Peak(filling.counts, top.value(), filling.losesOver(MOST));
    }
}
