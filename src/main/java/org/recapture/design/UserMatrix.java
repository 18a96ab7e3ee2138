package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.History;

/**
 * The columns of a user's design matrix as terms. The unseen count is the fitted count of the empty history, so it rests
 * on that history's row, which a matrix usually leaves out.
 *
 * @param warnings say what was taken for that row, if it was not zeros
 */
@Internal
public record UserMatrix(List<Term> terms, List<String> warnings) {
    /** Separates values that are the same from those that differ, as a share of the column's size. */
    private static final double ROUNDING = 1e-9;

    /**
     * From each column's values, in the order of {@link History#all} and then for the empty history. Where that last is
     * NaN, it continues the column's coding if that is plain, and is otherwise 0.
     */
    public static UserMatrix of(List<String> names, int occasions, List<double[]> columns) {
        List<Term> terms = new ArrayList<>();
        List<String> continued = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            double[] values = columns.get(j);
            int empty = values.length - 1;
            boolean given = !Double.isNaN(values[empty]);
            requireVarying(names.get(j), values, given ? values[empty] : 0);
            if (!given) {
                values[empty] = continuation(values, occasions);
            }
            if (!given && values[empty] != 0) {
                continued.add(names.get(j) + " = " + Words.number(values[empty]));
            }
            terms.add(term(names.get(j), occasions, values));
        }
        String warning = "The design has no row for the empty history " + History.empty(occasions)
                + ", on which the estimate rests. It is taken to continue the columns' coding, with "
                + Words.list(continued)
                + " and any others 0. Add that row to settle it.";
        return new UserMatrix(terms, continued.isEmpty() ? List.of() : List.of(warning));
    }

    private static void requireVarying(String name, double[] values, double atEmpty) {
        if (values[0] != atEmpty && IntStream.range(0, values.length - 1).allMatch(i -> values[i] == values[0])) {
            throw new InvalidInputException("The design's column " + Words.quote(name) + " is "
                    + Words.number(values[0]) + " for every history. Remove it: the intercept is always included.");
        }
    }

    /** A history's place is the binary number of its misses, so a bit that is set is an occasion that was missed. */
    private static double continuation(double[] values, int occasions) {
        int empty = values.length - 1;
        double rounding =
                ROUNDING * Arrays.stream(values, 0, empty).map(Math::abs).max().orElseThrow();
        // With two occasions, any column is a sum of their effects.
        if (occasions > 2
                && IntStream.range(0, empty)
                        .allMatch(place -> Math.abs(values[place] - additive(values, place)) <= rounding)) {
            double value = additive(values, empty);
            return Math.abs(value) <= rounding ? 0 : value;
        }
        if (Arrays.stream(values, 0, empty).anyMatch(value -> value == 0)) {
            return 0;
        }
        // A column that ignores an occasion cannot tell the empty history from the one with only that capture.
        return IntStream.range(0, occasions)
                .map(occasion -> 1 << occasion)
                .filter(bit -> IntStream.range(0, empty).allMatch(place -> values[place] == values[place & ~bit]))
                .mapToDouble(bit -> values[empty & ~bit])
                .findFirst()
                .orElse(0);
    }

    /** The value that a history would have if each miss had its own effect, whatever the others. */
    private static double additive(double[] values, int place) {
        double value = values[0];
        for (int rest = place; rest != 0; rest -= Integer.lowestOneBit(rest)) {
            value += values[Integer.lowestOneBit(rest)] - values[0];
        }
        return value;
    }

    private static Term term(String name, int occasions, double[] values) {
        ToDoubleFunction<History> function = history -> {
            if (history.occasions() != occasions) {
                throw new InvalidInputException(
                        "The design is for " + occasions + " occasions, and the data have " + history.occasions()
                                + ". Give a row for each history of " + history.occasions() + " occasions.");
            }
            return values[history.index()];
        };
        return Term.of(name, function).settled();
    }
}
