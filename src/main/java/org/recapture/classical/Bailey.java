package org.recapture.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.stats.Estimate;

/**
 * Bailey's triple catch. The middle abundance and the first survival are Seber's; the rest assumes constant rates over
 * the two intervals, and has no error.
 *
 * @param markedAbundance by occasion, the marked animals present just before it
 * @param abundance by occasion, all the animals present
 * @param survival by interval, the share of the animals at its start that is still present at its end
 * @param gain by interval, the share of the population at its end that arrived during it
 * @param warnings why values are missing, or should not be trusted
 */
public record Bailey(
        List<Optional<Estimate>> markedAbundance,
        List<Optional<Estimate>> abundance,
        List<Optional<Estimate>> survival,
        List<Optional<Estimate>> gain,
        List<String> warnings)
        implements Reportable {
    /** How the gain is estimated. */
    public enum Variant {
        /** From the marked fractions of the second and third samples. This is the default. */
        CORRECTED,
        /** The formula of Begon's worked example, which overstates the gain. */
        BEGON
    }

    /** From data with exactly three occasions, with the corrected gain. */
    public static Bailey of(CaptureData data) {
        return of(data, Variant.CORRECTED);
    }

    /** From data with exactly three occasions, with a choice of formula for the gain. */
    public static Bailey of(CaptureData data, Variant variant) {
        Require.nonNull(data, "data");
        Require.nonNull(variant, "variant");
        Census census = Values.census(data, 3, 3, "Bailey's triple catch");
        JollySeber seber = JollySeber.of(census);
        MarkedPopulation p = MarkedPopulation.jollySeber(census, 1);
        double[] times = census.times();
        double ratio = (times[2] - times[1]) / (times[1] - times[0]);
        double secondOld = variant == Variant.CORRECTED
                ? Values.over(p.sizeAfter(1) * MarkedPopulation.markedFraction(census, 1)[2], p.markedAfter(1))
                : Values.over((census.missed()[1] + 1) * p.n[1], (p.n[2] + 1) * p.m[1]);
        double firstOld = Math.pow(secondOld, 1 / ratio);
        double secondSurvival = Math.pow(p.survival(0), ratio);
        List<String> warnings = new ArrayList<>(seber.warnings());
        if (variant == Variant.BEGON) {
            warnings.add(
                    "Begon's formula overstates the gain: in a closed population it estimates the capture probability, not 0. Use it only to reproduce his example.");
        }
        if (secondOld > 1) {
            warnings.add("The gain is negative, which sampling error allows when it is small.");
        }
        return new Bailey(
                seber.markedAbundance(),
                List.of(
                        Values.plain(Values.over(firstOld * p.size[1], p.survival(0))),
                        seber.abundance().get(1),
                        Values.plain(Values.over(p.sizeAfter(1) * secondSurvival, secondOld))),
                List.of(seber.survival().get(0), Values.plain(secondSurvival)),
                List.of(Values.plain(1 - firstOld), Values.plain(1 - secondOld)),
                census.spacing().warnings().plus(warnings));
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
