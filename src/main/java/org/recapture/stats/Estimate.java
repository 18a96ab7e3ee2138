package org.recapture.stats;

import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;

/**
 * An estimate with its standard error and its method's confidence limits, at any level.
 *
 * <p>The value is always finite: what cannot be estimated is an empty {@code Optional}. A standard error that the method
 * or the data do not give is NaN. An estimate on the edge of its range has a standard error of 0 and no limits.
 */
public final class Estimate {
    private final double value;
    private final double stderr;
    private final Limits limits;

    /** A rule for the limits, from the value and its error. Rules are equal if they are sure to give the same limits. */
    private sealed interface Limits {
        Interval at(double level, double value, double stderr);

        /** The rule for another estimate of the same quantity. */
        default Limits reusable() {
            return this;
        }
    }

    private record Wald() implements Limits {
        @Override
        public Interval at(double level, double value, double stderr) {
            double margin = Double.isFinite(stderr) ? Distributions.z(level) * stderr : Double.NaN;
            return new Interval(value - margin, value + margin);
        }
    }

    private record LogNormal(double seen) implements Limits {
        @Override
        public Interval at(double level, double value, double stderr) {
            double unseen = value - seen;
            if (!(unseen > 0 && stderr > 0)) {
                return Interval.NONE;
            }
            double factor = Math.exp(Distributions.z(level) * Math.sqrt(Math.log1p(Math.pow(stderr / unseen, 2))));
            return new Interval(seen + unseen / factor, seen + unseen * factor);
        }
    }

    private record Logit() implements Limits {
        @Override
        public Interval at(double level, double value, double stderr) {
            if (!(value > 0 && value < 1 && stderr > 0)) {
                return Interval.NONE;
            }
            double margin = Distributions.z(level) * stderr / (value * (1 - value));
            double logit = Distributions.logit(value);
            return new Interval(Distributions.logistic(logit - margin), Distributions.logistic(logit + margin));
        }
    }

    private record Within(Limits inner, double least, double most) implements Limits {
        @Override
        public Interval at(double level, double value, double stderr) {
            return inner.at(level, value, stderr).within(least, most);
        }

        @Override
        public Limits reusable() {
            return new Within(inner.reusable(), least, most);
        }
    }

    /** Limits that belong to one estimate. They are told apart by their source, since computing them may be slow. */
    private static final class Given implements Limits {
        private final DoubleFunction<Interval> function;
        private final Object source;
        private final Limits replaced;

        Given(DoubleFunction<Interval> function, Object source, Limits replaced) {
            this.function = function;
            this.source = source;
            this.replaced = replaced;
        }

        @Override
        public Interval at(double level, double value, double stderr) {
            return function.apply(level);
        }

        @Override
        public Limits reusable() {
            return replaced.reusable();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Given given && source.equals(given.source);
        }

        @Override
        public int hashCode() {
            return source.hashCode();
        }
    }

    private Estimate(double value, double stderr, Limits limits) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("An estimate must be a finite number, not " + value + ".");
        }
        this.value = value;
        this.stderr = stderr;
        this.limits = limits;
    }

    /** An estimate with no standard error, and so no limits. */
    public static Estimate of(double value) {
        return of(value, Double.NaN);
    }

    /** An estimate with no standard error; empty unless the value is finite. */
    @Internal
    public static Optional<Estimate> ifFinite(double value) {
        return Double.isFinite(value) ? Optional.of(of(value)) : Optional.empty();
    }

    /** An estimate with Wald's limits, {@code value -+ z stderr}. */
    public static Estimate of(double value, double stderr) {
        return new Estimate(value, stderr, new Wald());
    }

    /** An estimate whose excess over the number {@code seen} is taken as log-normal (Chao 1987). */
    public static Estimate ofAbundance(double value, double stderr, double seen) {
        return new Estimate(value, stderr, new LogNormal(seen));
    }

    /** A probability with Wald's limits on the logit scale. */
    public static Estimate ofProbability(double value, double stderr) {
        return new Estimate(value, stderr, new Logit());
    }

    /** The sum of independent abundances, of which {@code seen} units were caught in all. */
    public static Estimate total(Collection<Estimate> parts, double seen) {
        double sum = 0;
        double variance = 0;
        for (Estimate part : Require.noNulls(parts, "parts")) {
            sum += part.value;
            variance += part.stderr() * part.stderr();
        }
        return ofAbundance(sum, Math.sqrt(variance), seen);
    }

    /** The same estimate with other limits, given as a function of the level. */
    public Estimate withLimits(DoubleFunction<Interval> otherLimits) {
        return withLimits(Require.nonNull(otherLimits, "otherLimits"), otherLimits);
    }

    /**
     * The same, for a function that is made anew with each fit.
     *
     * @param source a value with {@code equals}, which with the estimate and its error determines the limits
     */
    @Internal
    public Estimate withLimits(DoubleFunction<Interval> otherLimits, Object source) {
        return new Estimate(value, stderr, new Given(otherLimits, source, limits));
    }

    /** The same estimate with no limits. */
    @Internal
    public Estimate withoutLimits() {
        return withLimits(level -> Interval.NONE, Interval.NONE);
    }

    /** The same estimate with its limits moved into a range. */
    public Estimate withLimitsWithin(double least, double most) {
        return new Estimate(value, stderr, new Within(limits, least, most));
    }

    /** Another estimate of the same quantity, with limits of the same shape. */
    @Internal
    public Estimate like(double otherValue, double otherStderr) {
        return new Estimate(otherValue, otherStderr, limits.reusable());
    }

    /** The value, which is finite. */
    public double estimate() {
        return value;
    }

    /** The standard error; NaN if the method or the data give none. */
    public double stderr() {
        return Double.isFinite(stderr) ? stderr : Double.NaN;
    }

    /** The confidence limits at a level such as 0.95. */
    public Interval interval(double level) {
        return limits.at(Distributions.checkLevel(level), value, stderr);
    }

    /**
     * Whether the other has exactly the same value and standard error, and the same rule for its limits. No limits are
     * computed, so those given by {@link #withLimits(DoubleFunction)} are the same only if their functions are equal.
     *
     * @since 0.3.0
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimate estimate
                && Double.compare(value, estimate.value) == 0
                && Double.compare(stderr, estimate.stderr) == 0
                && limits.equals(estimate.limits);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return Objects.hash(value, stderr);
    }

    /** The value, and its standard error if it has one. */
    @Override
    public String toString() {
        return Words.number(value) + (Double.isNaN(stderr()) ? "" : " (stderr " + Words.number(stderr) + ")");
    }
}
