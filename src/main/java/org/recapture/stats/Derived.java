package org.recapture.stats;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;

/** Functions of a fit's coefficients, with their delta-method covariance. A value without a limit is NaN. */
@Internal
public final class Derived {
    private static final double ROUNDING = 1e-9;

    private final double[] values;
    private final double[][] gradients;
    private final double[][] spread;

    public Derived(double[] values, double[][] gradients, DMatrixRMaj covariance) {
        this.values = Vectors.of(values.length, i -> snap(values[i]));
        this.gradients = gradients;
        this.spread = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            spread[i] = times(covariance, gradients[i]);
        }
    }

    /** The product of a symmetric matrix and a vector. */
    public static double[] times(DMatrixRMaj symmetric, double[] vector) {
        double[] product = new double[vector.length];
        for (int j = 0; j < vector.length; j++) {
            for (int k = 0; k < vector.length && vector[j] != 0; k++) {
                product[k] += vector[j] * symmetric.unsafe_get(j, k);
            }
        }
        return product;
    }

    public double value(int i) {
        return values[i];
    }

    public boolean isKnown(int i) {
        return Double.isFinite(values[i]);
    }

    public double covariance(int i, int j) {
        return isKnown(i) && isKnown(j) ? Vectors.dot(gradients[i], spread[j]) : Double.NaN;
    }

    public DMatrixRMaj covariance(int[] indices) {
        DMatrixRMaj matrix = new DMatrixRMaj(indices.length, indices.length);
        for (int i = 0; i < indices.length; i++) {
            for (int j = 0; j <= i; j++) {
                boolean fixed = variance(indices[i]) == 0 || variance(indices[j]) == 0;
                matrix.set(i, j, fixed ? 0 : covariance(indices[i], indices[j]));
                matrix.set(j, i, matrix.get(i, j));
            }
        }
        return matrix;
    }

    public double variance(int i) {
        double variance = covariance(i, i);
        return variance < ROUNDING * ROUNDING * Math.max(1, values[i] * values[i]) ? 0 : variance;
    }

    public double stderr(int i) {
        return Math.sqrt(variance(i));
    }

    public Optional<Estimate> probability(int i) {
        return isKnown(i) ? Optional.of(Estimate.ofProbability(values[i], stderr(i))) : Optional.empty();
    }

    /** The value with Wald's limits inside a range, or with none if it is held fixed. */
    public Optional<Estimate> estimate(int i, double least, double most) {
        if (!isKnown(i)) {
            return Optional.empty();
        }
        Estimate estimate = Estimate.of(values[i], stderr(i)).withLimitsWithin(least, most);
        return Optional.of(stderr(i) > 0 ? estimate : estimate.withoutLimits());
    }

    // Limits of 0 and 1 are reached only to rounding.
    private static double snap(double value) {
        return Math.abs(value) < ROUNDING ? 0 : Math.abs(value - 1) < ROUNDING ? 1 : value;
    }
}
