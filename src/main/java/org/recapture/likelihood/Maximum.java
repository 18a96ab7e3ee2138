package org.recapture.likelihood;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.Lazy;

/**
 * The highest point of a likelihood within its parameters' ranges, or the limit that it nears at infinity. Errors come
 * from the observed information. Safe to share between threads if the likelihood is.
 */
@Internal
public final class Maximum {
    private static final int MOST_ROUNDS = 40;
    private static final int STEPS_A_ROUND = 100;

    /** How closely each start is climbed before the best is chosen and finished. */
    private static final double ROUGH = 1e-6;

    /** How closely a height is found, as along a profile. */
    private static final double CLOSE = 1e-9;

    /** The gain at which a climb stops if it is only a look at another peak. */
    private static final double GLANCE = 1e-4;

    private final Position top;
    private final boolean converged;
    private final double chat;
    private final Supplier<Curvature> curvature;

    private Maximum(Position top, boolean converged) {
        this(top, converged, 1);
    }

    private Maximum(Position top, boolean converged, double chat) {
        this.chat = chat;
        this.top = top;
        this.converged = converged;
        curvature = new Lazy<>(() -> new Curvature(top, chat));
    }

    /** Climbs from each start, and finishes the highest. It is never lower than a start. */
    public static Maximum find(Likelihood likelihood, List<Range> ranges, List<double[]> starts) {
        Position best = null;
        for (double[] start : starts) {
            Position reached = climb(Position.near(likelihood, ranges, start), ROUGH);
            best = best == null || reached.value() > best.value() + ROUGH ? reached : best;
        }
        DampedNewton.Result result = DampedNewton.climb(Objects.requireNonNull(best));
        for (int round = 0; round < MOST_ROUNDS && result.top().slope().isFinite(); round++) {
            Position other = Plateaus.leave(result.top());
            if (other.value() < result.top().value() + CLOSE + other.rounding()) {
                return new Maximum(other, result.converged());
            }
            result = DampedNewton.climb(climb(other, ROUGH));
        }
        return new Maximum(result.top(), result.converged());
    }

    /** A quicker climb from one start, for when only the height matters, as along a profile. */
    public static Maximum height(Likelihood likelihood, List<Range> ranges, double[] start) {
        Position top = climb(Position.near(likelihood, ranges, start), CLOSE);
        return new Maximum(top, top.slope().isFinite());
    }

    /** A quicker one still, which only shows what peak a start leads to. */
    public static Maximum roughly(Likelihood likelihood, List<Range> ranges, double[] start) {
        Position top = QuasiNewton.climb(Position.near(likelihood, ranges, start), STEPS_A_ROUND, GLANCE);
        return new Maximum(top, top.slope().isFinite());
    }

    /** Newton's method alone, for a likelihood with a cheap Hessian and a start that is near its maximum. */
    public static Maximum near(Likelihood likelihood, List<Range> ranges, double[] start) {
        DampedNewton.Result result = DampedNewton.climb(Position.near(likelihood, ranges, start));
        return new Maximum(result.top(), result.converged());
    }

    /** Whether the climb converged to a point with no level direction. */
    public boolean isRegular() {
        return converged && curvature.get().isRegular();
    }

    public DMatrixRMaj covariance() {
        return curvature.get().covariance.copy();
    }

    private static Position climb(Position start, double tolerance) {
        Position at = start;
        for (int round = 0; round < MOST_ROUNDS && at.slope().isFinite(); round++) {
            Position before = at;
            at = Plateaus.leave(QuasiNewton.climb(at, STEPS_A_ROUND, tolerance / 10));
            if (at.value() - before.value() < 10 * tolerance + at.rounding()) {
                break;
            }
        }
        return at;
    }

    public boolean converged() {
        return converged;
    }

    /** The same maximum, with variances that allow for overdispersion. */
    public Maximum withChat(double overdispersion) {
        return new Maximum(top, converged, overdispersion);
    }

    public double chat() {
        return chat;
    }

    public Surface surface() {
        return new Surface(top.likelihood(), top.ranges(), point(), value(), chat, Plateaus.withReturn(point()));
    }

    /** The highest point that was found, whether or not the climb converged. */
    public double[] point() {
        return top.point().clone();
    }

    /** NaN if the climb did not converge. */
    public double value() {
        return converged ? top.value() : Double.NaN;
    }

    Curvature curvature() {
        return curvature.get();
    }
}
