package org.recapture.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.Lazy;
import org.recapture.Steps;
import org.recapture.algebra.Cholesky;
import org.recapture.stats.Vectors;

/** The likeliest counts of a table's patterns if capture does not depend on them, found by the EM algorithm. */
@Internal
public final class PatternShares {
    private static final int MOST_ROUNDS = 100_000;

    /** A change of the counts below this share of the units moves no reported digit. */
    private static final double SETTLED = 1e-13;

    private final GapTable table;
    private final double[] counts;
    private final double[] logWeights;
    private final Supplier<Optional<Cholesky>> information = new Lazy<>(this::factorInformation);

    PatternShares(GapTable table) {
        this.table = table;
        double[] current = table.byPattern(table.shareEqually());
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED * Vectors.sum(current); round++) {
            Steps.check();
            double[] next = table.byPattern(table.share(logWeights(current)));
            change = Vectors.norm(Vectors.plus(next, -1, current));
            current = next;
        }
        counts = current;
        logWeights = logWeights(counts);
    }

    private double[] logWeights(double[] byPattern) {
        double total = Vectors.sum(byPattern);
        return table.cells().stream()
                .mapToDouble(cell -> Math.log(byPattern[cell.pattern()] / total))
                .toArray();
    }

    /** That of the recorded values. Every model of the table shares it, so it is taken from theirs. */
    public double logLikelihood() {
        return table.kinds().stream()
                .mapToDouble(kind -> kind.count() * kind.logTotal(logWeights))
                .sum();
    }

    /** The number of units seen with some of the patterns. */
    public double count(IntPredicate patterns) {
        return Vectors.sum(countsOf(patterns));
    }

    /** What the gaps add to the variance of that number. */
    public double addedVariance(IntPredicate patterns) {
        double[] slope = countsOf(patterns);
        return information
                .get()
                .map(factor -> Math.max(0, Vectors.dot(slope, factor.solve(slope)) - Vectors.sum(slope)))
                .orElse(Double.NaN);
    }

    private double[] countsOf(IntPredicate patterns) {
        return Vectors.of(counts.length, pattern -> patterns.test(pattern) ? counts[pattern] : 0);
    }

    /** Of the logs of the counts: that of a full table, less what each unit's shares leave unknown. */
    private Optional<Cholesky> factorInformation() {
        DMatrixRMaj matrix = CommonOps_DDRM.diag(counts);
        for (GapTable.Kind kind : table.kinds()) {
            double[] shares = kind.shares(logWeights);
            int[] patterns = Arrays.stream(kind.cells()).map(table::patternOf).toArray();
            for (int i = 0; i < shares.length; i++) {
                for (int j = 0; j < shares.length; j++) {
                    matrix.add(patterns[i], patterns[j], kind.count() * shares[i] * (shares[j] - (i == j ? 1 : 0)));
                }
            }
        }
        return Optional.ofNullable(
                Cholesky.of(matrix, IntStream.range(0, counts.length).toArray(), 0));
    }
}
