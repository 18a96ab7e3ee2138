package org.recapture.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Significance;
import org.recapture.stats.Vectors;

/**
 * The test of Leslie, Chitty and Chitty (1953). It runs Jolly-Seber on the marked animals alone, whose arrivals are the
 * newly marked ones and so are known. The variance and the two-sided normal test come from the delta method.
 *
 * @param newlyMarked by occasion; like its estimate, it is given from the third occasion to the last but one
 * @param newlyMarkedEstimate by occasion, what Jolly-Seber makes of the same number
 * @param totalNewlyMarked the sum of the known numbers over the occasions that are tested
 * @param totalNewlyMarkedEstimate the sum of their estimates
 * @param test compares the two sums; empty if the data allow no test
 * @param warnings why there is no test, or why it may mislead
 */
public record LeslieChittyCheck(
        List<OptionalDouble> newlyMarked,
        List<Optional<Estimate>> newlyMarkedEstimate,
        double totalNewlyMarked,
        Optional<Estimate> totalNewlyMarkedEstimate,
        Optional<Significance> test,
        List<String> warnings)
        implements Reportable {
    /** From histories, or from a census of the counts after each animal's first capture is erased. */
    public static LeslieChittyCheck of(CaptureData data) {
        Require.nonNull(data, "data");
        Census given = Values.census(data, 4, Integer.MAX_VALUE, "The test of Leslie, Chitty and Chitty");
        Census census = data instanceof Histories histories
                ? withoutFirstCaptures(histories).census()
                : given;
        double[] known =
                data instanceof Histories ? Vectors.plus(given.released(), -1, census.released()) : given.newlyMarked();
        int k = census.occasions();
        MarkedPopulation p = MarkedPopulation.jollySeber(census, 1);
        double[] alpha = MarkedPopulation.markedFraction(census, 1);
        double[] f = Vectors.of(k, i -> Values.over(1 - alpha[i], p.m[i]));
        double[] estimate = Vectors.of(k, i -> Values.NONE);
        double[] variance = estimate.clone();
        double totalVariance = 0;
        for (int i = 2; i < k - 1; i++) {
            if (Double.isNaN(known[i])) {
                throw new InvalidInputException("Row " + (i + 1)
                        + " of the census has no newly_marked. Give it from the third row to the last but one.");
            }
            double before = p.marked[i] / alpha[i];
            double after = p.markedAfter(i) / alpha[i + 1];
            estimate[i] = after - before + p.n[i] - p.released[i];
            variance[i] = Math.pow(1 / alpha[i + 1] - 1 / alpha[i], 2) * p.markedVariance[i]
                    + before * Math.max(0, before - p.n[i]) * f[i]
                    + after * Math.max(0, after - p.n[i + 1]) * f[i + 1];
            totalVariance += variance[i]
                    - (i < k - 2 ? 2 * after * Math.max(0, p.marked[i + 1] / alpha[i + 1] - p.n[i + 1]) * f[i + 1] : 0);
        }
        double totalKnown = Arrays.stream(known, 2, k - 1).sum();
        Optional<Estimate> total = Values.wald(Arrays.stream(estimate, 2, k - 1).sum(), totalVariance);
        Optional<Significance> test = total.map(sum -> Values.over(sum.estimate() - totalKnown, sum.stderr()))
                .filter(Double::isFinite)
                .map(z -> new Significance(z, 2 * Distributions.normalTail(Math.abs(z))));
        return new LeslieChittyCheck(
                IntStream.range(0, k)
                        .mapToObj(i -> i >= 2 && i < k - 1 ? OptionalDouble.of(known[i]) : OptionalDouble.empty())
                        .toList(),
                Values.wald(k, i -> estimate[i], i -> variance[i]),
                totalKnown,
                total,
                test,
                test.isPresent()
                        ? List.of()
                        : List.of(
                                "No test: too few animals were caught three times or more to give the estimate an error."));
    }

    private static Histories withoutFirstCaptures(Histories data) {
        Histories.Builder erased = Histories.builder(data.occasions());
        for (Histories.Row row : data.rows()) {
            History later = History.of(
                    data.occasions(),
                    j -> j != row.history().first() && row.history().caught(j));
            erased.add(later, row.count() - row.lost()).addLost(later, row.lost());
        }
        return erased.build();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
