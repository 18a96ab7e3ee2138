package org.recapture.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.algebra.Cholesky;
import org.recapture.data.GapTable;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The Poisson likelihood of a log-linear model for units whose covariates have gaps. A point is the log of each
 * pattern's count, and then the model's coefficients. For one thread.
 */
final class GapLikelihood implements Likelihood {
    /** Far past any coefficient that still changes a mean. */
    private static final double FAR = 500;

    /** Lets a matrix pass as positive definite though some of its columns are unused or aliased. */
    private static final double RIDGE = 1e-9;

    private final GapTable gaps;
    private final PatternTable table;
    private final PatternSums sums;
    private final int patterns;
    private final int columns;

    /** For each cell, its history's basis terms. */
    private final double[][] basisRows;

    /** The model's table is that of the gap table's cells, with any counts. */
    GapLikelihood(GapTable gaps, PatternTable table) {
        this.gaps = gaps;
        this.table = table;
        sums = table.sums();
        patterns = gaps.patterns();
        columns = table.columns().columns;
        basisRows = gaps.cells().stream()
                .map(cell -> table.basisRow(table.cell(cell.with(1))))
                .toArray(double[][]::new);
    }

    /** The model may tell fewer patterns apart than the gap table does. */
    int modelPattern(int pattern) {
        return table.patterns.ofRow()[pattern];
    }

    /** The point of some coefficients, with the counts that the patterns have in the model's table. */
    double[] point(double[] patternCounts, double[] coefficients) {
        return Vectors.of(
                patterns + columns, j -> j < patterns ? Math.log(patternCounts[j]) : coefficients[j - patterns]);
    }

    /** The intercept's place is not used, and an offset's coefficient is 1. */
    List<Range> ranges(boolean[] bounded) {
        Range free = new Range(-FAR, FAR, true, true);
        List<Range> ranges = new ArrayList<>(Collections.nCopies(patterns, free));
        ranges.add(Range.fixed(0));
        for (int j = 1; j < columns; j++) {
            ranges.add(j >= bounded.length ? Range.fixed(1) : bounded[j] ? new Range(0, FAR, false, true) : free);
        }
        return ranges;
    }

    @Override
    public Slope at(double[] point) {
        return new Filling(point).slope();
    }

    @Override
    public Optional<DMatrixRMaj> information(double[] point) {
        Filling filling = new Filling(point);
        DMatrixRMaj information = filling.fullInformation();
        CommonOps_DDRM.subtractEquals(information, filling.lostInformation(kind -> true));
        return Optional.of(information);
    }

    Filling filling(double[] point) {
        return new Filling(point);
    }

    /** The units as the means at one point share them out. */
    final class Filling {
        /** For each cell. */
        final double[] counts;

        /** The mean row of each of the model's patterns. */
        final double[][] means = new double[table.patterns.size()][];

        private final double[] point;
        private final double[] coefficients;
        private final double[] logMeans;

        private Filling(double[] point) {
            this.point = point;
            coefficients = Arrays.copyOfRange(point, patterns, point.length);
            double[][] thetas = new double[means.length][];
            double[] logTotals = new double[means.length];
            for (int s = 0; s < means.length; s++) {
                sums.at(s, coefficients, false);
                means[s] = sums.mean.clone();
                thetas[s] = sums.theta.clone();
                logTotals[s] = sums.logTotal;
            }
            logMeans = Vectors.of(basisRows.length, cell -> {
                int s = modelPattern(gaps.patternOf(cell));
                return point[gaps.patternOf(cell)] + Vectors.dot(basisRows[cell], thetas[s]) - logTotals[s];
            });
            counts = gaps.share(logMeans);
        }

        /** A cell's row, less the mean of its pattern's. */
        private double[] row(int cell) {
            int s = modelPattern(gaps.patternOf(cell));
            double[] row = Vectors.times(-1, means[s]);
            sums.cursor.at(s).addRow(1, basisRows[cell], row);
            return row;
        }

        Slope slope() {
            Sum value = new Sum();
            gaps.kinds().forEach(kind -> value.add(kind.count() * kind.logTotal(logMeans)));
            double[] gradient = Arrays.copyOf(gaps.byPattern(counts), point.length);
            for (int pattern = 0; pattern < patterns; pattern++) {
                value.add(-Math.exp(point[pattern]));
                gradient[pattern] -= Math.exp(point[pattern]);
            }
            double[] score = new double[columns];
            for (int cell = 0; cell < counts.length; cell++) {
                Vectors.addTo(score, counts[cell], row(cell));
            }
            System.arraycopy(score, 0, gradient, patterns, columns);
            return new Slope(value.value(), gradient);
        }

        /** Whether the gaps lose more than a share of the information on some parameter. */
        boolean losesOver(double share) {
            DMatrixRMaj rest = CommonOps_DDRM.add(share, fullInformation(), -1, lostInformation(kind -> true), null);
            return Cholesky.of(rest, IntStream.range(0, point.length).toArray(), RIDGE) == null;
        }

        /** J: the information if the filled table had been observed. */
        DMatrixRMaj fullInformation() {
            DMatrixRMaj information = new DMatrixRMaj(point.length, point.length);
            double[] byPattern = gaps.byPattern(counts);
            double[] byModelPattern = new double[means.length];
            for (int pattern = 0; pattern < patterns; pattern++) {
                information.set(pattern, pattern, Math.exp(point[pattern]));
                byModelPattern[modelPattern(pattern)] += byPattern[pattern];
            }
            double[] lower = new double[columns * columns];
            for (int s = 0; s < means.length; s++) {
                sums.at(s, coefficients, true);
                sums.addCovariance(byModelPattern[s], lower);
            }
            CommonOps_DDRM.insert(table.columns().mirrored(lower), information, patterns, patterns);
            return information;
        }

        /** K: the information that the gaps of some units lose, which is the covariance of their rows under their shares. */
        DMatrixRMaj lostInformation(Predicate<GapTable.Kind> units) {
            DMatrixRMaj lost = new DMatrixRMaj(point.length, point.length);
            double[] lower = new double[columns * columns];
            for (GapTable.Kind kind : gaps.kinds()) {
                if (kind.cells().length > 1 && units.test(kind)) {
                    addLost(kind, lost, lower);
                }
            }
            CommonOps_DDRM.insert(table.columns().mirrored(lower), lost, patterns, patterns);
            return lost;
        }

        /** The block of the coefficients goes to its own lower triangle. */
        private void addLost(GapTable.Kind kind, DMatrixRMaj lost, double[] lower) {
            int[] cells = kind.cells();
            double[] shares = kind.shares(logMeans);
            double[][] rows = new double[cells.length][];
            double[] mean = new double[columns];
            for (int i = 0; i < cells.length; i++) {
                rows[i] = row(cells[i]);
                Vectors.addTo(mean, shares[i], rows[i]);
            }
            for (int i = 0; i < cells.length; i++) {
                int pattern = gaps.patternOf(cells[i]);
                double count = kind.count() * shares[i];
                Vectors.addTo(rows[i], -1, mean);
                table.columns().addOuter(count, rows[i], lower);
                for (int j = 0; j < columns; j++) {
                    lost.add(pattern, patterns + j, count * rows[i][j]);
                    lost.add(patterns + j, pattern, count * rows[i][j]);
                }
                for (int other = 0; other < cells.length; other++) {
                    lost.add(pattern, gaps.patternOf(cells[other]), count * ((other == i ? 1 : 0) - shares[other]));
                }
            }
        }
    }
}
