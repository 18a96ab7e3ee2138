package org.recapture.formula;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.OccasionCovariates;

/**
 * A formula whose names have their meanings, multiplied out.
 *
 * @param products each term's variables, in the order that the terms were written; the intercept is not among them
 * @param warnings where the formula may not mean what its writer did
 */
public record Terms(List<List<Resolved>> products, boolean intercept, List<String> warnings) {
    /** The different variables that are in some term. */
    public List<Resolved> variables() {
        return products.stream().flatMap(List::stream).distinct().toList();
    }

    /** The model that is left without every term that has a variable. */
    public Terms without(Resolved variable) {
        return new Terms(
                products.stream().filter(term -> !term.contains(variable)).toList(), intercept, List.of());
    }

    /** Whether each term of another formula is one of these, which makes its model a special case. */
    public boolean includes(Terms other) {
        Set<Set<Resolved>> own = products.stream().map(Set::copyOf).collect(Collectors.toSet());
        return (intercept || !other.intercept)
                && other.products.stream().map(Set::copyOf).allMatch(own::contains);
    }

    /** A term as a formula writes it. */
    public static String written(List<Resolved> term) {
        return term.stream().map(Resolved::toString).collect(Collectors.joining(":"));
    }

    /** The warning for terms that add no column to those before them, so that a model's name promises nothing that was not fitted. */
    public static List<String> notFitted(List<String> terms) {
        if (terms.isEmpty()) {
            return List.of();
        }
        return List.of("Left out, because in these data they are constant or depend on earlier columns: "
                + Words.list(terms) + ".");
    }

    /** The warnings about the formula, and the reader's doubts about the occasion covariates that it names. */
    public Warnings warningsWith(OccasionCovariates byOccasion) {
        Warnings.Builder all = Warnings.builder().addAll(warnings);
        for (Resolved variable : variables()) {
            for (Meaning meaning : variable.meanings()) {
                if (meaning.kind() == Meaning.Kind.OCCASION_COVARIATE) {
                    all.addAll(byOccasion.doubts(meaning.name()));
                }
            }
        }
        return all.build();
    }
}
