package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.CovariateFormula;
import org.recapture.design.Formula;
import org.recapture.design.Term;

/**
 * What a closed model says of covariates.
 *
 * @param formula what follows the model's name; empty if nothing does
 */
record CovariateTerms(String formula, OccasionCovariates byOccasion, List<String> subgroups) {
    static final CovariateTerms NONE = new CovariateTerms("", OccasionCovariates.none(), List.of());

    /** The names in the model's formulas. */
    List<String> variables(Family family) {
        return Stream.of(
                        family instanceof InteractionFamily written && written.isFormula() ? written.text() : "",
                        formula)
                .filter(text -> !text.isEmpty())
                .flatMap(text -> Formula.variables(text, CovariateFormula.EXAMPLE).stream())
                .map(Formula.Variable::name)
                .distinct()
                .toList();
    }

    /** The family's formula, if it names more than the data's occasions. */
    static Optional<String> wholeFormula(Family family, CaptureData data) {
        return family instanceof InteractionFamily written
                        && written.isFormula()
                        && CovariateFormula.isNeeded(
                                written.text(), data instanceof Frequencies ? List.of() : data.occasionNames())
                ? Optional.of(written.text())
                : Optional.empty();
    }

    /** The model's columns: those of its name or formula, its heterogeneity, and what follows. */
    List<Term> columns(
            Family family, Supplier<List<Term>> named, List<Term> heterogeneity, CaptureData data, int occasions) {
        Optional<String> whole = wholeFormula(family, data);
        List<Term> own = new ArrayList<>(whole.isPresent() ? List.of() : named.get());
        own.addAll(heterogeneity);
        if (whole.isEmpty() && formula.isEmpty()) {
            return own;
        }
        CovariateFormula reader = new CovariateFormula(data, occasions, byOccasion, own);
        whole.ifPresent(text -> own.addAll(0, reader.afterTilde(text)));
        own.addAll(formula.isEmpty() ? List.of() : reader.afterName(formula));
        return reader.withoutReferences(own);
    }
}
