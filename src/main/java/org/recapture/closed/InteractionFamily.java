package org.recapture.closed;

import java.util.List;
import org.recapture.Words;
import org.recapture.design.Formula;
import org.recapture.design.Hierarchy;
import org.recapture.design.Interactions;
import org.recapture.design.Term;
import org.recapture.design.TermShapes;

/** Products of occasions, written as a hierarchical name or as a formula. */
record InteractionFamily(String text) implements Family {
    boolean isFormula() {
        return text.startsWith("~");
    }

    @Override
    public String name(List<String> occasionNames) {
        return isFormula() || occasionNames.isEmpty()
                ? text
                : Hierarchy.name(Hierarchy.parseModel(text, occasionNames), occasionNames.size());
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return Interactions.terms(
                isFormula() ? Formula.parse(text, occasionNames) : Hierarchy.parseModel(text, occasionNames),
                occasionNames);
    }

    @Override
    public List<String> remarks(Specification model) {
        List<Integer> missing = TermShapes.occasionsWithoutMainEffect(model.schema());
        return missing.isEmpty() || model.extended() || model.design().lineage().isEdited()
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
