package org.recapture.classical;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Significance;

/**
 * Cormack's (1966) tests of equal catchability from three samples. Among the animals of the first, unequal catchability
 * makes capture in the second and in the third go together. Both tests use the upper normal tail. Deaths between the
 * first two samples make both reject falsely.
 *
 * @param test the normal deviate and its p-value; empty if the data allow no test
 * @param association the second test's measure of that dependence
 * @param squaredCv the second test's squared coefficient of variation of catchability
 * @param warnings why there is no test, or why it may mislead
 */
public record CormackCheck(
        Optional<Significance> test,
        Optional<Estimate> association,
        Optional<Estimate> squaredCv,
        List<String> warnings)
        implements Reportable {
    /** The first test, which holds its level however the samples are taken. */
    public static CormackCheck first(CaptureData data) {
        Require.nonNull(data, "data");
        Cohort c = Cohort.of(data);
        double z = Values.over(
                c.cross() * Math.sqrt(c.size),
                Math.sqrt(c.second * c.third * (c.size - c.second) * (c.size - c.third)));
        return new CormackCheck(
                upperTail(z),
                Optional.empty(),
                Optional.empty(),
                Double.isNaN(z)
                        ? List.of("No test: a later sample holds none or all of the animals marked in the first.")
                        : List.of());
    }

    /** The second test, for three samples taken in the same way. It needs thousands of animals. */
    public static CormackCheck second(CaptureData data) {
        Require.nonNull(data, "data");
        Cohort c = Cohort.of(data);
        double association = Values.over(c.cross(), c.second * c.third);
        double variance = Math.pow(1 + association, 2)
                * (Values.over(1, c.both)
                        - Values.over(1, c.size)
                        - Values.over(c.second + c.third - 2 * c.both, c.second * c.third));
        double w = association < 0.125 && !Double.isNaN(variance) ? Math.sqrt(1 - 8 * association) : Values.NONE;
        double squaredCv = (1 - 2 * association - w) / (2 * (1 + association));
        double cvVariance = Math.pow(3 - w, 4) * variance / (16 * w * w * Math.pow(1 + association, 4));
        Optional<Significance> test = upperTail(squaredCv / Math.sqrt(cvVariance));
        String reason = association >= 0.125
                ? "the association is 1/8 or more, where the coefficient of variation is undefined"
                : "too few animals were caught in all three samples";
        return new CormackCheck(
                test,
                withoutLimits(association, variance),
                withoutLimits(squaredCv, cvVariance),
                test.isPresent()
                        ? List.of()
                        : Warnings.of(Message.of("No test: " + reason + ". Use ", Setting.CORMACK_FIRST, ".")));
    }

    private static Optional<Estimate> withoutLimits(double value, double variance) {
        return Values.wald(value, variance).map(estimate -> estimate.withoutLimits());
    }

    private static Optional<Significance> upperTail(double z) {
        return Double.isFinite(z) ? Optional.of(new Significance(z, Distributions.normalTail(z))) : Optional.empty();
    }

    /** The animals of the first sample, less those lost on the first two occasions, and how many were caught later. */
    private record Cohort(double size, double second, double third, double both) {
        static Cohort of(CaptureData data) {
            Histories histories = data.histories();
            Counts.requireOccasions(histories.occasions(), 3, 3, "Cormack's test");
            ToDoubleFunction<String> kept = digits -> histories.rows().stream()
                    .filter(row -> row.history().equals(History.of(digits)))
                    .mapToDouble(row -> row.count() - (digits.endsWith("0") ? row.lost() : 0))
                    .sum();
            double both = kept.applyAsDouble("111");
            double second = kept.applyAsDouble("110") + both;
            return new Cohort(
                    kept.applyAsDouble("100") + kept.applyAsDouble("101") + second,
                    second,
                    kept.applyAsDouble("101") + both,
                    both);
        }

        double cross() {
            return both * size - second * third;
        }
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
