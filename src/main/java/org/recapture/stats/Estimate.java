package org.recapture.stats;

import java.util.Collection;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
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
    private final DoubleFunction<Interval> limits;
    private final Form form;

    /** Makes another estimate of the same quantity, with limits of the same shape. */
    private interface Form {
        Estimate of(double value, double stderr);
    }

    private Estimate(double value, double stderr, Form form, DoubleFunction<Interval> limits) {
        this.form = form;
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("An estimate must be a finite number, not " + value + ".");
        }
        this.value = value;
        this.stderr = Double.isFinite(stderr) ? stderr : Double.NaN;
        this.limits = limits;
    }

    /** An estimate with no standard error. */
    public static Estimate of(double value) {
        return new Estimate(value, Double.NaN, Estimate::of, level -> Interval.NONE);
    }

    /** An estimate with no standard error; empty unless the value is finite. */
    @Internal
    public static Optional<Estimate> ifFinite(double value) {
        return Double.isFinite(value) ? Optional.of(of(value)) : Optional.empty();
    }

    /** An estimate with Wald's limits, {@code value -+ z stderr}. */
    public static Estimate of(double value, double stderr) {
        return new Estimate(value, stderr, Estimate::of, level -> {
            double margin = Double.isFinite(stderr) ? Distributions.z(level) * stderr : Double.NaN;
            return new Interval(value - margin, value + margin);
        });
    }

    /** An estimate whose excess over the number {@code seen} is taken as log-normal (Chao 1987). */
    public static Estimate ofAbundance(double value, double stderr, double seen) {
        double unseen = value - seen;
        return new Estimate(value, stderr, (other, error) -> ofAbundance(other, error, seen), level -> {
            if (!(unseen > 0 && stderr > 0)) {
                return Interval.NONE;
            }
            double factor = Math.exp(Distributions.z(level) * Math.sqrt(Math.log1p(Math.pow(stderr / unseen, 2))));
            return new Interval(seen + unseen / factor, seen + unseen * factor);
        });
    }

    /** A probability with Wald's limits on the logit scale. */
    public static Estimate ofProbability(double value, double stderr) {
        return new Estimate(value, stderr, Estimate::ofProbability, level -> {
            if (!(value > 0 && value < 1 && stderr > 0)) {
                return Interval.NONE;
            }
            double margin = Distributions.z(level) * stderr / (value * (1 - value));
            double logit = Distributions.logit(value);
            return new Interval(Distributions.logistic(logit - margin), Distributions.logistic(logit + margin));
        });
    }

    /** The sum of independent abundances, of which {@code seen} units were caught in all. */
    public static Estimate total(Collection<Estimate> parts, double seen) {
        double sum = 0;
        double variance = 0;
        for (Estimate part : parts) {
            sum += part.value;
            variance += part.stderr * part.stderr;
        }
        return ofAbundance(sum, Math.sqrt(variance), seen);
    }

    /** The same estimate with other limits, given as a function of the level. */
    public Estimate withLimits(DoubleFunction<Interval> otherLimits) {
        return new Estimate(value, stderr, form, otherLimits);
    }

    /** The same estimate with its limits moved into a range. */
    public Estimate withLimitsWithin(double least, double most) {
        return new Estimate(
                value,
                stderr,
                (other, error) -> form.of(other, error).withLimitsWithin(least, most),
                level -> limits.apply(level).within(least, most));
    }

    /** Another estimate of the same quantity, with limits of the same shape. */
    @Internal
    public Estimate like(double otherValue, double otherStderr) {
        return form.of(otherValue, otherStderr);
    }

    public double estimate() {
        return value;
    }

    public double stderr() {
        return stderr;
    }

    /** The confidence limits at a level such as 0.95. */
    public Interval interval(double level) {
        return limits.apply(Distributions.checkLevel(level));
    }

    @Override
    public String toString() {
        return Words.number(value) + (Double.isNaN(stderr) ? "" : " (stderr " + Words.number(stderr) + ")");
    }
}
