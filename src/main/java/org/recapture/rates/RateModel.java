package org.recapture.rates;

import java.util.List;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Warnings;

/** A model of rates whose formulas are bound to a frame: one part for each rate, in the family's order. */
public record RateModel(List<Part> parts) {
    /**
     * One rate's formula.
     *
     * @param warnings about how it was written
     */
    public record Part(String text, RateDesign design, List<String> warnings) {}

    /** Binds a formula to each rate. */
    public static RateModel of(RateFrame frame, List<Rate> rates, List<RateFormula> formulas) {
        return new RateModel(IntStream.range(0, rates.size())
                .mapToObj(i -> frame.resolve(rates.get(i), formulas.get(i)))
                .toList());
    }

    public List<RateDesign> designs() {
        return parts.stream().map(Part::design).toList();
    }

    /** Whether a model of the same rates is a special case of this one. */
    public boolean contains(RateModel other) {
        try {
            return RateDesign.eachContains(designs(), other.designs());
        } catch (InvalidInputException otherCovariates) {
            return false;
        }
    }

    /** Where the model that was fitted is not what its name seems to say. */
    public List<String> warnings() {
        Warnings.Builder warnings = Warnings.builder();

        for (Part part : parts) {
            warnings.addAll(part.warnings);
            warnings.addAll(part.design.warnings());
        }

        return warnings.build().distinct();
    }
}
