package org.recapture.covariates;

import org.recapture.likelihood.Rescaled;
import org.recapture.stats.Derived;
import org.recapture.stats.Vectors;

/**
 * The {@link EmpiricalLikelihood} and its log h around some coefficients. The last step of a climb is so short that
 * Taylor's series gives its end to within rounding, which saves a pass over the patterns.
 */
record EmpiricalExpansion(double[] coefficients, Rescaled.Expansion likelihood, double logH, double[] logHGradient) {
    /** About the most that a step may move a cell's log mean. Its cube is below rounding. */
    private static final double SHORT = 1e-5;

    /** Where the likelihood bends sharply, a step must be short in standard errors too. This is the square of that. */
    private static final double SLIGHT = 1e-9;

    /** Whether the series serves at other coefficients, given the size of each column's values. */
    boolean reaches(double[] other, double[] sizes) {
        double[] step = Vectors.plus(other, -1, coefficients);
        double length = 0;
        for (int j = 0; j < sizes.length; j++) {
            length += Math.abs(step[j]) * sizes[j];
        }
        return length < SHORT && Math.abs(Vectors.dot(step, Derived.times(likelihood.information(), step))) < SLIGHT;
    }

    Rescaled.Expansion likelihoodAt(double[] other) {
        double[] step = Vectors.plus(other, -1, coefficients);
        double[] fall = Derived.times(likelihood.information(), step);
        return new Rescaled.Expansion(
                likelihood.value() + Vectors.dot(likelihood.gradient(), step) - Vectors.dot(fall, step) / 2,
                Vectors.plus(likelihood.gradient(), -1, fall),
                likelihood.information());
    }

    double logHAt(double[] other) {
        return logH + Vectors.dot(logHGradient, Vectors.plus(other, -1, coefficients));
    }
}
