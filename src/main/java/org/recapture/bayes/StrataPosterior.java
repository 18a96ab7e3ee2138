package org.recapture.bayes;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.CrossedStrata;
import org.recapture.stats.Estimate;
import org.recapture.strata.Totals;

/**
 * The posteriors of independent strata, and that of their total, from sums of one draw from each. Medians do not add up.
 *
 * @param <P> the kind of posterior
 * @since 0.2.0
 */
public final class StrataPosterior<P extends Posterior> implements Reportable {
    private static final int SUMS = 100_000;

    private final Map<String, P> strata;
    private final Totals totals;

    /** The posteriors are those of the strata that have a unit. */
    StrataPosterior(CrossedStrata crossed, Map<String, P> strata, long seed) {
        this.strata = Collections.unmodifiableMap(strata);
        List<Totals.Stratum> results = strata.entrySet().stream()
                .map(part -> new Totals.Stratum(
                        part.getKey(),
                        part.getValue().data().captured(),
                        part.getValue().abundance()))
                .toList();
        totals = new Totals(
                crossed,
                results,
                members -> sum(
                        members.stream()
                                .map(member -> strata.get(member.name()))
                                .toList(),
                        seed));
    }

    private static Estimate sum(List<? extends Posterior> parts, long seed) {
        if (parts.size() == 1) {
            return parts.get(0).abundance().orElseThrow();
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[] sums = new double[SUMS];
        for (Posterior part : parts) {
            Steps.check();
            DoubleUnaryOperator sampler = part.sampler();
            Arrays.setAll(sums, i -> sums[i] + sampler.applyAsDouble(random.nextDouble()));
        }
        return Posterior.ofDraws(sums);
    }

    /** The own posterior of each stratum that has a unit, by its name. */
    public Map<String, P> strata() {
        return strata;
    }

    /** The median of the total, with equal-tailed limits; empty if a stratum has no estimate. */
    public Optional<Estimate> total() {
        return totals.whole().abundance();
    }

    /**
     * That total with any partial one, and the subtotals.
     *
     * @since 0.3.0
     */
    public Totals totals() {
        return totals;
    }

    /** The strata's warnings about the prior or the chains, which hold for the total too. */
    public List<String> warnings(double level) {
        List<String> doubtful = strata.entrySet().stream()
                .filter(part -> part.getValue().abundance().isPresent()
                        && !part.getValue().doubts(level).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        return doubtful.isEmpty()
                ? List.of()
                : List.of("The total is in doubt too: in " + Words.list(doubtful)
                        + (strata.values().iterator().next() instanceof GraphPosterior
                                ? " the limits rest on the prior."
                                : " the chains did not converge."));
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
