package org.recapture.covariates;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.columns.Entry;
import org.recapture.columns.PatternColumns;
import org.recapture.design.Exclusion;
import org.recapture.design.Schema;
import org.recapture.design.Summand;
import org.recapture.poisson.Design;
import org.recapture.stats.Vectors;

/**
 * The cells of a model in which covariates multiply only the number of captures k, in classes by k. A cell's row in any
 * pattern is then its row in the first pattern plus k times a shift. So the cells of a class have the same odds against
 * each other in every pattern, and one sum over each class serves them all.
 */
final class CaptureClasses {
    /** With these two limits, the trellises of all the classes are small. */
    private static final int MOST_OCCASIONS = 50;

    private static final int LONGEST_LAG = 2;

    /** The logarithm up to which products of four powers of the odds stay in a double's range. */
    private static final double SAFE_POWER = 150;

    /** The basis term that has the first occasion. */
    private static final int FIRST_OCCASION = 1;

    final PatternColumns columns;

    /** The design of the basis terms for each number of captures, from 1. */
    final List<Design> designs;

    /** The entries of the shift, which are those of any one occasion that differ among the patterns. */
    final List<Entry> shifts;

    /** The largest size of each entry of the shift. */
    private final double[] largest;

    CaptureClasses(Schema basis, PatternColumns columns) {
        this.columns = columns;
        designs = IntStream.rangeClosed(1, basis.occasions())
                .mapToObj(captures -> withOnly(captures, basis))
                .toList();
        shifts = columns.entriesOf(FIRST_OCCASION).stream()
                .filter(entry -> varies(entry.values()))
                .toList();
        largest = shifts.stream().mapToDouble(CaptureClasses::largestShift).toArray();
    }

    /** Whether the patterns' odds are near enough to each other for their powers to weight the classes. */
    boolean canWeigh(double[] coefficients) {
        double logOdds = 0;
        for (int e = 0; e < largest.length; e++) {
            logOdds += largest[e] * Math.abs(coefficients[shifts.get(e).column()]);
        }
        return logOdds * designs.size() < SAFE_POWER;
    }

    /** Turns any pattern's basis coefficients for a direction into the height of its highest cell along it. */
    ToDoubleFunction<double[]> highest(double[] direction) {
        double[] first = columns.cursor().at(0).toBasis(direction, new double[columns.bases]);
        double[] heights =
                Vectors.of(designs.size(), c -> Vectors.dot(designs.get(c).highestRow(first), first));
        return theta -> {
            double slope = theta[FIRST_OCCASION] - first[FIRST_OCCASION];
            double highest = Double.NEGATIVE_INFINITY;
            for (int c = 0; c < heights.length; c++) {
                highest = Math.max(highest, heights[c] + (c + 1) * slope);
            }
            return highest;
        };
    }

    /** Whether the model is of this kind, and has enough patterns to repay a trellis for each class. */
    static boolean suit(BasisTerms basis, int patterns) {
        int occasions = basis.schema.occasions();
        if (!basis.variesOnlyByCaptures || occasions > MOST_OCCASIONS || !isNarrow(basis.schema)) {
            return false;
        }
        // Independent occasions have a closed form, which is the faster unless they all differ.
        return basis.ofOccasion == null
                ? patterns >= 2 * occasions * occasions
                : basis.shares.size() == occasions && patterns >= occasions * occasions * occasions;
    }

    private static boolean isNarrow(Schema basis) {
        return IntStream.range(1, basis.columns())
                .mapToObj(basis::summands)
                .flatMap(Arrays::stream)
                .allMatch(summand -> isNarrow(summand, basis.occasions()));
    }

    private static boolean isNarrow(Summand summand, int occasions) {
        if (summand instanceof Summand.Product product) {
            return product.last() - product.occasions()[0] <= LONGEST_LAG;
        }
        return summand instanceof Summand.Count count && count.from() == 1 && count.to() == occasions;
    }

    private static Design withOnly(int captures, Schema basis) {
        int[] others = IntStream.rangeClosed(1, basis.occasions())
                .filter(other -> other != captures)
                .toArray();
        return new Schema(basis.occasions(), basis.terms(), Exclusion.NONE.plusCaptures(others)).design();
    }

    private static double largestShift(Entry entry) {
        double[] values = entry.values();
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value - values[0]));
        }
        return Math.abs(entry.weight()) * largest;
    }

    private static boolean varies(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return true;
            }
        }
        return false;
    }
}
