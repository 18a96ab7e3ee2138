package org.recapture.closed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.algebra.NoConvergence;
import org.recapture.glm.AddedCell;
import org.recapture.glm.GlmFit;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Roots;

/**
 * The multinomial profile likelihood of the abundance (Cormack 1992). For each real N the model is refitted with the
 * empty history's count set to N - n, and {@code l(N) = lgamma(N+1) - lgamma(N-n+1) + sum y log(mu/N)}.
 */
public final class Profile {
    /** Stands for an unseen count of 0, at which the empty history's cell could vanish. */
    private static final double NEARLY_NONE = 1e-10;

    /** Past this multiple of the estimate, rounding hides the fall of the likelihood. */
    private static final double FARTHEST = 1e7;

    private static final double ACCURACY = 1e-9;

    private final GlmFit glm;
    private final double[] emptyRow;
    private final double seen;

    /** The search runs over {@code log(1 + unseen)}, in which the likelihood is nearly a parabola of this width. */
    private final double width;

    private final double peak;
    private final double maximum;

    Profile(GlmFit glm, double[] emptyRow, double seen, Estimate abundance) {
        this.glm = glm;
        this.emptyRow = emptyRow;
        this.seen = seen;
        double unseen = abundance.estimate() - seen;
        width = abundance.stderr() > 0 ? Math.min(1, abundance.stderr() / (1 + unseen)) : 1;
        Walk walk = new Walk();
        double start = Math.log1p(unseen);
        double stride = Math.min(1, 2 * width * width);
        peak = search(at -> walk.at(at).slope, start, walk.at(start).slope > 0 ? stride : -stride);
        maximum = Double.isFinite(peak) ? walk.at(peak).height : Double.NaN;
    }

    /** The abundance at the maximum, a little below the Poisson estimate; NaN if a refit failed. */
    public double estimate() {
        return seen + Math.expm1(peak);
    }

    /** The limits at which the likelihood has fallen by half the chi-square quantile. The lower one is at least n. */
    public Interval interval(double level) {
        double z = Distributions.z(level);
        if (Double.isNaN(maximum)) {
            return Interval.NONE;
        }
        Walk walk = new Walk();
        DoubleUnaryOperator shortfall =
                at -> at == peak ? z : z - Math.sqrt(2 * Math.max(0, maximum - walk.at(at).height));
        return new Interval(
                seen + Math.expm1(search(shortfall, peak, -1.1 * z * width)),
                seen + Math.expm1(search(shortfall, peak, 1.1 * z * width)));
    }

    /** The log-likelihood at each abundance, less its maximum. Neighbouring values cost least. */
    public double[] logLikelihood(double... abundances) {
        Walk walk = new Walk();
        return Arrays.stream(abundances)
                .map(size -> {
                    if (!(size >= seen && Double.isFinite(size))) {
                        throw new InvalidInputException("The abundance " + Words.number(size)
                                + " has no likelihood. Give at least the " + Words.number(seen) + " units seen.");
                    }
                    return walk.at(Math.log1p(size - seen)).height - maximum;
                })
                .toArray();
    }

    /** Strides from the start until the function changes sign, and then finds the root. It stops at 0 or at infinity. */
    private static double search(DoubleUnaryOperator function, double start, double firstStride) {
        double sign = Math.signum(function.applyAsDouble(start));
        double near = start;
        for (double stride = firstStride; near < start + Math.log(FARTHEST); stride = Math.min(2, 2 * stride)) {
            double far = Math.max(0, near + stride);
            double value = function.applyAsDouble(far);
            if (Double.isNaN(value)) {
                return Double.NaN;
            }
            if (value * sign <= 0) {
                return Roots.between(function, Math.min(near, far), Math.max(near, far), ACCURACY);
            }
            if (far == 0) {
                return 0;
            }
            near = far;
        }
        return Double.POSITIVE_INFINITY;
    }

    private record Point(double height, double slope) {}

    /** A run of refits, each started from the one before. */
    private final class Walk {
        private final Map<Double, Point> visited = new HashMap<>();
        private @Nullable AddedCell cell;

        Point at(double position) {
            return visited.computeIfAbsent(position, key -> refit(Math.max(NEARLY_NONE, Math.expm1(key))));
        }

        private Point refit(double unseen) {
            try {
                cell = cell == null ? glm.withCell(emptyRow) : cell;
                AddedCell.Refit refit = cell.refit(unseen);
                double size = glm.observedTotal(0) + unseen;
                double height = Gamma.logGamma(size + 1)
                        - Gamma.logGamma(unseen + 1)
                        + refit.kernel()
                        + size
                        - size * Math.log(size);
                return new Point(
                        height, Gamma.digamma(size + 1) - Gamma.digamma(unseen + 1) + refit.logMean() - Math.log(size));
            } catch (NoConvergence failure) {
                return new Point(Double.NaN, Double.NaN);
            }
        }
    }
}
