package org.recapture.richness;

import java.util.function.DoubleUnaryOperator;
import org.recapture.data.Frequencies;
import org.recapture.stats.Estimate;
import org.recapture.stats.Roots;

/**
 * Prieto's S1 to S4, of which the first three are Haas and Stokes's (1998). They have no variance. All are nearly
 * unbiased when species are equally common and too low otherwise, S3 least so.
 *
 * @param population the number of individuals that they assume
 * @param squaredCv the squared coefficient of variation of the species' sizes, which S3 uses
 * @param s1 the species seen over the estimated coverage of the sample
 * @param s2 the number of equally common species of which as many would be expected to be seen
 * @param s3 S1 with a correction for the variation in the species' sizes
 * @param s4 the root of Prieto's equation 13, with every species given the mean size
 */
public record PrietoEstimates(
        double population, Estimate squaredCv, Estimate s1, Estimate s2, Estimate s3, Estimate s4) {
    static PrietoEstimates of(Frequencies counts, double population) {
        double observed = counts.captured();
        double n = counts.sum(k -> k);
        double q = n / population;
        double c = (1 - q) * counts.units(1) / n;
        double s1 = observed / (1 - c);
        double g = Math.max(0, s1 * counts.sum(k -> k * (k - 1.0)) / (n * n) + s1 / population - 1);
        if (q == 1 || observed == n) {
            Estimate exact = Estimate.of(q == 1 ? observed : population);
            return new PrietoEstimates(population, Estimate.of(g), exact, exact, exact, exact);
        }
        DoubleUnaryOperator expectedSeen = species -> -species * Math.expm1(population / species * Math.log1p(-q));
        double s2 = root(species -> expectedSeen.applyAsDouble(species) - observed, observed, population);
        double s3 = Math.min(
                observed + population - n, (observed - counts.units(1) * (1 - q) * Math.log1p(-q) * g / q) / (1 - c));
        double s4 = root(
                species -> species - observed - c * species * expectedSeen.applyAsDouble(species) / observed,
                observed,
                population);
        return new PrietoEstimates(
                population, Estimate.of(g), Estimate.of(s1), Estimate.of(s2), Estimate.of(s3), Estimate.of(s4));
    }

    // In a large sample the root is the number observed, to rounding.
    private static double root(DoubleUnaryOperator rising, double observed, double population) {
        return rising.applyAsDouble(observed) >= 0
                ? observed
                : rising.applyAsDouble(population) <= 0 ? population : Roots.between(rising, observed, population);
    }
}
