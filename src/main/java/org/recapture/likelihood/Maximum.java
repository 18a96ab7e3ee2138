package org.recapture.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.Lazy;
import org.recapture.stats.Derived;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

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

    /** A logarithm or logit past this is infinite if the likelihood is level along it. */
    private static final double INFINITE = 12;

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
            if (other.value() < result.top().value() + ROUGH / 1000 + other.rounding()) {
                return new Maximum(other, result.converged());
            }
            result = DampedNewton.climb(climb(other, ROUGH));
        }
        return new Maximum(result.top(), result.converged());
    }

    /** A quicker climb from one start, for when only the height matters, as along a profile. */
    public static Maximum height(Likelihood likelihood, List<Range> ranges, double[] start) {
        Position top = climb(Position.near(likelihood, ranges, start), ROUGH / 1000);
        return new Maximum(top, top.slope().isFinite());
    }

    /** Newton's method alone, for a likelihood with a cheap Hessian and a start that is near its maximum. */
    public static Maximum near(Likelihood likelihood, List<Range> ranges, double[] start) {
        DampedNewton.Result result = DampedNewton.climb(Position.near(likelihood, ranges, start));
        return new Maximum(result.top(), result.converged());
    }

    /** Whether a value with this gradient changes along a level direction, and so has no limit. */
    public boolean moves(double value, double[] gradient) {
        return curvature.get().moves(value, gradient);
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

    /** A parameter's limit: finite, infinite, or NaN if many values fit equally well. */
    public double limit(int parameter) {
        double value = top.point()[parameter];
        if (!converged) {
            return Double.NaN;
        }
        if (!curvature.get().moves(value, Vectors.unit(top.point().length, parameter))) {
            return value;
        }
        return Math.abs(value) > INFINITE || top.ranges().get(parameter).isOpenEnd(value)
                ? value * Double.POSITIVE_INFINITY
                : Double.NaN;
    }

    /** Evaluates functions of the parameters. One that changes along a level direction has no limit, and is NaN, unless that limit is 0 or 1. */
    public Derived derive(UnaryOperator<Real[]> functions) {
        Real[] results = functions.apply(Real.variables(top.point()));
        double[] values = Real.values(results);
        double[][] gradients = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            gradients[i] = results[i].gradient(top.point().length);
            if (!converged || !Double.isFinite(values[i]) || curvature.get().moves(values[i], gradients[i])) {
                values[i] = Double.NaN;
                continue;
            }
            // Just short of 0 or 1, a value would get the tight limits of a point that the climb only stopped at.
            double edge = values[i] < 0.5 ? 0 : 1;
            if (curvature.get().closes(Math.abs(values[i] - edge), gradients[i])) {
                values[i] = edge;
                Arrays.fill(gradients[i], 0);
            }
        }
        int size = top.point().length;
        return new Derived(values, gradients, converged ? curvature.get().covariance : new DMatrixRMaj(size, size));
    }
}
