package org.recapture.likelihood;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * Says of any value at a maximum whether it is finite, on a bound, infinite or confounded. It is given only centred and
 * scaled parameters, so one threshold serves every model, whatever the units and origins of its covariates.
 */
@Internal
public final class Judge {
    /** A logit or logarithm past this, along which the likelihood is level, is running to infinity. */
    public static final double RUNNING_OFF = 8;

    private final Maximum maximum;
    private final double[] point;
    private final Confounding byDesign;
    private final Confounding byZeros;
    private final DMatrixRMaj covariance;

    /** What the data say of a probability. */
    public enum Verdict {
        FINITE,
        /** It is exactly 0 or 1, and its logit is infinite. */
        ON_BOUND,
        /** Many values fit equally well. */
        CONFOUNDED
    }

    /** A probability with its verdict. The value and error of one that is confounded are NaN. */
    public record Probability(Verdict verdict, double value, double stderr) {
        public static final Probability UNKNOWN = new Probability(Verdict.CONFOUNDED, Double.NaN, Double.NaN);

        public Optional<Estimate> estimate() {
            return verdict == Verdict.CONFOUNDED
                    ? Optional.empty()
                    : Optional.of(Estimate.ofProbability(value, stderr));
        }
    }

    /** For a model whose ridges all show in its curvature. */
    public Judge(Maximum maximum) {
        this(maximum, Confounding.NONE, Confounding.NONE);
    }

    /**
     * For a model with known ridges.
     *
     * @param byDesign those that any data from such a study would have
     * @param byZeros those that it has once the probabilities estimated as 0 have cut the study
     */
    public Judge(Maximum maximum, Confounding byDesign, Confounding byZeros) {
        this.maximum = maximum;
        this.byDesign = byDesign;
        this.byZeros = byZeros;
        point = maximum.point();
        covariance = maximum.converged() ? maximum.covariance() : new DMatrixRMaj(point.length, point.length);
    }

    public DMatrixRMaj covariance() {
        return covariance.copy();
    }

    /** Whether a value with this gradient is the same at every point that fits as well. */
    public boolean hasLimit(double value, double[] gradient) {
        return maximum.converged() && !maximum.curvature().moves(value, gradient);
    }

    /** The limit of a weighted sum of the parameters: finite, infinite, or NaN if many values fit equally well. */
    public double limit(double[] weights) {
        if (!maximum.converged() || byDesign.moves(weights)) {
            return Double.NaN;
        }
        double value = Vectors.dot(weights, point);
        if (hasLimit(0, weights)) {
            return byZeros.moves(weights) ? Double.NaN : value;
        }
        return Math.abs(value) > RUNNING_OFF * Vectors.norm(weights) ? value * Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** A coefficient that is a weighted sum of the parameters. */
    public Coefficient coefficient(String name, double[] weights) {
        return Coefficient.of(name, limit(weights), variance(weights));
    }

    private double variance(double[] weights) {
        return Math.max(0, Vectors.dot(weights, Derived.times(covariance, weights)));
    }

    /**
     * A probability whose logit is a weighted sum of the parameters.
     *
     * @param toStandard takes the logit to its usual scale, as from a survival for one day to that over an average interval
     */
    public Probability probability(double[] weights, DoubleUnaryOperator toStandard) {
        if (!maximum.converged()) {
            return Probability.UNKNOWN;
        }
        double logit = Vectors.dot(weights, point);
        boolean level = !hasLimit(0, weights);
        // A product of 0 hides what the other factors are, but not that this one is 0.
        if (level && isNearlyNever(toStandard.applyAsDouble(logit))) {
            return new Probability(Verdict.ON_BOUND, 0, 0);
        }
        if (byDesign.moves(weights) || byZeros.moves(weights)) {
            return Probability.UNKNOWN;
        }
        if (level) {
            return isNearlyNever(-toStandard.applyAsDouble(logit))
                    ? new Probability(Verdict.ON_BOUND, 1, 0)
                    : Probability.UNKNOWN;
        }
        double value = Distributions.logistic(logit);
        return new Probability(
                Verdict.FINITE, value, value * Distributions.logistic(-logit) * Math.sqrt(variance(weights)));
    }

    /** Whether a probability with this logit is 0, if the likelihood is level there. */
    public static boolean isNearlyNever(double logit) {
        return logit < -RUNNING_OFF;
    }

    /** Evaluates smooth functions of the parameters. One that changes along a level direction is NaN, unless its limit is 0 or 1. */
    public Derived derive(UnaryOperator<Real[]> functions) {
        Real[] results = functions.apply(Real.variables(point));
        double[] values = Real.values(results);
        double[][] gradients = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            gradients[i] = results[i].gradient(point.length);
            double nearestBound = values[i] < 0.5 ? 0 : 1;
            if (!Double.isFinite(values[i]) || !hasLimit(values[i], gradients[i])) {
                values[i] = Double.NaN;
            } else if (maximum.curvature().closes(Math.abs(values[i] - nearestBound), gradients[i])) {
                // Just short of its bound, a value would get the tight limits of a point that the climb only stopped
                // at.
                values[i] = nearestBound;
                Arrays.fill(gradients[i], 0);
            }
        }
        return new Derived(values, gradients, covariance);
    }
}
