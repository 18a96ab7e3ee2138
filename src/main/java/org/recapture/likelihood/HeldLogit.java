package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/**
 * The profile of a probability whose logit is linear in the parameters. The logit is held by solving for the parameter that
 * weighs most in it.
 */
@Internal
public final class HeldLogit {

    /** How near a probability is held to 0 or 1. */
    private static final double EDGE = 1e-12;

    private final Surface surface;
    private final double[] row;
    private final int solved;
    private final DMatrixRMaj others;

    /** With rates on their bounds, holding one can favour another maximum, so these are tried at every step. */
    private final List<double[]> offBounds;

    public HeldLogit(Surface surface, double[] row) {
        this.surface = surface;
        this.row = row;

        solved = IntStream.range(0, row.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(row[j])))
                .orElseThrow();
        others = CommonOps_DDRM.identity(row.length);
        IntStream.range(0, row.length).forEach(j -> others.set(solved, j, j == solved ? 0 : -row[j] / row[solved]));

        offBounds = Plateaus.isOnNone(surface.top()) ? List.of() : Plateaus.withReturn(surface.top());
    }

    /** The limits of the probability, whose standard error is about the width. */
    public Interval limits(double estimate, double width, double level) {
        if (row[solved] == 0) {
            return new Interval(estimate, estimate);
        }
        return surface.walk(this::bestRefit, estimate, width, new Range(0, 1, false, false), level);
    }

    private ProfileWalk.Refit bestRefit(List<Range> within, double value, double[] start) {
        List<Range> ranges = new ArrayList<>(within);
        ranges.set(solved, Range.fixed(0));
        ProfileWalk.Refits refits = (target, from) -> refit(ranges, target, from);
        return ProfileWalk.best(refits, value, refits.at(value, start), offBounds);
    }

    private ProfileWalk.Refit refit(List<Range> ranges, double value, double[] start) {
        Likelihood held = held(value);
        Maximum found =
                offBounds.isEmpty() && surface.likelihood().information(start).isPresent()
                        ? Maximum.near(held, ranges, start)
                        : null;
        if (found == null || !found.converged() || !Plateaus.isOnNone(found.point())) {
            found = Maximum.height(held, ranges, start);
        }
        return surface.refit(found, value);
    }

    private Likelihood held(double value) {
        double logit = Distributions.logit(Math.max(EDGE, Math.min(1 - EDGE, value)));
        UnaryOperator<double[]> whole = point -> {
            double[] all = point.clone();
            all[solved] = 0;
            all[solved] = (logit - Vectors.dot(row, all)) / row[solved];
            return all;
        };
        return new Likelihood() {
            @Override
            public Slope at(double[] point) {
                Slope slope = surface.likelihood().at(whole.apply(point));
                return new Slope(slope.value(), Rescaled.pull(others, slope.gradient()));
            }

            @Override
            public Optional<DMatrixRMaj> information(double[] point) {
                return surface.likelihood()
                        .information(whole.apply(point))
                        .map(matrix ->
                                CommonOps_DDRM.multTransA(others, CommonOps_DDRM.mult(matrix, others, null), null));
            }
        };
    }
}
