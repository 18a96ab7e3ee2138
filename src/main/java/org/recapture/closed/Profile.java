package org.recapture.closed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Words;
import org.recapture.algebra.NoConvergence;
import org.recapture.likelihood.ProfileLimits;
import org.recapture.likelihood.Range;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.FallingFactorial;
import org.recapture.stats.Interval;

/**
 * The multinomial profile likelihood of the abundance (Cormack 1992). For each real N the model is refitted with the
 * empty history's count set to N - n, and {@code l(N) = lgamma(N+1) - lgamma(N-n+1) + sum y log Pr(w)}.
 */
public final class Profile {
    /** Stands for an unseen count of 0, at which the empty history's cell could vanish. */
    private static final double NEARLY_NONE = 1e-10;

    /** Past this multiple of the estimate, rounding hides the fall of the likelihood. */
    private static final double FARTHEST = 1e7;

    /**
     * A refit with some units unseen.
     *
     * @param logProbabilities {@code sum y log Pr(w)} over all histories, up to a constant
     * @param logUnseen the log of the empty history's probability
     */
    record Refit(double logProbabilities, double logUnseen) {}

    /** A run of refits, each of which may start from the one before. */
    interface Refits {
        Refit with(double unseen);
    }

    private final Supplier<Refits> refits;

    /** The units in the likelihood. Those above a cap on the captures are seen, but not fitted. */
    private final double fitted;

    private final double seen;
    private final double chat;

    /** The search runs over {@code log(1 + unseen)}, in which the likelihood is nearly a parabola of this width. */
    private final double width;

    private final Range range;
    private final double peak;
    private final double maximum;

    Profile(Supplier<Refits> refits, double fitted, ClosedFit fit) {
        this.refits = refits;
        this.fitted = fitted;
        seen = fit.data().captured();
        chat = fit.goodnessOfFit().chat();
        Estimate abundance = fit.abundance().orElseThrow();
        double unseen = abundance.estimate() - seen;
        width = abundance.stderr() > 0 ? Math.min(1, abundance.stderr() / (1 + unseen)) : 1;
        Walk walk = new Walk();
        double start = Math.log1p(unseen);
        range = new Range(0, start + Math.log(FARTHEST), false, true);
        double stride = Math.min(1, 2 * width * width);
        peak = ProfileLimits.signChange(
                at -> walk.at(at).slope, start, walk.at(start).slope > 0 ? stride : -stride, range);
        maximum = Double.isFinite(peak) ? walk.at(peak).height : Double.NaN;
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
        Walk walk = new Walk();
        Interval limits = ProfileLimits.around(at -> (maximum - walk.at(at).height) / chat, peak, width, range, level);
        return new Interval(seen + Math.expm1(limits.lower()), seen + Math.expm1(limits.upper()));
    }

    /** The log-likelihood at each abundance, less its maximum, over any c-hat. Neighbouring values cost least. */
    public double[] logLikelihood(double... abundances) {
        Walk walk = new Walk();
        return Arrays.stream(abundances)
                .map(size -> {
                    if (!(size >= seen && Double.isFinite(size))) {
                        throw new InvalidInputException("The abundance " + Words.number(size)
                                + " has no likelihood. Give at least the " + Words.number(seen) + " units seen.");
                    }
                    return (walk.at(Math.log1p(size - seen)).height - maximum) / chat;
                })
                .toArray();
    }

    @Override
    public String toString() {
        Interval limits = interval(0.95);
        return Words.fixed(estimate(), 1) + " (95% profile limits " + Words.fixed(limits.lower(), 1) + " to "
                + Words.fixed(limits.upper(), 1) + ")";
    }

    private record Point(double height, double slope) {}

    private final class Walk {
        private final Map<Double, Point> visited = new HashMap<>();
        private final Supplier<Refits> run = new Lazy<>(refits);

        Point at(double position) {
            return visited.computeIfAbsent(position, key -> refit(Math.max(NEARLY_NONE, Math.expm1(key))));
        }

        private Point refit(double unseen) {
            try {
                Refit refit = run.get().with(unseen);
                FallingFactorial orders = FallingFactorial.of(fitted, unseen);
                return new Point(orders.log() + refit.logProbabilities, orders.slope() + refit.logUnseen);
            } catch (NoConvergence failure) {
                return new Point(Double.NaN, Double.NaN);
            }
        }
    }
}
