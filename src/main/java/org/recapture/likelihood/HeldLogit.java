package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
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

    /** How the solved parameter moves with each of the others, and -1 for itself. */
    private final double[] following;

    /** With rates on their bounds, Newton's method alone cannot be trusted to leave them. */
    private final boolean isInside;

    public HeldLogit(Surface surface, double[] row) {
        this.surface = surface;
        this.row = row;

        solved = IntStream.range(0, row.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(row[j])))
                .orElseThrow();
        following = Vectors.of(row.length, j -> -row[j] / row[solved]);

        isInside = Plateaus.isOnNone(surface.top());
    }

    /** The limits of the probability, whose standard error is about the width. */
    public Interval limits(double estimate, double width, double level) {
        if (row[solved] == 0) {
            return new Interval(estimate, estimate);
        }
        return surface.walk(this::refit, estimate, width, new Range(0, 1, false, false), level);
    }

    private ProfileWalk.Refit refit(List<Range> within, double value, double[] start) {
        List<Range> ranges = new ArrayList<>(within);
        ranges.set(solved, Range.fixed(0));
        Likelihood held = held(value);
        Maximum found = isInside && surface.likelihood().information(start).isPresent()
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
                return new Slope(slope.value(), Vectors.plus(slope.gradient(), slope.gradient()[solved], following));
            }

            @Override
            public Optional<DMatrixRMaj> information(double[] point) {
                return surface.likelihood().information(whole.apply(point)).map(HeldLogit.this::withoutSolved);
            }
        };
    }

    /** The information in the other parameters, once the solved one follows them. */
    private DMatrixRMaj withoutSolved(DMatrixRMaj whole) {
        DMatrixRMaj held = new DMatrixRMaj(row.length, row.length);
        for (int j = 0; j < row.length; j++) {
            for (int k = 0; k < row.length; k++) {
                held.set(
                        j,
                        k,
                        whole.get(j, k)
                                + following[j] * whole.get(solved, k)
                                + following[k] * (whole.get(j, solved) + following[j] * whole.get(solved, solved)));
            }
        }
        return held;
    }
}
