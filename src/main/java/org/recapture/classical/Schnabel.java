package org.recapture.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Roots;
import org.recapture.stats.Vectors;

/** Estimates of a closed population from a series of samples, in each of which the unmarked animals are marked. Immutable. */
public final class Schnabel implements Reportable {
    private final Census census;
    private final LimitsMethod limits;
    private final double[] n;
    private final double[] m;
    private final double[] marks;
    private final double exposure;
    private final double recaptures;
    private final int samples;

    private Schnabel(Census census, LimitsMethod limits) {
        this.census = census;
        this.limits = limits;
        n = census.caught();
        m = census.recaptured();
        marks = census.markedBefore();
        exposure = Vectors.dot(n, marks);
        recaptures = Vectors.sum(m);
        samples = (int) Arrays.stream(n).filter(count -> count > 0).count();
    }

    /** From a census, or from any data that give one. */
    public static Schnabel of(CaptureData data) {
        Require.nonNull(data, "data");
        return new Schnabel(Values.census(data, 2, Integer.MAX_VALUE, "Schnabel's method"), LimitsMethod.AUTO);
    }

    /** For Schnabel's estimate and Chapman's form of it. The default is Poisson below 50 recaptures, and otherwise normal. */
    public Schnabel withLimits(LimitsMethod method) {
        Require.nonNull(method, "method");
        if (method == LimitsMethod.BINOMIAL) {
            throw new InvalidInputException(
                    "Binomial limits exist only for two samples. Choose auto, poisson or normal.");
        }
        return new Schnabel(census, method);
    }

    /** The method that the limits of Schnabel's estimate use, once the default has chosen one. */
    public LimitsMethod limitsMethod() {
        return limits != LimitsMethod.AUTO ? limits : recaptures < 50 ? LimitsMethod.POISSON : LimitsMethod.NORMAL;
    }

    /** The counts by occasion that the estimates rest on. */
    public Census census() {
        return census;
    }

    /** {@code sum(n M) / sum(m)}. */
    public Optional<Estimate> schnabel() {
        return ratio(0);
    }

    /** {@code sum(n M) / (sum(m) + 1)}. */
    public Optional<Estimate> schnabelChapman() {
        return ratio(1);
    }

    private Optional<Estimate> ratio(int added) {
        double size = exposure == 0 ? Values.NONE : Values.over(exposure, recaptures + added);
        return floored(Values.wald(size, size * size / (recaptures + added))
                .map(estimate -> estimate.withLimits(
                        level -> {
                            Interval count = Values.poissonLimits(recaptures, level);
                            Interval found = limitsMethod() == LimitsMethod.POISSON
                                    ? new Interval(
                                            exposure / (count.upper() + added),
                                            Values.upper(exposure, count.lower() + added))
                                    : inverted(estimate, level, samples - 1);
                            return recaptures == 0 ? new Interval(found.lower(), Double.POSITIVE_INFINITY) : found;
                        },
                        List.of(limitsMethod(), exposure, recaptures, added, samples))));
    }

    /** Student's limits for 1/N, turned over. */
    private static Interval inverted(Estimate size, double level, int df) {
        double margin = Distributions.student(level, df) * size.stderr() / (size.estimate() * size.estimate());
        return new Interval(1 / (1 / size.estimate() + margin), Values.upper(1, 1 / size.estimate() - margin));
    }

    /** The maximum of Schnabel's binomial likelihood, which has no standard error. */
    public Optional<Estimate> schnabelMl() {
        if (recaptures == 0) {
            return Optional.empty();
        }
        double most = IntStream.range(0, n.length)
                .filter(i -> n[i] > 0)
                .mapToDouble(i -> marks[i])
                .max()
                .orElse(0);
        double root = Roots.above(
                size -> sum(i -> n[i] == m[i] ? 0 : (n[i] - m[i]) * marks[i] / (size - marks[i])) - recaptures,
                most * (1 + 1e-15));
        return Values.plain(Double.isNaN(root) ? most : root);
    }

    /** The weighted regression of the marked fraction on the marks at large. */
    public Optional<Estimate> schumacherEschmeyer() {
        double squares = sum(i -> n[i] * marks[i] * marks[i]);
        double products = sum(i -> m[i] * marks[i]);
        double size = Values.over(squares, products);
        double residual = sum(i -> Math.pow(m[i] - n[i] * marks[i] / size, 2) / n[i]);
        return floored(Values.wald(size, Math.pow(size, 4) * Values.over(residual, (samples - 2) * squares))
                .map(estimate -> estimate.withLimits(level -> inverted(estimate, level, samples - 2), samples)));
    }

    /** Begon's (1979) weighted mean. */
    public Optional<Estimate> weightedMean() {
        double b = recaptures + 1;
        double size = exposure == 0 ? Values.NONE : exposure / b;
        return floored(Values.wald(size, size * size * (1 / b + 2 / (b * b) + 6 / (b * b * b))));
    }

    /** The multinomial maximum with one capture probability. The log-linear M0 is slightly larger. */
    public Optional<Estimate> m0() {
        return multinomial(false);
    }

    /** The multinomial maximum with a capture probability for each occasion. */
    public Optional<Estimate> mt() {
        return multinomial(true);
    }

    /** The one capture probability that goes with {@link #m0}. */
    public Optional<Estimate> m0CaptureProbability() {
        return m0().map(size -> Estimate.of(probabilities(size.estimate(), false)[0]));
    }

    /** By occasion; an empty list if {@link #mt} is empty. */
    public List<Optional<Estimate>> mtCaptureProbabilities() {
        return mt().map(size -> probabilities(size.estimate(), true))
                .map(p -> Values.plain(p.length, i -> p[i]))
                .orElse(List.of());
    }

    private double[] available(double size) {
        double[] released = census.released();
        double[] available = new double[n.length];
        Arrays.setAll(available, i -> i == 0 ? size : available[i - 1] - (n[i - 1] - released[i - 1]));
        return available;
    }

    private double[] probabilities(double size, boolean byTime) {
        double[] available = available(size);
        double common = Vectors.sum(n) / Vectors.sum(available);
        return Vectors.of(n.length, i -> !byTime ? common : n[i] == 0 ? 0 : n[i] / available[i]);
    }

    private Optional<Estimate> multinomial(boolean byTime) {
        if (recaptures == 0) {
            return Optional.empty();
        }
        double seen = census.captured();
        DoubleUnaryOperator logNever = size -> Arrays.stream(probabilities(size, byTime))
                .map(p -> Math.log1p(-p))
                .sum();
        DoubleUnaryOperator slope = size -> digammaGap(size - seen + 1, seen) + logNever.applyAsDouble(size);
        if (!(slope.applyAsDouble(seen) > 0)) {
            return Values.plain(seen);
        }
        double size = Roots.above(slope, seen);
        double[] p = probabilities(size, byTime);
        double[] available = available(size);
        double w = byTime
                ? sum(i -> p[i] / ((1 - p[i]) * available[i]))
                : n.length * (double) n.length * p[0] / ((1 - p[0]) * Vectors.sum(available));
        return floored(Values.wald(size, 1 / (Math.expm1(-logNever.applyAsDouble(size)) / size - w)));
    }

    /** {@code digamma(x + count) - digamma(x)}. The library's digamma loses the difference when x is far larger than the count. */
    private static double digammaGap(double x, double count) {
        double y = x + count;
        return x < 1000
                ? Gamma.digamma(y) - Gamma.digamma(x)
                : Math.log1p(count / x) + count / (2 * x * y) + (1 / (x * x) - 1 / (y * y)) / 12;
    }

    private double sum(IntToDoubleFunction term) {
        return IntStream.range(0, n.length)
                .filter(i -> n[i] > 0)
                .mapToDouble(term)
                .sum();
    }

    private Optional<Estimate> floored(Optional<Estimate> size) {
        return size.map(estimate -> estimate.withLimits(
                level -> {
                    Interval found = estimate.interval(level);
                    return new Interval(
                            Math.max(found.lower(), Math.min(census.captured(), estimate.estimate())), found.upper());
                },
                List.of(estimate, census.captured())));
    }

    /** Why estimates are missing, or should not be trusted. */
    public List<String> warnings() {
        if (exposure == 0) {
            return List.of("No estimate: no sample was taken while marked animals were at large.");
        }
        if (recaptures == 0) {
            return List.of(
                    "No marked animal was recaptured, so only the two estimates that add 1 to the recaptures exist, and they may be far too low.");
        }
        List<String> warnings = new ArrayList<>();
        if (samples < 3) {
            warnings.add(
                    "Schumacher and Eschmeyer's estimate has no standard error, because that needs three samples.");
        }
        if (Stream.of(m0(), mt()).flatMap(Optional::stream).anyMatch(size -> Double.isNaN(size.stderr()))) {
            warnings.add(
                    "The likelihood of M0 or Mt is highest at the number seen, so that estimate is on its bound and has no standard error.");
        }
        if (Stream.of(schnabel(), schnabelChapman(), schnabelMl(), schumacherEschmeyer())
                .flatMap(Optional::stream)
                .anyMatch(size -> size.estimate() < census.captured())) {
            warnings.add("Some estimates are below the " + Words.number(census.captured())
                    + " different animals seen, which is the least that the population can be.");
        }
        return List.copyOf(warnings);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
