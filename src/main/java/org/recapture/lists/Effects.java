package org.recapture.lists;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The terms of a search that have a covariate. Each covariate z has z itself, which shifts every list, and c1:z to ct:z.
 * Their numbers follow the masks of the terms of lists.
 *
 * @param widths for each covariate, the least number of parameters that one of its terms adds to any model
 */
public record Effects(int lists, int[] widths) {
    public static Effects none(int lists) {
        return new Effects(lists, new int[0]);
    }

    public boolean isEmpty() {
        return widths.length == 0;
    }

    /** Whether a term is one of these, and not a set of lists. */
    public boolean has(int term) {
        return term >= 1 << lists;
    }

    public int[] terms() {
        return IntStream.range(1 << lists, term(widths.length, 0)).toArray();
    }

    private int term(int covariate, int list) {
        return (1 << lists) + covariate * (lists + 1) + list;
    }

    public int covariateOf(int term) {
        return (term - (1 << lists)) / (lists + 1);
    }

    /** From 1; 0 for the shift of all lists. */
    public int listOf(int term) {
        return (term - (1 << lists)) % (lists + 1);
    }

    /** The sets of lists among some terms. */
    public int[] others(int[] terms) {
        return Arrays.stream(terms).filter(term -> !has(term)).toArray();
    }

    /** Whether a model can take a term too. The shift of all lists with those of all but one would repeat the model that has each list's. */
    boolean allows(boolean[] present, int term) {
        int covariate = covariateOf(term);
        boolean isShift = listOf(term) == 0;
        return !(isShift || present[term(covariate, 0)])
                || ownLists(present, covariate) + (isShift ? 0 : 1) <= lists - 2;
    }

    private int ownLists(boolean[] present, int covariate) {
        int count = 0;
        for (int list = 1; list <= lists; list++) {
            count += present[term(covariate, list)] ? 1 : 0;
        }
        return count;
    }

    /** Rewrites any set of terms as the same model in the form that {@link #allows} admits. */
    void normalise(boolean[] present) {
        for (int covariate = 0; covariate < widths.length; covariate++) {
            if (present[term(covariate, 0)] && ownLists(present, covariate) > lists - 2) {
                present[term(covariate, 0)] = false;
                Arrays.fill(present, term(covariate, 1), term(covariate + 1, 0), true);
            }
        }
    }

    /** The different models that they make of each model of lists. */
    BigInteger choices() {
        return BigInteger.valueOf((2L << lists) - lists - 1).pow(widths.length);
    }
}
