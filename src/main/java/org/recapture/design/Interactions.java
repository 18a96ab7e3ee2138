package org.recapture.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.formula.Formula;
import org.recapture.formula.Resolved;
import org.recapture.formula.Terms;
import org.recapture.formula.Variable;
import org.recapture.formula.Vocabulary;

/** Sets of occasions as model terms, and the ways to name an occasion. */
@Internal
public final class Interactions {
    /** Orders sets of one size by their first differing occasion. */
    static final Comparator<BitSet> IN_ORDER =
            (a, b) -> Arrays.compare(a.stream().toArray(), b.stream().toArray());

    private Interactions() {}

    /** The products of the sets' occasions, main effects first. */
    public static List<Term> terms(Collection<BitSet> sets, List<String> names) {
        return sets.stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality).thenComparing(IN_ORDER))
                .map(set -> Term.caughtOn(label(set, names), set.stream().toArray()))
                .toList();
    }

    /** The occasions' names joined by colons. */
    public static String label(BitSet set, List<String> names) {
        return set.stream().mapToObj(occasion -> names.get(occasion - 1)).collect(Collectors.joining(":"));
    }

    /** The occasion with this name, in any letter case, or else the one numbered c1..ct. */
    static int occasion(String name, List<String> names) {
        return Vocabulary.ofOccasions(names).get(name).place() + 1;
    }

    /** The same, or empty if there is none. */
    public static OptionalInt find(String name, List<String> names) {
        return Vocabulary.ofOccasions(names).find(name).stream()
                .mapToInt(occasion -> occasion.place() + 1)
                .findFirst();
    }

    /** The sets of occasions in a formula that names nothing else. */
    public static List<BitSet> sets(Formula formula, List<String> names) {
        return withIntercept(formula, Vocabulary.ofOccasions(names)).products().stream()
                .map(Interactions::occasionsOf)
                .toList();
    }

    /** The terms of a closed model's formula, which must keep its intercept. */
    public static Terms withIntercept(Formula formula, Vocabulary vocabulary) {
        Terms terms = formula.resolve(vocabulary);
        if (!terms.intercept()) {
            throw new InvalidInputException("The formula " + Words.quote(formula.toString())
                    + " removes the intercept, which carries the unseen count. Leave out its 0 or - 1.");
        }
        return terms;
    }

    /** The occasions, from 1, of variables that are all occasions. */
    public static BitSet occasionsOf(List<Resolved> variables) {
        BitSet set = new BitSet();
        for (Resolved variable : variables) {
            if (!(variable.variable() instanceof Variable.Plain)) {
                throw new InvalidInputException(
                        variable
                                + " is a function of an occasion, which is only 0 or 1. Name the occasion alone, or multiply it as in c1:c2.");
            }
            set.set(variable.meanings().get(0).place() + 1);
        }
        return set;
    }
}
