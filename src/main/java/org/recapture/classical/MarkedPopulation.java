package org.recapture.classical;

import java.util.List;
import java.util.Optional;
import org.recapture.data.Census;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/**
 * The Jolly-Seber algebra: from the marked animals M and all animals N on each occasion to survival, arrivals and their
 * variances. The methods that use it differ in how they estimate M and N. Indices start at 0, and NaN is undefined.
 */
final class MarkedPopulation {
    final int occasions;
    final double[] n;
    final double[] m;
    final double[] released;
    final double[] marked;
    final double[] markedVariance;
    final double[] size;

    MarkedPopulation(Census census, double[] marked, double[] markedVariance, double[] size) {
        occasions = census.occasions();
        n = census.caught();
        m = census.recaptured();
        released = census.released();
        this.marked = inner(marked, 0);
        this.markedVariance = inner(markedVariance, 0);
        this.size = inner(size, Values.NONE);
    }

    private double[] inner(double[] values, double first) {
        return Vectors.of(occasions, i -> i == 0 ? first : i == occasions - 1 ? Values.NONE : values[i]);
    }

    /** Jolly's estimates for {@code added} = 0, and Seber's bias-adjusted ones for 1. */
    static MarkedPopulation jollySeber(Census census, int added) {
        int k = census.occasions();
        double[] n = census.caught();
        double[] m = census.recaptured();
        double[] released = census.released();
        double[] r = census.seenAgain();
        double[] z = census.missed();
        double[] marked = Vectors.of(k, i -> m[i] + Values.over((released[i] + added) * z[i], r[i] + added));
        double[] variance = Vectors.of(
                k,
                i -> (marked[i] - m[i])
                        * (marked[i] - m[i] + released[i])
                        * (Values.over(1, r[i]) - Values.over(1, released[i])));
        double[] fraction = markedFraction(census, added);
        return new MarkedPopulation(
                census,
                marked,
                variance,
                Vectors.of(k, i -> marked[i] == 0 ? Values.NONE : Math.max(n[i], Values.over(marked[i], fraction[i]))));
    }

    static double[] markedFraction(Census census, int added) {
        double[] n = census.caught();
        double[] m = census.recaptured();
        return Vectors.of(n.length, i -> i == 0 ? Values.NONE : Values.over(m[i] + added, n[i] + added));
    }

    double markedAfter(int i) {
        return marked[i] - m[i] + released[i];
    }

    double sizeAfter(int i) {
        return size[i] - n[i] + released[i];
    }

    double survival(int i) {
        return Values.over(marked[i + 1], markedAfter(i));
    }

    double arrivals(int i) {
        return size[i + 1] - survival(i) * sizeAfter(i);
    }

    /** The variance of N for a known M. */
    double h(int i) {
        return Values.over((size[i] - n[i]) * (size[i] - marked[i]), m[i]);
    }

    double leverage(int i) {
        return Values.over(released[i] * (size[i] - marked[i]), marked[i] * markedAfter(i));
    }

    /** The error about the fraction that really survives. */
    double realisedSurvivalVariance(int i) {
        return Math.pow(survival(i), 2)
                * (relativeVariance(i + 1) + Values.over(markedVariance[i], Math.pow(markedAfter(i), 2)));
    }

    double survivalVariance(int i) {
        return realisedSurvivalVariance(i) + Values.over(survival(i) * (1 - survival(i)), markedAfter(i));
    }

    double arrivalsVariance(int i) {
        double phi = survival(i);
        double b = arrivals(i);
        return b * b * relativeVariance(i + 1)
                + Math.pow(phi * leverage(i), 2) * markedVariance[i]
                + Values.over(
                        (size[i] - n[i]) * (size[i + 1] - b) * (size[i] - marked[i]) * (1 - phi),
                        size[i] * markedAfter(i))
                + h(i + 1)
                + phi * phi * h(i);
    }

    private double relativeVariance(int i) {
        return Values.over(markedVariance[i], marked[i] * marked[i]);
    }

    List<Optional<Estimate>> markedEstimates() {
        return Values.wald(occasions, i -> i == 0 ? Values.NONE : marked[i], i -> markedVariance[i]);
    }
}
