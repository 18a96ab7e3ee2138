package org.recapture.rates;

import java.util.List;
import java.util.Optional;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;

/** What a model of rates adds to the shared search: its likelihood, and how its parameters follow from a guess at the rates. */
public interface RateLikelihood extends Likelihood {
    List<Range> ranges();

    double[] start(Guess guess);

    /** How many random starts its size allows; see {@link Peaks#affordableStarts}. */
    int randomStarts();

    /** The same model on a sample of the units, if they are so many that the starts should be tried on that. */
    default Optional<RateLikelihood> sample() {
        return Optional.empty();
    }

    /** Whether the search can afford a climb with each parameter held on its bound. */
    default boolean triesBounds() {
        return false;
    }

    /** Starts that no guess at the rates would give, such as one far out along a ridge. Its profiles use them too. */
    default List<double[]> ownStarts() {
        return List.of();
    }
}
