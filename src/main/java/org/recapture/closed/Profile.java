package org.recapture.closed;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.algebra.NoConvergence;
import org.recapture.likelihood.ProfileWalk;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.SizeRefits;
import org.recapture.likelihood.Strides;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.FallingFactorial;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/**
 * The multinomial profile likelihood of the abundance (Cormack 1992). For each real N the model is refitted with the
 * empty history's count set to N - n, and {@code l(N) = lgamma(N+1) - lgamma(N-n+1) + sum y log Pr(w)}.
 */
public final class Profile {
    /** Stands for an unseen count of 0, at which the empty history's cell could vanish. */
    private static final double NEARLY_NONE = 1e-10;

    /** Past this multiple of the estimate, rounding hides the fall of the likelihood. */
    private static final double FARTHEST = 1e7;

    private final Supplier<SizeRefits> refits;

    /** The units in the likelihood. Those above a cap on the captures are seen, but not fitted. */
    private final double fitted;

    private final double seen;
    private final double chat;

    /** The search runs over {@code log(1 + unseen)}, in which the likelihood is nearly a parabola of this width. */
    private final double width;

    private final Range range;
    private final double peak;
    private final double maximum;

    /** The parameters at the peak. */
    private final double[] top;

    Profile(Supplier<SizeRefits> refits, double fitted, ClosedFit fit) {
        this.refits = refits;
        this.fitted = fitted;
        seen = fit.data().captured();
        chat = fit.goodnessOfFit().chat();
        Estimate abundance = fit.abundance().orElseThrow();
        double unseen = abundance.estimate() - seen;
        width = abundance.stderr() > 0 ? Math.min(1, abundance.stderr() / (1 + unseen)) : 1;
        double start = Math.log1p(unseen);
        range = new Range(0, start + Math.log(FARTHEST), false, true);

        SizeRefits run = refits.get();
        Point first = refit(run, start, run.fitted());
        Map<Double, Point> visited = new TreeMap<>(Map.of(start, first));
        DoubleFunction<Point> at = position -> fromNearest(run, position, visited);
        double stride = Math.min(1, 2 * width * width);
        peak = Strides.toSignChange(
                position -> at.apply(position).slope, start, first.slope > 0 ? stride : -stride, range);
        maximum = Double.isFinite(peak) ? at.apply(peak).height : Double.NaN;
        top = Double.isFinite(peak) ? at.apply(peak).parameters : first.parameters;
    }

    /** The abundance at the maximum, a little below the Poisson estimate; NaN if a refit failed. */
    public double estimate() {
        return seen + Math.expm1(peak);
    }

    /** The limits at which the likelihood has fallen by half the chi-square quantile. The lower one is at least n. */
    public Interval interval(double level) {
        Distributions.checkLevel(level);
        if (Double.isNaN(maximum)) {
            return Interval.NONE;
        }
        Interval limits = walk().limits(level);
        return new Interval(seen + Math.expm1(limits.lower()), seen + Math.expm1(limits.upper()));
    }

    /** The log-likelihood at each abundance, less its maximum, over any c-hat. Neighbouring values cost least. */
    public double[] logLikelihood(double... abundances) {
        for (double size : Require.nonNull(abundances, "abundances")) {
            if (!(size >= seen && Double.isFinite(size))) {
                throw new InvalidInputException("The abundance " + Words.number(size)
                        + " has no likelihood. Give at least the " + Words.number(seen) + " units seen.");
            }
        }
        if (Double.isNaN(maximum)) {
            return Vectors.of(abundances.length, i -> Double.NaN);
        }
        return Vectors.times(-1, walk().falls(Vectors.of(abundances.length, i -> Math.log1p(abundances[i] - seen))));
    }

    /** The estimate and its 95% profile limits. */
    @Override
    public String toString() {
        Interval limits = interval(0.95);
        return Words.fixed(estimate(), 1) + " (95% profile limits " + Words.fixed(limits.lower(), 1) + " to "
                + Words.fixed(limits.upper(), 1) + ")";
    }

    private record Point(double height, double slope, double[] parameters) {}

    private Point refit(SizeRefits run, double position, double[] start) {
        double unseen = Math.max(NEARLY_NONE, Math.expm1(position));
        try {
            SizeRefits.Refit refit = run.with(unseen, start);
            FallingFactorial orders = FallingFactorial.of(fitted, unseen);
            return new Point(
                    orders.log() + refit.logProbabilities(), orders.slope() + refit.logUnseen(), refit.point());
        } catch (NoConvergence failure) {
            return new Point(Double.NaN, Double.NaN, start);
        }
    }

    private Point fromNearest(SizeRefits run, double position, Map<Double, Point> visited) {
        double nearest =
                Collections.min(visited.keySet(), Comparator.comparingDouble(other -> Math.abs(other - position)));
        if (nearest != position) {
            visited.put(position, refit(run, position, Objects.requireNonNull(visited.get(nearest)).parameters));
        }
        return Objects.requireNonNull(visited.get(position));
    }

    /** Each walk has its own refits, so that a profile can be shared between threads. */
    private ProfileWalk walk() {
        SizeRefits run = refits.get();
        ProfileWalk.Refits held = new ProfileWalk.Refits() {
            @Override
            public ProfileWalk.Refit at(double position, double[] start) {
                Point point = refit(run, position, start);
                return new ProfileWalk.Refit((maximum - point.height) / chat, 0, position, point.parameters);
            }

            @Override
            public List<double[]> otherStarts(double position) {
                return position > peak ? run.startsFarAbove() : List.of();
            }
        };
        return new ProfileWalk(held, peak, top, width, range);
    }
}
