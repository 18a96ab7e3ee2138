package org.recapture.richness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.stats.Estimate;

/**
 * The number of species, from how many were seen once, twice and so on. In histories each unit is a species, and its
 * count is the number of occasions on which it was seen; Chao1 is then the estimator known as Chao2. Immutable.
 */
public final class Richness implements Reportable {
    private final Frequencies counts;

    /** The sampling units: individuals for frequencies, and occasions for histories. */
    private final double units;

    private Richness(Frequencies counts) {
        this.counts = counts;
        if (counts.captured() == 0) {
            throw new InvalidInputException("The sample is empty. At least one species must have an individual.");
        }
        units = counts.hasOccasions() ? counts.occasions() : sampleSize();
    }

    /** From any data that give the number of times that each species was seen. */
    public static Richness of(CaptureData data) {
        Require.nonNull(data, "data");
        return new Richness(data.frequencies());
    }

    /** The number of species seen. */
    public double observed() {
        return counts.captured();
    }

    /** The number of individuals, or of sightings, in the sample. */
    public double sampleSize() {
        return counts.sum(k -> k);
    }

    /** Chao's (1984) lower bound, in its bias-corrected form if no species was seen exactly twice. */
    public Estimate chao1() {
        double a = (units - 1) / units;
        double f1 = counts.units(1);
        double f2 = counts.units(2);
        if (f2 > 0) {
            double r = f1 / f2;
            return estimate(
                    observed() + a * f1 * r / 2,
                    f2 * (a * r * r / 2 + a * a * Math.pow(r, 3) + a * a * Math.pow(r, 4) / 4));
        }
        double unseen = a * f1 * (f1 - 1) / 2;
        return estimate(
                observed() + unseen,
                unseen
                        + a * a * f1 * Math.pow(2 * f1 - 1, 2) / 4
                        - a * a * Math.pow(f1, 4) / (4 * (observed() + unseen)));
    }

    /** The first-order jackknife, which adds nearly one unseen species for each that was seen once. */
    public Estimate jackknife1() {
        return jackknife(1 + (units - 1) / units, 1);
    }

    /** The second-order jackknife, which also uses the species seen twice. It has less bias and more variance. */
    public Estimate jackknife2() {
        return units < 2
                ? Estimate.of(observed())
                : jackknife(1 + (2 * units - 3) / units, 1 - (units - 2) * (units - 2) / (units * (units - 1)));
    }

    private Estimate jackknife(double singles, double doubles) {
        IntToDoubleFunction weight = k -> k == 1 ? singles : k == 2 ? doubles : 1;
        double size = counts.sum(weight);
        return estimate(size, counts.sum(k -> Math.pow(weight.applyAsDouble(k), 2)) - size);
    }

    private Estimate estimate(double size, double variance) {
        return size <= observed()
                ? Estimate.of(observed())
                : Estimate.ofAbundance(size, Math.sqrt(variance), observed());
    }

    /**
     * Prieto's (2000) estimates, for a sample drawn without replacement from a known number of individuals.
     *
     * @throws InvalidInputException if the population is smaller than the sample
     */
    public PrietoEstimates withPopulation(double individuals) {
        if (!(individuals >= sampleSize() && Double.isFinite(individuals))) {
            throw new InvalidInputException("The population is " + Words.number(individuals)
                    + ", but the sample alone has " + Words.number(sampleSize()) + " individuals. Give at least that.");
        }
        return PrietoEstimates.of(counts, individuals);
    }

    /** Says if too few species were seen once, or none twice, for the estimates to be trusted. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (Stream.of(chao1(), jackknife1(), jackknife2()).anyMatch(size -> Double.isNaN(size.stderr()))) {
            warnings.add(
                    "Too few species were seen just once to suggest unseen ones, so an estimate is held at the number observed and has no standard error.");
        }
        if (counts.mostCaptures() == 1) {
            warnings.add(
                    "No species was seen twice, so the sample sets no upper bound and every estimate may be far too low.");
        }
        return List.copyOf(warnings);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
