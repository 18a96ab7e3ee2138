package org.recapture.classical;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.stats.Significance;
import org.recapture.stats.Vectors;

/**
 * Chapman's sign test of equal catchability, for a population without recruits. It asks whether the share of a sample
 * that was first caught on a given occasion falls from one sample to the next.
 *
 * @param differences the number of signs
 * @param ties the differences that are 0
 * @param test the number of negative signs; ties never favour rejection
 * @param warnings why there is no test, or why it may mislead
 */
public record ChapmanCheck(int differences, int ties, Significance test, List<String> warnings) implements Reportable {
    private static final int MOST_OCCASIONS = 200;

    /** From histories, or from a census that sorts each catch by the occasion of first capture. */
    public static ChapmanCheck of(CaptureData data) {
        Require.nonNull(data, "data");
        Census census = Values.census(data, 3, MOST_OCCASIONS, "Chapman's test");
        double[][] first = census.breakdown(Census.Breakdown.FIRST_CAPTURE);
        double[] n = census.caught();
        int negative = 0;
        int ties = 0;
        for (int i = 0; i < n.length - 2; i++) {
            for (int j = i + 1; j < n.length - 1; j++) {
                double difference = first[j][i] * n[j + 1] - first[j + 1][i] * n[j];
                negative += difference < 0 ? 1 : 0;
                ties += difference == 0 ? 1 : 0;
            }
        }
        double[] distribution = descents(n.length - 1);
        double pValue = Math.min(1, Vectors.sum(Arrays.copyOf(distribution, negative + ties + 1)));
        return new ChapmanCheck(
                distribution.length - 1,
                ties,
                new Significance(negative, pValue),
                ties == 0
                        ? List.of()
                        : List.of("The " + Words.count(ties, "tie")
                                + " count as negative signs in the p-value, which makes the test cautious."));
    }

    /** The distribution of the sum of the descents in independent random orders of 2, 3, ..., longest items. */
    private static double[] descents(int longest) {
        double[] one = {1};
        double[] sum = {1};
        for (int length = 2; length <= longest; length++) {
            double[] next = new double[length];
            for (int j = 0; j < length; j++) {
                next[j] = ((j < length - 1 ? (j + 1) * one[j] : 0) + (j > 0 ? (length - j) * one[j - 1] : 0)) / length;
            }
            one = next;
            sum = MathArrays.convolve(sum, one);
        }
        return sum;
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
