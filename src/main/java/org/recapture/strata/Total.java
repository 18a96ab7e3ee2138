package org.recapture.strata;

import java.util.List;
import java.util.Optional;
import org.recapture.data.CrossedStrata;
import org.recapture.stats.Estimate;

/**
 * The sum of some strata's abundances.
 *
 * @since 0.3.0
 */
public final class Total {
    private final String name;
    private final List<String> strata;
    private final List<String> leftOut;
    private final double captured;
    private final double partialCaptured;

    /** That of the strata that have an estimate. */
    private final Optional<Estimate> sum;

    Total(String name, List<Totals.Stratum> members, Totals.Adder adder) {
        this.name = name;
        List<Totals.Stratum> estimated = members.stream()
                .filter(member -> member.abundance().isPresent())
                .toList();
        strata = members.stream().map(Totals.Stratum::name).toList();
        leftOut = members.stream()
                .filter(member -> member.abundance().isEmpty())
                .map(Totals.Stratum::name)
                .toList();
        captured = members.stream().mapToDouble(Totals.Stratum::captured).sum();
        partialCaptured =
                estimated.stream().mapToDouble(Totals.Stratum::captured).sum();
        sum = estimated.isEmpty() ? Optional.empty() : Optional.of(adder.sum(estimated));
    }

    /** Such as {@code region = north}; empty for the total of all strata. */
    public String name() {
        return name;
    }

    /** The names of its strata. */
    public List<String> strata() {
        return strata;
    }

    /** The number of units seen in all of them. */
    public double captured() {
        return captured;
    }

    /** Empty unless every one of its strata has an estimate. */
    public Optional<Estimate> abundance() {
        return leftOut.isEmpty() ? sum : Optional.empty();
    }

    /** If only some of its strata have an estimate, the sum of those. It says nothing of the others. */
    public Optional<Estimate> partialAbundance() {
        return leftOut.isEmpty() ? Optional.empty() : sum;
    }

    /** The number of units seen in the strata that have an estimate. */
    public double partialCaptured() {
        return partialCaptured;
    }

    /** The names of the strata that have no estimate. */
    public List<String> leftOut() {
        return leftOut;
    }

    /** Its name and its estimate. */
    @Override
    public String toString() {
        return (name.isEmpty() ? "total" : name) + ": "
                + abundance().map(Estimate::toString).orElse("no estimate for " + CrossedStrata.listed(leftOut));
    }
}
