package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.History;

/** The histories that a fit leaves out: by their number of captures, one by one, or by a user's test. */
@Internal
public record Exclusion(
        Set<Integer> captures,
        Set<History> histories,
        @Nullable Predicate<History> test) {
    public static final Exclusion NONE = new Exclusion(Set.of(), Set.of(), null);

    public Exclusion plusCaptures(int... more) {
        Set<Integer> all = new TreeSet<>(captures);
        Arrays.stream(more).forEach(all::add);
        return new Exclusion(Collections.unmodifiableSet(all), histories, test);
    }

    public Exclusion plusHistories(History... more) {
        Set<History> all = new TreeSet<>(histories);
        all.addAll(List.of(more));
        return new Exclusion(captures, Collections.unmodifiableSet(all), test);
    }

    public Exclusion plus(Predicate<History> more) {
        return new Exclusion(captures, histories, test == null ? more : test.or(more));
    }

    public boolean isEmpty() {
        return captures.isEmpty() && histories.isEmpty() && test == null;
    }

    public boolean covers(History history) {
        return !isEmpty()
                && (captures.contains(history.captures())
                        || histories.contains(history)
                        || (test != null && test.test(history)));
    }

    /** With the test's present verdicts on the histories of some occasions. */
    Exclusion frozen(int occasions) {
        if (test == null || test instanceof Listed) {
            return this;
        }
        Schema.requireDense(occasions, 1);
        BitSet covered = new BitSet();
        History.all(occasions).stream().filter(test).forEach(history -> covered.set(history.index()));
        return new Exclusion(captures, histories, new Listed(covered));
    }

    private record Listed(BitSet covered) implements Predicate<History> {
        @Override
        public boolean test(History history) {
            return covered.get(history.index());
        }
    }

    /** What is left out, for a model's name; empty if nothing is. */
    public String description() {
        List<String> parts = new ArrayList<>();
        if (!captures.isEmpty()) {
            parts.add(Words.and(captures.stream().map(Object::toString).toList()) + " captures");
        }
        histories.forEach(history -> parts.add(history.toString()));
        if (test != null) {
            parts.add("chosen histories");
        }
        return parts.isEmpty() ? "" : "without " + Words.list(parts);
    }

    void check(int occasions) {
        for (int count : captures) {
            if (count < 1 || count > occasions) {
                throw new InvalidInputException("No history has " + count
                        + " captures, so they cannot be excluded. Choose from 1 to " + occasions + ".");
            }
        }
        for (History history : histories) {
            if (history.occasions() != occasions || history.captures() == 0) {
                throw new InvalidInputException("The history " + Words.quote(history.toString())
                        + " cannot be excluded. Give " + occasions + " digits, at least one of them 1.");
            }
        }
    }
}
