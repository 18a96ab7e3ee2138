package org.recapture.likelihood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.stats.Vectors;

/**
 * A likelihood of coefficients, seen as one of parameters with {@code coefficients = origin + scaling parameters}. Its
 * value, gradient and information come from one pass, and the latest are kept.
 */
@Internal
public final class Rescaled implements Likelihood {
    private final Function<double[], Expansion> likelihood;
    private final double[] origin;
    private final DMatrixRMaj scaling;
    private volatile @Nullable Latest latest;

    /** A log-likelihood at a point, with its gradient and minus its Hessian. */
    public record Expansion(double value, double[] gradient, DMatrixRMaj information) {}

    private record Latest(double[] point, Expansion expansion) {}

    public Rescaled(Function<double[], Expansion> likelihood, double[] origin, DMatrixRMaj scaling) {
        this.likelihood = likelihood;
        this.origin = origin;
        this.scaling = scaling;
    }

    public int size() {
        return scaling.numCols;
    }

    public double[] coefficients(double[] point) {
        return Vectors.of(origin.length, j -> origin[j] + Vectors.dot(row(j), point));
    }

    /** A coefficient's weights on the parameters. */
    public double[] row(int coefficient) {
        return Arrays.copyOfRange(scaling.data, coefficient * size(), (coefficient + 1) * size());
    }

    /** A gradient in the parameters, from one in the coefficients. */
    public double[] pull(double[] gradient) {
        return pull(scaling, gradient);
    }

    public static double[] pull(DMatrixRMaj scaling, double[] gradient) {
        double[] pulled = new double[scaling.numCols];
        for (int j = 0; j < gradient.length; j++) {
            for (int p = 0; p < pulled.length && gradient[j] != 0; p++) {
                pulled[p] += gradient[j] * scaling.unsafe_get(j, p);
            }
        }
        return pulled;
    }

    /** The coefficients' covariance, from the parameters'. */
    public DMatrixRMaj covariance(DMatrixRMaj ofParameters) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(scaling, ofParameters, null), scaling, null);
    }

    private Expansion expand(double[] point) {
        Latest last = latest;
        if (last == null || !Arrays.equals(last.point, point)) {
            last = new Latest(point.clone(), likelihood.apply(coefficients(point)));
            latest = last;
        }
        return last.expansion;
    }

    @Override
    public Slope at(double[] point) {
        Expansion here = expand(point);
        return new Slope(here.value, pull(here.gradient));
    }

    @Override
    public Optional<DMatrixRMaj> information(double[] point) {
        return Optional.of(CommonOps_DDRM.multTransA(
                scaling, CommonOps_DDRM.mult(expand(point).information, scaling, null), null));
    }
}
