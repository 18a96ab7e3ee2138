package org.recapture.formula;

import java.util.List;

/**
 * A variable with the meaning of each name that it reads.
 *
 * @param variable with each name spelt as its meaning's
 */
public record Resolved(Variable variable, List<Meaning> meanings) {
    /** Whether all its names are of one kind. */
    public boolean isOf(Meaning.Kind kind) {
        return meanings.stream().allMatch(meaning -> meaning.kind() == kind);
    }

    public boolean reads(Meaning.Kind kind) {
        return meanings.stream().anyMatch(meaning -> meaning.kind() == kind);
    }

    /** Whether it reads one of the formula's own words. */
    public boolean readsWord(String word) {
        return meanings.stream()
                .anyMatch(meaning ->
                        meaning.kind() == Meaning.Kind.WORD && meaning.name().equals(word));
    }

    @Override
    public String toString() {
        return variable.toString();
    }
}
