package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;

/**
 * Mb and Mbh: the first capture changes a unit's capture probability.
 *
 * @param ownFirstOccasion whether the first occasion has a probability of its own, as in Mbh
 */
record BehaviourFamily(boolean ownFirstOccasion) implements Family {
    static final Term MISSES_BEFORE_FIRST =
            Term.ofFirstCapture("b1", first -> first - 1).settled();

    @Override
    public String name(List<String> occasionNames) {
        return ownFirstOccasion ? "Mbh" : "Mb";
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        // k - 1, written so that the trellis need not count.
        Term recaptures = Term.sum(
                "b2",
                List.of(
                        Term.captures("k", 1, occasionNames.size()),
                        Term.firstAfter("1", 0).times(-1)));
        return ownFirstOccasion
                ? List.of(Term.firstAfter("h", 1), MISSES_BEFORE_FIRST, recaptures)
                : List.of(MISSES_BEFORE_FIRST, recaptures);
    }

    @Override
    public boolean hasOwnEstimator() {
        return true;
    }

    @Override
    public int leastOccasions() {
        return ownFirstOccasion ? 3 : 2;
    }

    @Override
    public ClosedFit fit(Specification model) {
        return new BehaviourFit(model, ownFirstOccasion);
    }

    @Override
    public Optional<BiasCorrection> correction(@Nullable Heterogeneity heterogeneity) {
        return Optional.of(BiasCorrection.removal(ownFirstOccasion ? 1 : 0));
    }

    @Override
    public Optional<Family> withCovariates() {
        return equals(ClosedNames.MB) ? Optional.of(new HugginsFamily("Mb", ClosedNames.M0)) : Optional.empty();
    }
}
