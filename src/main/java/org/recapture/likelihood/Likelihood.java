package org.recapture.likelihood;

import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** A smooth log-likelihood. Where the data are impossible it is minus infinity or NaN. */
@Internal
@FunctionalInterface
public interface Likelihood {
    Slope at(double[] point);

    /** Minus the Hessian, or a close stand-in for it, if there is a cheaper way to it than differences of the gradient. */
    default Optional<DMatrixRMaj> information(double[] point) {
        return Optional.empty();
    }

    /** The log-likelihood at a point, with its exact gradient. */
    record Slope(double value, double[] gradient) {
        boolean isFinite() {
            return Double.isFinite(value + Vectors.sum(gradient));
        }
    }

    /** A likelihood whose gradient is found from its formula. */
    static Likelihood of(Function<Real[], Real> formula) {
        return point -> {
            Real value = formula.apply(Real.variables(point));
            return new Slope(value.value(), value.gradient(point.length));
        };
    }
}
