package org.recapture.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Roots;
import org.recapture.stats.Vectors;

/**
 * Tests whether the numbers of captures follow a zero-truncated Poisson distribution, as they do when equally catchable
 * animals are each caught rarely.
 *
 * @param meanCaptures the mean number of captures of the animals seen
 * @param rate the Poisson mean, which counts the animals never seen too
 * @param observed the animals caught once, twice and so on; the last class is "that many or more"
 * @param expected the fitted numbers in the same classes
 * @param test Pearson's test of the classes; empty if there are fewer than three
 * @param warnings why there is no test, or why it may mislead
 */
public record TruncatedPoissonCheck(
        double meanCaptures,
        Optional<Estimate> rate,
        List<Double> observed,
        List<Double> expected,
        Optional<ChiSquareTest> test,
        List<String> warnings)
        implements Reportable {
    private static final int MOST_CLASSES = 10_000;

    /** From any data that give each animal's number of captures. */
    public static TruncatedPoissonCheck of(CaptureData data) {
        Require.nonNull(data, "data");
        Frequencies counts = data.frequencies();
        if (counts.hasOccasions()) {
            Counts.requireOccasions(counts.occasions(), 2, Integer.MAX_VALUE, "The truncated Poisson test");
        }
        double units = counts.captured();
        if (units == 0) {
            throw new InvalidInputException("No animal has a capture. At least one count must be positive.");
        }
        double mean = counts.sum(k -> k) / units;
        if (mean > MOST_CLASSES / 2.0) {
            throw new InvalidInputException("The animals average " + Words.number(mean) + " captures, and the limit is "
                    + MOST_CLASSES / 2 + ". Check that the columns are captures,freq.");
        }
        if (counts.mostCaptures() < 2) {
            return new TruncatedPoissonCheck(
                    mean,
                    Optional.empty(),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    List.of("No test: no animal was caught twice, so the capture rate cannot be estimated."));
        }
        double rate = Roots.between(x -> x / -Math.expm1(-x) - mean, Double.MIN_NORMAL, mean);
        double scale = units / -Math.expm1(-rate);
        int classes = 1;
        while (scale * Gamma.regularizedGammaP(classes + 1, rate) >= 1) {
            classes++;
        }
        int last = classes;
        double[] observed =
                Vectors.of(last, i -> i + 1 < last ? counts.units(i + 1) : counts.sum(k -> k >= last ? 1 : 0));
        double[] expected = Vectors.of(
                last,
                i -> scale
                        * (i + 1 < last
                                ? Math.exp((i + 1) * Math.log(rate) - rate - Distributions.logFactorial(i + 1))
                                : Gamma.regularizedGammaP(last, rate)));
        double statistic = Vectors.sum(Vectors.of(
                last, i -> observed[i] == 0 ? expected[i] : Math.pow(observed[i] - expected[i], 2) / expected[i]));
        List<String> warnings = new ArrayList<>();
        if (last < 3) {
            warnings.add("No test: fewer than three classes expect an animal.");
        }
        if (counts.hasOccasions() && rate / counts.occasions() >= 0.25) {
            warnings.add(
                    "Animals are caught on a quarter of the occasions or more, so their counts are not Poisson even if all are equally catchable.");
        }
        return new TruncatedPoissonCheck(
                mean,
                Values.plain(rate),
                Vectors.list(observed),
                Vectors.list(expected),
                last < 3 ? Optional.empty() : Optional.of(new ChiSquareTest(statistic, last - 2)),
                List.copyOf(warnings));
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
