package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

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
                + " and any others 0. That is a guess, so add the row at the end.";
        return new UserMatrix(terms, continued.isEmpty() ? List.of() : List.of(warning));
    }

    private static void requireVarying(String name, double[] values, double atEmpty) {
        if (values[0] != atEmpty && IntStream.range(0, values.length - 1).allMatch(i -> values[i] == values[0])) {
            throw new InvalidInputException("The design's column " + Words.quote(name) + " is "
                    + Words.number(values[0]) + " for every history. Remove it: the intercept is always included.");
        }
    }

    /**
     * What a column plainly is for the empty history; 0 if nothing is plain. A history's place is the binary number of its
     * misses, so the empty one's has every bit set, and one with a single capture lacks one.
     */
    private static double continuation(double[] values, int occasions) {
        int empty = values.length - 1;
        double[] singles = Vectors.of(occasions, occasion -> values[empty & ~(1 << occasion)]);
        // Such a column counts recaptures of some kind, of which the empty history has none.
        if (Arrays.stream(singles).allMatch(value -> value == 0)) {
            return 0;
        }
        double[] different = Arrays.stream(values, 0, empty).distinct().limit(3).toArray();
        boolean isTwoSigns = different.length == 2 && different[0] != 0 && different[1] != 0;
        return asPolynomial(values, occasions).orElseGet(() -> isTwoSigns ? asIndicator(values, singles) : 0);
    }

    /** Any column has one continuation with no product of all the occasions. That is evidence only if the next highest products go too. */
    private static OptionalDouble asPolynomial(double[] values, int occasions) {
        int empty = values.length - 1;
        double rounding =
                ROUNDING * Arrays.stream(values, 0, empty).map(Math::abs).max().orElseThrow();
        double[] coefficients = Arrays.copyOf(Arrays.copyOf(values, empty), empty + 1);
        for (int bit = 1; bit <= empty; bit <<= 1) {
            for (int place = 0; place <= empty; place++) {
                coefficients[place] -= (place & bit) == 0 ? 0 : coefficients[place & ~bit];
            }
        }
        if (occasions < 3
                || IntStream.range(0, occasions).anyMatch(j -> Math.abs(coefficients[empty & ~(1 << j)]) > rounding)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.abs(coefficients[empty]) <= rounding ? 0 : -coefficients[empty]);
    }

    /** A column of two values, such as 1 and -1, marks some histories. The empty one is like those with a single capture. */
    private static double asIndicator(double[] values, double[] singles) {
        int empty = values.length - 1;
        for (int occasion = 0; occasion < singles.length; occasion++) {
            int bit = 1 << occasion;
            double single = singles[occasion];
            boolean ignoresIt = IntStream.range(0, empty).allMatch(place -> values[place] == values[place & ~bit]);
            boolean marksOneHistory = singles.length > 2
                    && Arrays.stream(values, 0, empty)
                                    .filter(value -> value == single)
                                    .count()
                            == 1;
            if (ignoresIt && !marksOneHistory) {
                return single;
            }
        }
        return Arrays.stream(singles).sorted().toArray()[(singles.length - 1) / 2];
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
