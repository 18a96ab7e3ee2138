package org.recapture.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Steps;
import org.recapture.stats.Vectors;

/** A point in the parameters' ranges, with the likelihood there. */
record Position(Likelihood likelihood, List<Range> ranges, double[] point, Likelihood.Slope slope) {
    /** The error of a log-likelihood, as a share of its size. */
    private static final double ROUNDING = 1e-14;

    /** The step of a difference. It shrinks near a bound, to a share of the room, but not below the least. */
    private static final double DIFFERENCE = 1e-5;

    private static final double SHARE_OF_ROOM = 1e-4;
    private static final double LEAST_DIFFERENCE = 1e-8;

    /** The position in the ranges that is nearest a point. */
    static Position near(Likelihood likelihood, List<Range> ranges, double[] point) {
        Steps.check();
        double[] inside = new double[point.length];
        for (int j = 0; j < inside.length; j++) {
            inside[j] = ranges.get(j).clamp(point[j]);
        }
        return new Position(likelihood, ranges, inside, likelihood.at(inside));
    }

    Position moved(double share, double[] step) {
        return near(likelihood, ranges, Vectors.plus(point, share, step));
    }

    Position with(int parameter, double value) {
        double[] other = point.clone();
        other[parameter] = value;
        return near(likelihood, ranges, other);
    }

    /** Minus infinity where the data are impossible. */
    double value() {
        return slope.isFinite() ? slope.value() : Double.NEGATIVE_INFINITY;
    }

    double[] gradient() {
        return slope.gradient();
    }

    /** The size of a change in the value that means nothing. */
    double rounding() {
        return ROUNDING * (10 + Math.abs(slope.value()));
    }

    boolean isStopped(int parameter, double tolerance) {
        return ranges.get(parameter).stops(point[parameter], gradient()[parameter], tolerance);
    }

    /** The parameters that no end of a range stops. */
    int[] unstopped() {
        return IntStream.range(0, point.length).filter(j -> !isStopped(j, 0)).toArray();
    }

    /** Minus the Hessian in some parameters. */
    DMatrixRMaj information(int[] parameters) {
        int size = parameters.length;
        return likelihood
                .information(point)
                .filter(whole -> size > 0)
                .map(whole -> CommonOps_DDRM.extract(whole, parameters, size, parameters, size, null))
                .orElseGet(() -> differences(parameters));
    }

    /** From differences of the exact gradient that stay inside the ranges. */
    private DMatrixRMaj differences(int[] parameters) {
        DMatrixRMaj information = new DMatrixRMaj(parameters.length, parameters.length);
        for (int i = 0; i < parameters.length; i++) {
            int j = parameters[i];
            Range range = ranges.get(j);
            double room = Math.min(
                    range.openBelow() ? 1 : point[j] - range.least(), range.openAbove() ? 1 : range.most() - point[j]);
            double step = Math.min(DIFFERENCE, Math.max(LEAST_DIFFERENCE, SHARE_OF_ROOM * room));
            Position above = possibleOrThis(with(j, point[j] + step));
            Position below = possibleOrThis(with(j, point[j] - step));
            double span = above.point[j] - below.point[j];
            for (int k = 0; k < parameters.length && span > 0; k++) {
                double half = (below.gradient()[parameters[k]] - above.gradient()[parameters[k]]) / (2 * span);
                information.add(i, k, half);
                information.add(k, i, half);
            }
        }
        return information;
    }

    private Position possibleOrThis(Position other) {
        return other.slope.isFinite() ? other : this;
    }
}
