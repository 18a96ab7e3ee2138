package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.data.Counts;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.direct.TimeBehaviourModel;

/** Mtb. It is not log-linear, and its terms are those of the Mt inside it. */
final class TimeBehaviourFamily implements Family {
    @Override
    public String name(List<String> occasionNames) {
        return "Mtb";
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return new TimeFamily().terms(occasionNames);
    }

    @Override
    public boolean hasOwnEstimator() {
        return true;
    }

    @Override
    public boolean isLogLinear() {
        return false;
    }

    @Override
    public ClosedFit fit(Specification model) {
        Counts.requireOccasions(model.data().occasions(), 3, Schema.MOST_OCCASIONS, "Mtb");
        return new DirectClosedFit(
                model,
                new TimeBehaviourModel(
                        model.data().summary(),
                        model.schema(),
                        ClosedNames.MB.terms(model.data().occasionNames())));
    }

    @Override
    public Optional<Family> withCovariates() {
        return Optional.of(new HugginsFamily("Mtb", ClosedNames.MT));
    }
}
