package org.recapture.classical;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Counts;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** The classical formulas carry an undefined value as NaN. This turns their results into estimates and warnings. */
final class Values {
    static final double NONE = Double.NaN;

    private Values() {}

    /** NaN for a division by zero. */
    static double over(double dividend, double divisor) {
        return divisor == 0 ? NONE : dividend / divisor;
    }

    static Optional<Estimate> plain(double value) {
        return Estimate.ifFinite(value);
    }

    /** With Wald's limits. A variance that is undefined, or negative beyond rounding, gives no error. */
    static Optional<Estimate> wald(double value, double variance) {
        double cleaned = Math.abs(variance) < 1e-12 * Math.max(1e-3, value * value) ? 0 : variance;
        return Double.isFinite(value) ? Optional.of(Estimate.of(value, Math.sqrt(cleaned))) : Optional.empty();
    }

    static List<Optional<Estimate>> plain(int length, IntToDoubleFunction value) {
        return series(length, i -> plain(value.applyAsDouble(i)));
    }

    static List<Optional<Estimate>> wald(int length, IntToDoubleFunction value, IntToDoubleFunction variance) {
        return series(length, i -> wald(value.applyAsDouble(i), variance.applyAsDouble(i)));
    }

    static List<Optional<Estimate>> series(int length, IntFunction<Optional<Estimate>> value) {
        return IntStream.range(0, length).mapToObj(value).toList();
    }

    /** Adds the sentence, with %s replaced by the numbers from 1 of the entries {@code from..to - 1} that pass the test. */
    static void warn(List<String> warnings, int from, int to, IntPredicate test, String sentence) {
        List<Integer> numbers =
                IntStream.range(from, to).filter(test).mapToObj(i -> i + 1).toList();
        if (!numbers.isEmpty()) {
            warnings.add(sentence.replace("%s", Words.list(numbers)));
        }
    }

    static void warnImpossible(
            List<String> warnings, List<Optional<Estimate>> survival, List<Optional<Estimate>> arrivals) {
        warn(
                warnings,
                0,
                survival.size(),
                i -> survival.get(i).filter(phi -> phi.estimate() > 1 + 1e-12).isPresent(),
                "Survival exceeds 1 in interval %s, which sampling error allows when it is high or the data are thin.");
        warn(
                warnings,
                0,
                arrivals.size(),
                i -> arrivals.get(i).filter(count -> count.estimate() < -1e-9).isPresent(),
                "Arrivals are negative in interval %s, which sampling error allows when they are few.");
    }

    /** The exact limits for the mean of a Poisson count. */
    static Interval poissonLimits(double count, double level) {
        return new Interval(
                count == 0 ? 0 : Distributions.gammaQuantile(count, (1 - level) / 2),
                Distributions.gammaQuantile(count + 1, (1 + level) / 2));
    }

    /** {@code dividend / divisor}, which is unbounded for a divisor of zero or less. */
    static double upper(double dividend, double divisor) {
        return divisor <= 0 ? Double.POSITIVE_INFINITY : dividend / divisor;
    }

    /** The census of the data, after a check of its number of occasions. */
    static Census census(CaptureData data, int least, int most, String method) {
        Census census = data.census();
        Counts.requireOccasions(census.occasions(), least, most, method);
        return census;
    }
}
