package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Require;
import org.recapture.data.Frequencies;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/**
 * The new units of each occasion beside a model's prediction. They are what the abundance is extrapolated from.
 *
 * @param observed the number of units first caught on each occasion, in order
 * @param predicted the numbers that the fitted model expects on the same occasions
 * @param forecast the new units expected on five more occasions; empty unless the model implies a distribution of
 *     capture probabilities (M0, Mb, Mh Poisson, and Mh Darroch with a positive coefficient)
 */
public record FirstCaptureFit(List<Double> observed, List<Double> predicted, List<Double> forecast) {
    private static final double VANISHED = 1e-12;

    /** Refuses a null component. */
    public FirstCaptureFit {
        Require.nonNull(observed, "observed");
        Require.nonNull(predicted, "predicted");
        Require.nonNull(forecast, "forecast");
    }

    /** Pearson's statistic. */
    public double chiSquare() {
        return IntStream.range(0, observed.size())
                .filter(j -> observed.get(j) > 0 || predicted.get(j) > VANISHED)
                .mapToDouble(j -> Math.pow(observed.get(j) - predicted.get(j), 2) / predicted.get(j))
                .sum();
    }

    /** Each occasion's fitted first captures over the units not yet caught. */
    static List<Optional<Estimate>> probabilities(double[] firstCaptures, double abundance) {
        List<Optional<Estimate>> probabilities = new ArrayList<>();
        double waiting = abundance;
        for (double caught : firstCaptures) {
            probabilities.add(
                    waiting > 1e-9 * abundance
                            ? Optional.of(Estimate.of(caught < VANISHED ? 0 : Math.min(1, caught / waiting)))
                            : Optional.empty());
            waiting -= caught;
        }
        return List.copyOf(probabilities);
    }

    static Optional<FirstCaptureFit> of(ClosedFit fit) {
        if (fit.data() instanceof Frequencies
                || fit.hasCovariates()
                || Double.isNaN(fit.goodnessOfFit().kernel())) {
            return Optional.empty();
        }
        return Optional.of(new FirstCaptureFit(
                Vectors.list(fit.data().summary().firstCaptures()),
                Vectors.list(fit.fittedFirstCaptures()),
                fit.status().isEstimable() ? Vectors.list(fit.forecast()) : List.of()));
    }
}
