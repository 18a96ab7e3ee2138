package org.recapture.bayes;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Words;
import org.recapture.stats.Estimate;

/**
 * The posteriors of independent strata, and that of their total, from sums of one draw from each. Medians do not add up.
 *
 * @param <P> the kind of posterior
 * @since 0.2.0
 */
public final class StrataPosterior<P extends Posterior> implements Reportable {
    private static final int SUMS = 100_000;

    private final Map<String, P> strata;
    private final Optional<Estimate> total;

    StrataPosterior(Map<String, P> strata, long seed) {
        BayesModel.require(!strata.isEmpty(), "There are no strata. Give at least one.");
        this.strata = Collections.unmodifiableMap(strata);
        total = strata.values().stream().allMatch(part -> part.abundance().isPresent())
                ? Optional.of(sum(strata.values(), new SplittableRandom(seed)))
                : Optional.empty();
    }

    private static Estimate sum(Collection<? extends Posterior> parts, SplittableRandom random) {
        double[] sums = new double[SUMS];
        for (Posterior part : parts) {
            DoubleUnaryOperator sampler = part.sampler();
            Arrays.setAll(sums, i -> sums[i] + sampler.applyAsDouble(random.nextDouble()));
        }
        Arrays.sort(sums);
        return Posterior.summary(share -> Posterior.ofSorted(sums, share), DoubleBuffer.wrap(sums));
    }

    /** Each stratum's own posterior, by its name. */
    public Map<String, P> strata() {
        return strata;
    }

    /** The median of the total, with equal-tailed limits; empty if a stratum has no estimate. */
    public Optional<Estimate> total() {
        return total;
    }

    /** The strata's warnings about the prior or the chains, which hold for the total too. */
    public List<String> warnings(double level) {
        List<String> doubtful = strata.entrySet().stream()
                .filter(part ->
                        total.isPresent() && !part.getValue().doubts(level).isEmpty())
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
