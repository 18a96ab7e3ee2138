package org.recapture.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;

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
        return find(name, names)
                .orElseThrow(() -> new InvalidInputException("There is no occasion " + Words.quote(name) + "."
                        + Words.didYouMean(name, names) + " Choose from " + Words.list(names) + "."));
    }

    public static OptionalInt find(String name, List<String> names) {
        List<Predicate<String>> tests = List.of(name::equals, name::equalsIgnoreCase);
        for (Predicate<String> test : tests) {
            int[] found = IntStream.rangeClosed(1, names.size())
                    .filter(j -> test.test(names.get(j - 1)))
                    .toArray();
            if (found.length > 1) {
                throw new InvalidInputException("Several occasions are named " + Words.quote(name) + ". Write c"
                        + found[0] + " or c" + found[1] + ".");
            }
            if (found.length == 1) {
                return OptionalInt.of(found[0]);
            }
        }
        if (name.matches("[cC][1-9]\\d{0,5}") && Integer.parseInt(name.substring(1)) <= names.size()) {
            return OptionalInt.of(Integer.parseInt(name.substring(1)));
        }
        return OptionalInt.empty();
    }

    static BitSet single(int occasion) {
        BitSet set = new BitSet();
        set.set(occasion);
        return set;
    }
}
