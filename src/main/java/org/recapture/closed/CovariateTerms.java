package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.covariates.ClosedFormula;
import org.recapture.data.OccasionCovariates;
import org.recapture.formula.Formula;

/**
 * What a closed model says of covariates.
 *
 * @param formula what follows the model's name
 */
record CovariateTerms(Optional<Formula> formula, OccasionCovariates byOccasion, List<String> subgroups) {
    static final CovariateTerms NONE = new CovariateTerms(Optional.empty(), OccasionCovariates.none(), List.of());

    /** The same with more terms after the name. */
    CovariateTerms plus(String more) {
        Formula added = Formula.parse(more, ClosedFormula.EXAMPLE);
        Formula whole = formula.map(before -> Formula.parse(before + " + " + added, ClosedFormula.EXAMPLE))
                .orElse(added);
        return new CovariateTerms(Optional.of(whole), byOccasion, subgroups);
    }
}
