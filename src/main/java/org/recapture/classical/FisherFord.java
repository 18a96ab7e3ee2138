package org.recapture.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.stats.Estimate;
import org.recapture.stats.Roots;
import org.recapture.stats.Vectors;

/**
 * Fisher and Ford's method: survival per unit of time is constant, and is the rate at which the expected age of the
 * recaptured marks equals the observed one. It counts marks, not animals.
 *
 * @param marksRecaptured by occasion, the marks on the animals caught
 * @param totalMarkAge the sum of the ages of all recaptured marks, in units of time
 * @param survivalRate the share that survives one unit of time
 * @param marksAtRisk by occasion, the marks expected to be at large just before it
 * @param meanMarkAge by occasion, the mean age of those marks
 * @param abundance by occasion, the animals present
 * @param lossRate by occasion, in animals per unit of time
 * @param arrivals by interval
 * @param warnings why values are missing, or should not be trusted
 */
public record FisherFord(
        List<Double> marksRecaptured,
        double totalMarkAge,
        Optional<Estimate> survivalRate,
        List<Optional<Estimate>> marksAtRisk,
        List<Optional<Estimate>> meanMarkAge,
        List<Optional<Estimate>> abundance,
        List<Optional<Estimate>> lossRate,
        List<Optional<Estimate>> arrivals,
        List<String> warnings)
        implements Reportable {
    /** From histories, or from a census that counts all the marks in each catch. It needs three occasions or more. */
    public static FisherFord of(CaptureData data) {
        Require.nonNull(data, "data");
        Census census = Values.census(data, 3, Integer.MAX_VALUE, "Fisher and Ford's method");
        int k = census.occasions();
        double[][] marks = census.breakdown(Census.Breakdown.ALL_MARKS);
        double[] times = census.times();
        double[] n = census.caught();
        double[] released = census.released();
        double[] m = Vectors.of(k, i -> Vectors.sum(marks[i]));
        double totalAge =
                Vectors.sum(Vectors.of(k, i -> Vectors.dot(marks[i], Vectors.of(i, j -> times[i] - times[j]))));
        List<String> warnings = new ArrayList<>();
        DoubleUnaryOperator excessAge = rate -> Vectors.dot(m, AtRisk.at(rate, times, released).ages) - totalAge;
        double phi;
        if (hasOnlyLatestMarks(marks, released)) {
            phi = Values.NONE;
            warnings.add(
                    "No estimate: no mark was seen that is older than the latest release, so the data say nothing about survival.");
        } else if (excessAge.applyAsDouble(1) <= 0) {
            phi = 1;
            warnings.add(
                    "Survival is held at 1: the recaptured marks are at least as old as they would be if no animal died.");
        } else {
            phi = Roots.between(excessAge, 0, 1);
        }
        AtRisk risk = AtRisk.at(phi, times, released);
        double[] atRisk = Vectors.of(k, i -> risk.marks[i] > 0 ? risk.marks[i] : Values.NONE);
        double[] size = Vectors.of(k, i -> (n[i] + 1) * atRisk[i] / (m[i] + 1));
        List<Optional<Estimate>> arrivals =
                Values.plain(k - 1, i -> size[i + 1] - Math.pow(phi, times[i + 1] - times[i]) * size[i]);
        Values.warn(
                warnings,
                1,
                k,
                i -> risk.marks[i] == 0,
                "No marks were at large on occasion %s, so it has no estimates.");
        Values.warnImpossible(warnings, List.of(), arrivals);
        return new FisherFord(
                Vectors.list(m),
                totalAge,
                Values.plain(phi),
                Values.plain(k, i -> atRisk[i]),
                Values.plain(k, i -> Double.isNaN(atRisk[i]) ? Values.NONE : risk.ages[i]),
                Values.plain(k, i -> size[i]),
                Values.plain(k, i -> (1 - phi) * size[i]),
                arrivals,
                census.spacing().warnings().plus(warnings));
    }

    private static boolean hasOnlyLatestMarks(double[][] marks, double[] released) {
        int latest = -1;
        for (int i = 1; i < marks.length; i++) {
            latest = released[i - 1] > 0 ? i - 1 : latest;
            if (latest >= 0 && Vectors.sum(marks[i]) > marks[i][latest]) {
                return false;
            }
        }
        return true;
    }

    /** The marks at large before each occasion, and their mean age. */
    private record AtRisk(double[] marks, double[] ages) {
        static AtRisk at(double rate, double[] times, double[] released) {
            double[] marks = new double[times.length];
            double[] ages = new double[times.length];
            for (int i = 0; i < times.length - 1; i++) {
                double gap = times[i + 1] - times[i];
                marks[i + 1] = Math.pow(rate, gap) * (marks[i] + released[i]);
                ages[i + 1] = gap + ages[i] * (released[i] == 0 ? 1 : marks[i] / (marks[i] + released[i]));
            }
            return new AtRisk(marks, ages);
        }
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
