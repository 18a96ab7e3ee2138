package org.recapture.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/**
 * The different combinations of some covariates' values, numbered as they first come.
 *
 * @param ofRow each row's pattern; -1 for a row that is left out
 * @param examples a row of each pattern
 */
@Internal
public record Patterns(int[] ofRow, int[] examples, List<Covariate> covariates) {
    public static Patterns of(List<Covariate> covariates, int rows, IntPredicate included) {
        int[] ofRow = new int[rows];
        int[] examples = new int[rows];
        int count = 0;
        // Open addressing on row numbers: a map of boxed keys would take longer than the fit.
        int[] slots = new int[Integer.highestOneBit(rows + 1) * 4];
        for (int row = 0; row < rows; row++) {
            ofRow[row] = -1;
            if (included.test(row)) {
                int slot = hash(covariates, row) & (slots.length - 1);
                while (slots[slot] > 0 && !alike(covariates, examples[slots[slot] - 1], row)) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                if (slots[slot] == 0) {
                    examples[count] = row;
                    slots[slot] = ++count;
                }
                ofRow[row] = slots[slot] - 1;
            }
        }
        return new Patterns(ofRow, Arrays.copyOf(examples, count), covariates);
    }

    private static int hash(List<Covariate> covariates, int row) {
        long hash = 0;
        for (Covariate covariate : covariates) {
            hash = (hash + Double.hashCode(covariate.value(row) + 0.0)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 33);
    }

    private static boolean alike(List<Covariate> covariates, int one, int other) {
        for (Covariate covariate : covariates) {
            if (Double.compare(covariate.value(one) + 0.0, covariate.value(other) + 0.0) != 0) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return examples.length;
    }

    /** The patterns in the order of their values. */
    public List<Integer> sorted() {
        IntFunction<double[]> values =
                pattern -> Vectors.of(covariates.size(), j -> covariates.get(j).value(examples[pattern]));
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparing(values::apply, Arrays::compare))
                .toList();
    }

    /** Such as {@code F, east}. */
    public String name(int pattern) {
        return covariates.stream()
                .map(covariate -> covariate.label(examples[pattern]))
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code sex = F and region = east}. */
    public String describe(int pattern) {
        return Words.and(covariates.stream()
                .map(covariate -> covariate.name() + " = " + covariate.label(examples[pattern]))
                .toList());
    }
}
