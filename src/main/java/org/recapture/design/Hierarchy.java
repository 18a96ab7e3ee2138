package org.recapture.design;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.formula.Formula;

/**
 * The bracket names of hierarchical models, such as {@code [12,3,4]}: each listed set of occasions and all its subsets.
 * Colons part the members of a set where digits would be ambiguous, as in {@code [1:12,2]}, or where they are names.
 */
@Internal
public final class Hierarchy {
    private static final int MOST_DIGIT_LISTS = 9;

    private Hierarchy() {}

    /** The sets that the text lists, with all their subsets. The brackets are optional. */
    public static Set<BitSet> parse(String text, List<String> names) {
        String inner = text.strip().replaceFirst("^\\[(.*)]$", "$1");
        Set<BitSet> sets = new HashSet<>();
        for (String word : inner.split(",", -1)) {
            addSubsets(parseSet(word.strip(), text, names), sets);
        }
        return sets;
    }

    /** The same for a whole model. With ten lists or more, 12 is one list, so a name that leaves lists out is refused as a likely slip. */
    public static Set<BitSet> parseModel(String text, List<String> names) {
        Set<BitSet> sets = parse(text, names);
        if (names.size() > MOST_DIGIT_LISTS && !text.contains(":") && sets.size() < names.size()) {
            throw new InvalidInputException("The model " + Words.quote(text) + " is ambiguous with " + names.size()
                    + " lists. Name every list and write interactions with colons, as in [1:2,3,...," + names.size()
                    + "], or use a formula such as ~ . + c1:c2.");
        }
        return sets;
    }

    private static BitSet parseSet(String word, String text, List<String> names) {
        boolean digits = word.matches("\\d+") && names.size() <= MOST_DIGIT_LISTS;
        BitSet set = new BitSet();
        for (String part : word.split(digits ? "(?<=.)(?=.)" : ":", -1)) {
            String member = part.strip();
            if (member.isEmpty()) {
                throw new InvalidInputException(
                        "The model " + Words.quote(text) + " has an empty term. Write it like [12,3,4].");
            }
            int occasion = member.matches("\\d{1,9}") ? Integer.parseInt(member) : Interactions.occasion(member, names);
            if (occasion < 1 || occasion > names.size() || set.get(occasion)) {
                throw new InvalidInputException("The term " + Words.quote(word) + " in " + Words.quote(text)
                        + " must name different lists from 1 to " + names.size()
                        + (names.size() > MOST_DIGIT_LISTS ? ", with colons between them, as in 1:2." : ", as in 12."));
            }
            set.set(occasion);
        }
        return set;
    }

    private static void addSubsets(BitSet set, Set<BitSet> sets) {
        if (set.isEmpty() || !sets.add(set)) {
            return;
        }
        if (sets.size() > Formula.MOST_TERMS) {
            throw Formula.tooManyTerms();
        }
        set.stream().forEach(occasion -> {
            BitSet smaller = (BitSet) set.clone();
            smaller.clear(occasion);
            addSubsets(smaller, sets);
        });
    }

    /** The maximal sets by number, longest first and then in order: {@code [234,12,14]}. */
    public static String name(Collection<BitSet> sets, int lists) {
        String joint = lists > MOST_DIGIT_LISTS ? ":" : "";
        return maximal(sets)
                .map(set -> set.stream().mapToObj(Integer::toString).collect(Collectors.joining(joint)))
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** The same with the lists' own names: {@code police:hospital, church}. */
    public static String describe(Collection<BitSet> sets, List<String> names) {
        return maximal(sets).map(set -> Interactions.label(set, names)).collect(Collectors.joining(", "));
    }

    private static Stream<BitSet> maximal(Collection<BitSet> sets) {
        return sets.stream()
                .filter(set -> sets.stream()
                        .noneMatch(other -> other.cardinality() > set.cardinality()
                                && set.stream().allMatch(other::get)))
                .sorted(Comparator.comparingInt(BitSet::cardinality).reversed().thenComparing(Interactions.IN_ORDER));
    }
}
