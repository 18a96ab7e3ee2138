package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.recapture.stats.Derived;
import org.recapture.stats.Vectors;

/** Splits the directions at a maximum into level ones, along which the data fix nothing, and those that have a variance. */
final class Curvature {
    /** A parameter that presses on its bound with this slope stays there. */
    private static final double PRESSING = 1e-5;

    /** Separates a level direction from a curved one: as a share of its parameters' own curvature, and as 1 / variance. */
    private static final double LEVEL_SHARE = 1e-8;

    private static final double LEVEL = 1e-4;

    /**
     * A curvature under {@code LEVEL} but over this is a finite peak, as of a probability just short of 1, provided that
     * the peak is within {@code AT_PEAK}. On the way to infinity it always seems about 1 away.
     */
    private static final double FAINT = 1e-6;

    private static final double AT_PEAK = 1e-2;

    /** A value that changes by less than this share of itself along a level direction has reached its limit. */
    private static final double ARRIVED = 1e-5;

    /** A gap that changes by this share of itself along a level direction shrinks to nothing at the direction's end. */
    private static final double CLOSING = 1e-2;

    /** The share of a gradient that rounding alone can put along a level direction. */
    private static final double LEAK = 1e-3;

    final DMatrixRMaj covariance;

    /** Unit vectors. */
    private final List<double[]> level = new ArrayList<>();

    private final int[] free;

    Curvature(Position top, double chat) {
        int size = top.point().length;
        covariance = new DMatrixRMaj(size, size);
        free = IntStream.range(0, size)
                .filter(j -> top.ranges().get(j).isOpenEnd(top.point()[j]) || !top.isStopped(j, PRESSING))
                .toArray();
        DMatrixRMaj scaled = top.information(free);
        double[] scales = Vectors.of(free.length, i -> 1 / Math.sqrt(Math.max(1, Math.abs(scaled.get(i, i)))));
        CommonOps_DDRM.multRows(scales, scaled);
        CommonOps_DDRM.multCols(scaled, scales);
        if (free.length == 0) {
            return;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(free.length, true, true);
        if (!eigen.decompose(scaled)) {
            Arrays.stream(free).forEach(j -> level.add(Vectors.unit(size, j)));
            return;
        }
        double slope = Vectors.norm(Vectors.of(free.length, i -> top.gradient()[free[i]]));
        double least = Math.min(LEVEL, Math.max(FAINT, slope / AT_PEAK));
        for (int e = 0; e < free.length; e++) {
            double[] direction = new double[size];
            for (int i = 0; i < free.length; i++) {
                direction[free[i]] = eigen.getEigenVector(e).get(i) * scales[i];
            }
            add(direction, eigen.getEigenvalue(e).real, least);
        }
        CommonOps_DDRM.scale(chat, covariance);
        // A ridge that is still rising at the end of a range goes on to infinity, however slowly it levels off.
        for (int j : free) {
            double[] along = Vectors.unit(size, j);
            if (top.ranges().get(j).isOpenEnd(top.point()[j]) && !moves(1, along)) {
                double[] ridge = Derived.times(covariance, along);
                level.add(Vectors.times(1 / Vectors.norm(ridge), ridge));
            }
        }
    }

    private void add(double[] direction, double curvature, double least) {
        if (curvature < Math.max(LEVEL_SHARE, least * Vectors.dot(direction, direction))) {
            level.add(Vectors.times(1 / Vectors.norm(direction), direction));
            return;
        }
        for (int i : free) {
            for (int j : free) {
                covariance.add(i, j, direction[i] * direction[j] / curvature);
            }
        }
    }

    /** Whether a value with this gradient changes along a level direction. */
    boolean moves(double value, double[] gradient) {
        return changesBy(ARRIVED * Math.max(1, Math.abs(value)), gradient);
    }

    /** Whether a value that has as good as reached its limit is still closing a gap along a level direction. */
    boolean closes(double gap, double[] gradient) {
        return changesBy(CLOSING * gap, gradient);
    }

    private boolean changesBy(double amount, double[] gradient) {
        double least = Math.max(amount, LEAK * Vectors.norm(Vectors.select(gradient, free)));
        return level.stream().anyMatch(direction -> !(Math.abs(Vectors.dot(direction, gradient)) <= least));
    }

    boolean isRegular() {
        return level.isEmpty();
    }
}
