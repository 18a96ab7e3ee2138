package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** The new units expected on occasion i after the study, {@code N E[p (1-p)^(i-1)]}, for the models that imply a distribution of p. */
final class Forecast {
    private static final int OCCASIONS = 5;
    private static final int MOST_POISSON_TERMS = 100_000;

    private Forecast() {}

    /** One value of logit p, with the log of its weight's size and its sign. */
    private record Mass(double logit, double logWeight, double sign) {}

    static double[] constant(double probability, double abundance, int occasions) {
        return Double.isNaN(probability)
                ? new double[0]
                : Vectors.of(OCCASIONS, i -> abundance * probability * Math.pow(1 - probability, occasions + i));
    }

    /** For M0 or Mh, from the intercept, b and tau. */
    static double[] of(@Nullable Heterogeneity heterogeneity, double[] coefficients, double abundance, int occasions) {
        if (heterogeneity == null) {
            return constant(Distributions.logistic(coefficients[1]), abundance, occasions);
        }
        if (heterogeneity.kind() == Heterogeneity.Kind.POISSON) {
            return mixed(
                    poisson(coefficients[1], coefficients[2], heterogeneity.parameter(), occasions),
                    abundance,
                    occasions);
        }
        if (heterogeneity.kind() == Heterogeneity.Kind.DARROCH && coefficients[2] > 0) {
            return mixed(darroch(coefficients[1], coefficients[2], occasions), abundance, occasions);
        }
        return new double[0];
    }

    /** Weights {@code (1 + exp(logit))^t tau^x / x!}; they alternate in sign if tau is negative. */
    private static List<Mass> poisson(double b, double tau, double base, int occasions) {
        double terms = 60 + 3 * Math.abs(tau) * Math.pow(Math.max(1, base), occasions);
        return terms > MOST_POISSON_TERMS
                ? List.of()
                : IntStream.range(0, (int) terms)
                        .mapToObj(x -> {
                            double logit = b + x * Math.log(base);
                            double logWeight = occasions * Distributions.logSum(0, logit)
                                    + (x == 0 ? 0 : x * Math.log(Math.abs(tau)))
                                    - Distributions.logFactorial(x);
                            return new Mass(logit, logWeight, tau < 0 && x % 2 == 1 ? -1 : 1);
                        })
                        .toList();
    }

    /** Expanding {@code (1 + exp(b + x))^t} turns the weighted normal density into a mixture of normals with means {@code k tau}. */
    private static List<Mass> darroch(double b, double tau, int occasions) {
        Distributions.Quadrature rule = Distributions.normalQuadrature(40);
        List<Mass> masses = new ArrayList<>();
        for (int k = 0; k <= occasions; k++) {
            double logShare = Distributions.logChoose(occasions, k) + k * b + tau * k * k / 2;
            for (int i = 0; i < rule.nodes().length; i++) {
                masses.add(new Mass(
                        b + k * tau + Math.sqrt(tau) * rule.nodes()[i], logShare + Math.log(rule.weights()[i]), 1));
            }
        }
        return masses;
    }

    private static double[] mixed(List<Mass> masses, double abundance, int occasions) {
        double largest = masses.stream().mapToDouble(Mass::logWeight).max().orElse(0);
        double[] forecast = new double[OCCASIONS];
        double total = 0;
        for (Mass mass : masses) {
            double weight = mass.sign * Math.exp(mass.logWeight - largest);
            total += weight;
            Vectors.addTo(forecast, weight, constant(Distributions.logistic(mass.logit), abundance, occasions));
        }
        // An alternating series that cancels to rounding, or gives a negative count, forecasts nothing.
        return total > 1e-8 && Arrays.stream(forecast).allMatch(count -> count >= 0)
                ? Vectors.times(1 / total, forecast)
                : new double[0];
    }
}
