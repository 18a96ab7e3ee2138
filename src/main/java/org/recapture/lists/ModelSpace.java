package org.recapture.lists;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The hierarchical models of a search, as a tree. The root has the main effects and the forced terms, and a child adds
 * one free term that comes later in their order than any its parent added. So each model appears once. Any terms
 * with covariates come last.
 */
public final class ModelSpace {
    /** The numbers of antichains in the subsets of 0 to 8 things (Dedekind; OEIS A000372). */
    private static final List<String> DEDEKIND =
            List.of("2", "3", "6", "20", "168", "7581", "7828354", "2414682040998", "56130437228687557907788");

    private static final Comparator<Integer> TERM_ORDER =
            Comparator.comparingInt(Integer::bitCount).thenComparing(term -> -(Integer.reverse(term) >>> 1));

    public final int[] root;
    public final int[] free;

    public final Effects effects;
    private final int lists;
    private final int maxOrder;
    private final Set<Integer> forced;
    private final int masks;

    public ModelSpace(int lists, int maxOrder, Set<Integer> forced) {
        this(maxOrder, forced, Effects.none(lists));
    }

    public ModelSpace(int maxOrder, Set<Integer> forced, Effects effects) {
        this.effects = effects;
        this.forced = forced;
        lists = effects.lists();
        masks = (1 << lists) + effects.terms().length;
        this.maxOrder = maxOrder;
        Map<Boolean, List<Integer>> terms = IntStream.range(1, 1 << lists)
                .boxed()
                .filter(term -> Integer.bitCount(term) <= maxOrder || forced.contains(term))
                .sorted(TERM_ORDER)
                .collect(Collectors.partitioningBy(term -> Integer.bitCount(term) == 1 || forced.contains(term)));
        root = terms.getOrDefault(true, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        free = IntStream.concat(
                        terms.getOrDefault(false, List.of()).stream().mapToInt(Integer::intValue),
                        Arrays.stream(effects.terms()))
                .toArray();
    }

    /** The same with no free term of more than two lists. */
    public ModelSpace ofPairs() {
        return new ModelSpace(Math.min(2, maxOrder), forced, effects);
    }

    /** The same with no covariates. */
    public ModelSpace ofLists() {
        return new ModelSpace(lists, maxOrder, forced);
    }

    public boolean hasHigherTerms() {
        return maxOrder > 2;
    }

    /** One more than the largest number of a term. */
    public int masks() {
        return masks;
    }

    /** The number of lists in a term; 0 for one with a covariate. */
    public int order(int term) {
        return effects.has(term) ? 0 : Integer.bitCount(term);
    }

    /** Whether a model that has one term must have another. */
    public boolean contains(int larger, int smaller) {
        return (effects.has(larger) || effects.has(smaller)) ? larger == smaller : (larger & smaller) == smaller;
    }

    /** The least number of parameters that a term adds. */
    public int width(int term) {
        return effects.has(term) ? effects.widths()[effects.covariateOf(term)] : 1;
    }

    /** The same for some terms together. */
    public int width(int[] terms) {
        return effects.isEmpty()
                ? terms.length
                : Arrays.stream(terms).map(this::width).sum();
    }

    /** Those of some other terms that a model can take without repeating another model. */
    public int[] allowedWith(int[] model, int[] others) {
        if (effects.isEmpty()) {
            return others;
        }
        boolean[] present = presence(model);
        return Arrays.stream(others)
                .filter(term -> !effects.has(term) || effects.allows(present, term))
                .toArray();
    }

    /** Which terms a model has, by mask. */
    public boolean[] presence(int[] terms) {
        boolean[] present = new boolean[masks];
        for (int term : terms) {
            present[term] = true;
        }
        return present;
    }

    /** The index of the first free term from {@code from} on that can be added; -1 if there is none. */
    public int nextAddable(boolean[] present, int from) {
        for (int index = from; index < free.length; index++) {
            if (isAddable(present, free[index])) {
                return index;
            }
        }
        return -1;
    }

    private boolean isAddable(boolean[] present, int term) {
        if (effects.has(term)) {
            return effects.allows(present, term);
        }
        int rest = term;
        while (rest != 0 && present[term ^ Integer.lowestOneBit(rest)]) {
            rest &= rest - 1;
        }
        return rest == 0;
    }

    public int addable(boolean[] present, int from) {
        int count = 0;
        for (int index = nextAddable(present, from); index >= 0; index = nextAddable(present, index + 1)) {
            count++;
        }
        return count;
    }

    /** The models in a subtree, with its root. Counting stops soon after it passes {@code most}. */
    public long count(boolean[] present, int from, long most) {
        int first = nextAddable(present, from);
        if (first < 0 || (effects.isEmpty() && Integer.bitCount(free[first]) == maxOrder)) {
            return 1L << Math.min(61, addable(present, from));
        }
        long count = 1;
        for (int index = first; index >= 0 && count <= most; index = nextAddable(present, index + 1)) {
            present[free[index]] = true;
            count += count(present, index + 1, most - count);
            present[free[index]] = false;
        }
        return count;
    }

    /** The number of models, or a lower bound for it that exceeds the limit. */
    public record Size(BigInteger models, boolean exact) {}

    public Size size(long limit) {
        if (!effects.isEmpty()) {
            Size plain = ofLists().size(limit);
            return new Size(plain.models.multiply(effects.choices()), plain.exact);
        }
        if (maxOrder == lists - 1 && root.length == lists && lists < DEDEKIND.size()) {
            return new Size(allModels(), true);
        }
        int widest = mostTermsOfOneOrder();
        BigInteger atLeast = BigInteger.TWO.pow(widest);
        if (widest == free.length || atLeast.compareTo(BigInteger.valueOf(limit)) > 0) {
            return new Size(atLeast, widest == free.length);
        }
        long counted = count(presence(root), 0, limit);
        return new Size(BigInteger.valueOf(counted), counted <= limit);
    }

    /** Inclusion and exclusion gives the antichains that use every list. One of them is the saturated model. */
    private BigInteger allModels() {
        BigInteger models = BigInteger.ONE.negate();
        for (int absent = 0; absent <= lists; absent++) {
            long ways = CombinatoricsUtils.binomialCoefficient(lists, absent) * (absent % 2 == 0 ? 1 : -1);
            models = models.add(new BigInteger(DEDEKIND.get(lists - absent)).multiply(BigInteger.valueOf(ways)));
        }
        return models;
    }

    /** Each subset of the free terms of one order gives a different model. */
    private int mostTermsOfOneOrder() {
        int[] byOrder = new int[lists + 1];
        for (int term : free) {
            byOrder[Integer.bitCount(term)]++;
        }
        return Arrays.stream(byOrder).max().orElseThrow();
    }

    /** The largest model that the tree passes through on its way to every model with these terms. */
    public int[] commonAncestor(int[] terms) {
        boolean[] present = presence(terms);
        return IntStream.concat(Arrays.stream(root), Arrays.stream(free).takeWhile(term -> present[term]))
                .toArray();
    }

    /** A model's terms in the order in which the tree adds them, and in the form that it has them. */
    public int[] inOrder(int[] terms) {
        boolean[] present = presence(terms);
        effects.normalise(present);
        return IntStream.concat(Arrays.stream(root), Arrays.stream(free).filter(term -> present[term]))
                .toArray();
    }
}
