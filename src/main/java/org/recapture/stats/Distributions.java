package org.recapture.stats;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** Tails, quantiles and link functions. Upper tails are computed directly, because {@code 1 - cdf} loses small ones. */
@Internal
public final class Distributions {
    private static final double QUANTILE_ACCURACY = 1e-13;

    private Distributions() {}

    public static double checkLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("The confidence level is " + Words.number(level)
                    + ". Give a fraction between 0 and 1, such as 0.95.");
        }
        return level;
    }

    /** The normal quantile for two-sided limits at a level. */
    public static double z(double level) {
        return Math.sqrt(2) * Erf.erfInv(checkLevel(level));
    }

    public static double normalQuantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    public static double normalTail(double z) {
        return Math.abs(z) > 40 ? (z > 0 ? 0 : 1) : Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    /** NaN without degrees of freedom. */
    public static double chiSquareTail(double statistic, double df) {
        return df > 0 && Double.isFinite(statistic)
                ? Gamma.regularizedGammaQ(df / 2, Math.max(0, statistic) / 2)
                : Double.NaN;
    }

    public static double gammaQuantile(double shape, double probability) {
        return new GammaDistribution(null, shape, 1, QUANTILE_ACCURACY).inverseCumulativeProbability(probability);
    }

    public static double betaQuantile(double a, double b, double probability) {
        return new BetaDistribution(null, a, b, QUANTILE_ACCURACY).inverseCumulativeProbability(probability);
    }

    /** Student's quantile for two-sided limits at a level; NaN without degrees of freedom. */
    public static double student(double level, double df) {
        return df > 0
                ? new TDistribution(null, df, QUANTILE_ACCURACY).inverseCumulativeProbability((1 + level) / 2)
                : Double.NaN;
    }

    /** The smaller of P(X &lt;= count) and P(X &gt;= count) for a Poisson X. */
    public static double smallerPoissonTail(double count, double mean) {
        if (mean <= 0) {
            return count > 0 ? 0 : 1;
        }
        double atLeast = count > 0 ? Gamma.regularizedGammaP(count, mean) : 1;
        return Math.min(atLeast, Gamma.regularizedGammaQ(count + 1, mean));
    }

    /** Gauss-Hermite nodes and weights for the expectation of a function of a standard normal variable. */
    public static Quadrature normalQuadrature(int points) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(points);
        double[] nodes = new double[points];
        double[] weights = new double[points];
        Arrays.setAll(nodes, i -> Math.sqrt(2) * rule.getPoint(i));
        Arrays.setAll(weights, i -> rule.getWeight(i) / Math.sqrt(Math.PI));
        return new Quadrature(nodes, weights);
    }

    /** A rule that sums a function's values at the nodes with the weights. */
    @Internal
    public record Quadrature(double[] nodes, double[] weights) {}

    public static double logFactorial(double count) {
        return count == 0 || count == 1 ? 0 : Gamma.logGamma(count + 1);
    }

    public static double logChoose(double n, double k) {
        return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
    }

    public static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }

    public static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** {@code log(exp(a) + exp(b))} without overflow. */
    public static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
