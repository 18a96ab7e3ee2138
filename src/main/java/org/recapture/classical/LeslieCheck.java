package org.recapture.classical;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Vectors;

/**
 * Leslie's (1958) test of equal catchability: in a cohort known to be alive throughout, the numbers of captures should
 * vary no more than chance allows.
 *
 * @param cohort the number of animals known to be alive throughout
 * @param caught how many of the cohort were caught on each tested occasion
 * @param meanCaptures their mean number of captures on the tested occasions
 * @param test compares the variance of those numbers with chance; empty if the data allow no test
 * @param warnings why there is no test, or why it may mislead
 */
public record LeslieCheck(
        double cohort,
        List<Double> caught,
        OptionalDouble meanCaptures,
        Optional<ChiSquareTest> test,
        List<String> warnings)
        implements Reportable {
    /** The animals caught on the first and the last occasion, tested on those between. */
    public static LeslieCheck of(CaptureData data) {
        Require.nonNull(data, "data");
        return of(data, 2, data.histories().occasions() - 1);
    }

    /** The animals caught both before {@code from} and after {@code to}, tested on the occasions from one to the other. */
    public static LeslieCheck of(CaptureData data, int from, int to) {
        Require.nonNull(data, "data");
        Histories histories = data.histories();
        Counts.requireOccasions(histories.occasions(), 4, Integer.MAX_VALUE, "Leslie's test");
        if (from < 2 || to <= from || to >= histories.occasions()) {
            throw new InvalidInputException("The occasions " + from + " to " + to
                    + " cannot be tested. Choose at least two, from 2 to " + (histories.occasions() - 1) + ".");
        }
        Map<Integer, Double> units = new HashMap<>();
        double[] caught = new double[to - from + 1];
        for (Histories.Row row : histories.rows()) {
            if (row.history().first() < from && row.history().last() > to) {
                units.merge(row.history().captures(from, to), row.count(), Double::sum);
                Vectors.addTo(
                        caught,
                        row.count(),
                        Vectors.of(caught.length, i -> row.history().caught(from + i) ? 1 : 0));
            }
        }
        return ofCohort(Frequencies.of(units), caught);
    }

    /** From a cohort's frequencies, which include the animals with 0 captures, and its catch on each tested occasion. */
    public static LeslieCheck ofCohort(Frequencies frequencies, double... caught) {
        Require.nonNull(frequencies, "frequencies");
        Require.nonNull(caught, "caught");
        double cohort = frequencies.captured() + frequencies.units(0);
        double captures = frequencies.sum(k -> k);
        if (Math.abs(Vectors.sum(caught) - captures) > 1e-9 * captures
                || caught.length < Math.max(2, frequencies.mostCaptures())
                || Arrays.stream(caught).anyMatch(count -> !(count >= 0 && count <= cohort))) {
            throw new InvalidInputException("There are " + caught.length + " catches that add up to "
                    + Words.number(Vectors.sum(caught)) + ". Give at least " + Math.max(2, frequencies.mostCaptures())
                    + ", each from 0 to the cohort of " + Words.number(cohort) + ", that add up to its "
                    + Words.number(captures) + " captures.");
        }
        double mean = Values.over(captures, cohort);
        double expectedVariance = Arrays.stream(caught)
                .map(count -> count / cohort * (1 - count / cohort))
                .sum();
        double statistic = Values.over(
                frequencies.sum(k -> (k - mean) * (k - mean)) + frequencies.units(0) * mean * mean, expectedVariance);
        boolean defined = Double.isFinite(statistic) && cohort >= 2 && cohort < Integer.MAX_VALUE;
        List<String> warnings = !defined
                ? List.of(
                        "No test: the cohort has fewer than two animals, or every tested occasion caught none or all of it.")
                : cohort < 20
                        ? List.of("The cohort has fewer than 20 animals, so the chi-square is only a rough guide.")
                        : List.of();
        return new LeslieCheck(
                cohort,
                Vectors.list(caught),
                Double.isNaN(mean) ? OptionalDouble.empty() : OptionalDouble.of(mean),
                defined ? Optional.of(new ChiSquareTest(statistic, (int) Math.round(cohort) - 1)) : Optional.empty(),
                warnings);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
