package org.recapture.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Summary;
import org.recapture.stats.Estimate;

/**
 * Jackson's positive method: animals are marked once, and newcomers dilute the marked fraction of later samples.
 *
 * @param markedFraction by occasion
 * @param initialMarkedFraction the marked fraction at the time of marking, from the regression
 * @param gainRate the share of the population that is new after one unit of time
 * @param initialAbundance the number marked over that fraction
 * @param warnings why values are missing, or should not be trusted
 */
public record Jackson(
        List<Optional<Estimate>> markedFraction,
        Optional<Estimate> initialMarkedFraction,
        Optional<Estimate> gainRate,
        Optional<Estimate> initialAbundance,
        List<String> warnings)
        implements Reportable {
    /** Regresses the log marked fraction on time, weighting by the recaptures about unweighted means (Badii et al. 2012). */
    public static Jackson of(CaptureData data) {
        Require.nonNull(data, "data");
        Census census = Values.census(data, 3, Integer.MAX_VALUE, "Jackson's method");
        double[] n = census.caught();
        double[] m = firstMarks(data, census);
        double[] times = census.times();
        int[] used = IntStream.range(1, n.length).filter(i -> m[i] > 0).toArray();
        double meanTime =
                Arrays.stream(used).mapToDouble(i -> times[i]).average().orElse(Values.NONE);
        double meanLog = Arrays.stream(used)
                .mapToDouble(i -> Math.log(m[i] / n[i]))
                .average()
                .orElse(Values.NONE);
        double slope = Values.over(
                Arrays.stream(used)
                        .mapToDouble(i -> m[i] * (Math.log(m[i] / n[i]) - meanLog) * (times[i] - meanTime))
                        .sum(),
                Arrays.stream(used)
                        .mapToDouble(i -> m[i] * Math.pow(times[i] - meanTime, 2))
                        .sum());
        double initial = Math.exp(meanLog - slope * (meanTime - times[0]));
        List<String> warnings = new ArrayList<>();
        if (used.length < 2) {
            warnings.add(
                    "No estimate: the regression needs two later samples that hold animals marked on the first occasion.");
        }
        Values.warn(
                warnings,
                1,
                n.length,
                i -> m[i] == 0,
                "Occasion %s holds no animal marked on the first, and is left out of the regression.");
        if (slope > 0) {
            warnings.add("The marked fraction rises with time, so the gain is negative.");
        }
        if (initial > 1) {
            warnings.add("The initial marked fraction exceeds 1, so the abundance is below the number marked.");
        }
        return new Jackson(
                Values.plain(n.length, i -> i == 0 ? Values.NONE : Values.over(m[i], n[i])),
                Values.plain(initial),
                Values.plain(-Math.expm1(slope)),
                Values.plain(census.released()[0] / initial),
                census.spacing().warnings().plus(warnings));
    }

    private static double[] firstMarks(CaptureData data, Census census) {
        for (Census.Breakdown kind : List.of(Census.Breakdown.FIRST_CAPTURE, Census.Breakdown.ALL_MARKS)) {
            if (census.has(kind)) {
                return Arrays.stream(census.breakdown(kind))
                        .mapToDouble(row -> row.length == 0 ? 0 : row[0])
                        .toArray();
            }
        }
        double[] recaptured = census.recaptured();
        double[] marks = census.markedBefore();
        if (marks[marks.length - 1] > marks[1]) {
            throw new InvalidInputException(
                    "Jackson's method counts only the marks of the first occasion, but this table "
                            + (data instanceof Summary
                                    ? "does not separate them"
                                    : "releases new marks later: released exceeds recaptured")
                            + ". Give histories, or a census in which later rows release only their recaptures.");
        }
        return recaptured;
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
