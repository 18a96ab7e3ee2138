package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.stats.Vectors;

/** The fall of a likelihood's maximum when a linear function of its logits is held. The parameter that weighs most in it is solved for. For one thread. */
@Internal
public final class HeldLogit {
    /** How far out a logit is left in a start that must be able to come back. */
    private static final double NEAR = 3;

    private final Surface surface;
    private final double[] row;
    private final int solved;
    private final DMatrixRMaj others;
    private final List<Range> ranges;
    private double[] latest;

    public HeldLogit(Surface surface, double[] row) {
        this.surface = surface;
        this.row = row;
        solved = IntStream.range(0, row.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(row[j])))
                .orElseThrow();
        others = CommonOps_DDRM.identity(row.length);
        IntStream.range(0, row.length).forEach(j -> others.set(solved, j, j == solved ? 0 : -row[j] / row[solved]));
        ranges = new ArrayList<>(surface.ranges());
        ranges.set(solved, Range.fixed(0));
        latest = surface.top();
    }

    /** Over any c-hat. */
    public double fall(double target) {
        if (row[solved] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        UnaryOperator<double[]> whole = point -> {
            double[] all = point.clone();
            all[solved] = 0;
            all[solved] = (target - Vectors.dot(row, all)) / row[solved];
            return all;
        };
        Likelihood held = new Likelihood() {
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
        double[] top = surface.top();
        double[] inside =
                Vectors.of(top.length, j -> Math.abs(top[j]) > 4 * NEAR ? Math.copySign(NEAR, top[j]) : top[j]);
        Maximum best = surface.likelihood().information(top).isPresent() && Arrays.equals(inside, top)
                ? Maximum.near(held, ranges, latest)
                : Maximum.height(held, ranges, latest);
        // With rates on their bounds, holding one can favour another maximum.
        for (double[] start :
                Arrays.equals(inside, top) && best.converged() ? List.<double[]>of() : List.of(top, inside)) {
            Maximum other = Maximum.height(held, ranges, start);
            best = other.value() <= best.value() ? best : other;
        }
        latest = best.point();
        return (surface.maximum() - best.value()) / surface.chat();
    }
}
