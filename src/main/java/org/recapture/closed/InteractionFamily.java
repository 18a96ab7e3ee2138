package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.Words;
import org.recapture.covariates.ClosedFormula;
import org.recapture.design.Hierarchy;
import org.recapture.design.Interactions;
import org.recapture.design.Term;
import org.recapture.design.TermShapes;
import org.recapture.formula.Formula;

/** Products of occasions, written as a hierarchical name or as a formula. */
record InteractionFamily(String text, Optional<Formula> formula) implements Family {
    static InteractionFamily of(String text) {
        return new InteractionFamily(
                text,
                text.startsWith("~") ? Optional.of(Formula.parse(text, ClosedFormula.EXAMPLE)) : Optional.empty());
    }

    @Override
    public String name(List<String> occasionNames) {
        return formula.isPresent() || occasionNames.isEmpty()
                ? text
                : Hierarchy.name(Hierarchy.parseModel(text, occasionNames), occasionNames.size());
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return Interactions.terms(
                formula.isPresent()
                        ? Interactions.sets(formula.get(), occasionNames)
                        : Hierarchy.parseModel(text, occasionNames),
                occasionNames);
    }

    @Override
    public List<String> remarks(Specification model) {
        List<Integer> missing = TermShapes.occasionsWithoutMainEffect(model.schema());
        return missing.isEmpty() || model.extended() || model.design().edits().isEdited()
                ? List.of()
                : List.of("The model has no main effect for "
                        + Words.list(missing.stream()
                                .map(j -> model.data().occasionNames().get(j - 1))
                                .toList())
                        + ", which fixes the odds of capture there at 1. Add them unless you mean that.");
    }

    @Override
    public boolean hasInteractions() {
        return true;
    }
}
