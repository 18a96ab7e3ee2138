package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * A likelihood around its maximum, from which the profile of any smooth function of the parameters can be traced.
 *
 * <p>The function is not held exactly. A penalty pulls it towards a target, and wherever the penalised likelihood
 * peaks is a point of the profile. So a target that the bounds rule out does no harm.
 *
 * @param top a point at the maximum or, if that is at infinity, near it
 * @param chat the overdispersion, which divides the fall
 * @param starts those from which a higher peak is looked for at each limit; none for a concave likelihood
 */
@Internal
public record Surface(
        Likelihood likelihood, List<Range> ranges, double[] top, double maximum, double chat, List<double[]> starts) {
    /** The penalty's standard deviation, as a share of the function's. */
    private static final double SLACK = 0.1;

    /** A coefficient that can go this many widths from its estimate has no limit. */
    private static final double UNBOUNDED = 60;

    private static final int QUICK_STEPS = 40;

    /** The gain at which the slower climb of a refit stops. */
    private static final double SETTLED = 1e-9;

    /** One way to refit within some ranges, with a value at a target. */
    interface Hold {
        ProfileWalk.Refit refit(List<Range> within, double target, double[] start);
    }

    private record Refits(Hold hold, List<Range> within, List<double[]> starts) implements ProfileWalk.Refits {
        @Override
        public ProfileWalk.Refit at(double target, double[] start) {
            return hold.refit(within, target, start);
        }

        @Override
        public List<double[]> otherStarts(double target) {
            return starts;
        }

        @Override
        public Optional<ProfileWalk.Refits> withMoreRoom(ProfileWalk.Refit refit) {
            boolean atAnEnd = IntStream.range(0, within.size())
                    .anyMatch(j -> within.get(j).isOpenEnd(refit.point()[j]));
            return atAnEnd
                    ? Optional.of(
                            new Refits(hold, within.stream().map(Range::widened).toList(), starts))
                    : Optional.empty();
        }
    }

    Interval walk(Hold hold, double peak, double width, Range range, double level) {
        return new ProfileWalk(new Refits(hold, ranges, starts), peak, top, width, range).limits(level);
    }

    /**
     * The profile limits of a function.
     *
     * @param width about its standard error
     * @param range its possible values, which hold its estimate
     */
    public Interval limits(Function<Real[], Real> function, double width, Range range, double level) {
        double peak = range.clamp(function.apply(Real.constants(top)).value());
        return walk((within, target, start) -> pull(function, width, within, target, start), peak, width, range, level);
    }

    /**
     * The limits of a coefficient, which may be infinite.
     *
     * @param weights make it from the parameters
     * @param least its bound
     */
    public Interval limits(Coefficient coefficient, double[] weights, double least, double level) {
        Coefficient.State state = coefficient.state();
        if (state == Coefficient.State.ALIASED || state == Coefficient.State.UNDETERMINED) {
            return Interval.NONE;
        }
        // This change in the coefficient moves a logit or a log mean by about 1.
        double unit = Vectors.norm(weights);
        double peak = Vectors.dot(weights, top);
        double width = coefficient
                .estimate()
                .map(Estimate::stderr)
                .filter(stderr -> stderr > 0)
                .orElse(unit);
        double reach = UNBOUNDED * Math.max(unit, Math.min(width, UNBOUNDED * unit));
        double lowest = state == Coefficient.State.MINUS_INFINITY ? peak : Math.max(least, peak - reach);
        double highest = state == Coefficient.State.PLUS_INFINITY ? peak : peak + reach;
        Range range = new Range(lowest, highest, lowest > least, true);
        return limits(parameters -> Real.dot(weights, parameters), Math.min(width, reach / 10), range, level);
    }

    private ProfileWalk.Refit pull(
            Function<Real[], Real> function, double width, List<Range> within, double target, double[] start) {
        double strength = chat / Math.pow(SLACK * width, 2);
        Likelihood pulled = new Pulled(likelihood, function, target, strength, true);
        DampedNewton.Result result = DampedNewton.climb(Position.near(pulled, within, start), QUICK_STEPS);
        if (!result.converged()) {
            // The stand-in for the Hessian omits the function's own curvature, which differences of the gradient have.
            Likelihood exact = new Pulled(likelihood, function, target, strength, false);
            Position reached = Position.near(exact, within, result.top().point());
            result = DampedNewton.climb(QuasiNewton.climb(reached, 10 * QUICK_STEPS, SETTLED));
        }
        double[] point = result.top().point();
        double height = likelihood.at(point).value();
        return new ProfileWalk.Refit(
                result.converged() ? (maximum - height) / chat : Double.NaN,
                (height - result.top().value()) / chat,
                function.apply(Real.constants(point)).value(),
                point);
    }

    /** The limits of one parameter, held exactly. That suits one which no pull can move, as when its slope is always 0 at 0. */
    public Interval limitsHolding(int parameter, double peak, double width, Range range, double level) {
        Hold hold = (within, value, start) -> {
            List<Range> held = new ArrayList<>(within);
            held.set(parameter, Range.fixed(value));
            return refit(Maximum.height(likelihood, held, start), value);
        };
        return walk(hold, peak, width, range, level);
    }

    /** A maximum that was found with a value held exactly. */
    ProfileWalk.Refit refit(Maximum held, double value) {
        return new ProfileWalk.Refit((maximum - held.value()) / chat, 0, value, held.point());
    }

    /** The same surface with more starts. */
    public Surface withStarts(List<double[]> more) {
        return new Surface(
                likelihood,
                ranges,
                top,
                maximum,
                chat,
                Stream.concat(starts.stream(), more.stream()).toList());
    }

    /** The likelihood less {@code strength (function - target)^2 / 2}. */
    private record Pulled(
            Likelihood free, Function<Real[], Real> function, double target, double strength, boolean standIn)
            implements Likelihood {
        @Override
        public Slope at(double[] point) {
            Slope slope = free.at(point);
            Real value = function.apply(Real.variables(point));
            double gap = value.value() - target;
            return new Slope(
                    slope.value() - strength * gap * gap / 2,
                    Vectors.plus(slope.gradient(), -strength * gap, value.gradient(point.length)));
        }

        @Override
        public Optional<DMatrixRMaj> information(double[] point) {
            return free.information(point).filter(any -> standIn).map(information -> {
                DMatrixRMaj gradient =
                        new DMatrixRMaj(function.apply(Real.variables(point)).gradient(point.length));
                CommonOps_DDRM.multAddTransB(strength, gradient, gradient, information);
                return information;
            });
        }
    }

    /** The same surface with the Hessian at its top standing in everywhere, for a likelihood whose own is dear. */
    public Surface withFixedInformation() {
        DMatrixRMaj atTop = Position.near(likelihood, ranges, top)
                .information(IntStream.range(0, top.length).toArray());
        return new Surface(
                new Likelihood() {
                    @Override
                    public Slope at(double[] point) {
                        return likelihood.at(point);
                    }

                    @Override
                    public Optional<DMatrixRMaj> information(double[] point) {
                        return Optional.of(atTop.copy());
                    }
                },
                ranges,
                top,
                maximum,
                chat,
                starts);
    }
}
