package org.recapture.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.data.Summary;
import org.recapture.stats.Vectors;

/** Finds {@code X'y} from a summary table, for the terms that it determines. */
final class SummaryTotals {
    /** Separates the summary's dependent indicators from its independent ones. */
    private static final double DEPENDENT = 1e-12;

    /** Separates a column that the indicators give exactly from one that they do not. */
    private static final double EXPLAINED = 1e-10;

    /** Separates a whole total with rounding from a fraction. */
    private static final double WHOLE = 1e-9;

    private static final int MOST_SEARCHED_OCCASIONS = 16;

    private SummaryTotals() {}

    /** The totals over the cells that the schema keeps. */
    static double[] of(Schema schema, Summary summary) {
        int occasions = schema.occasions();
        double[] totals = new double[schema.columns()];
        totals[0] = summary.captured();
        for (int column = 1; column < totals.length; column++) {
            for (Summand summand : schema.summands(column)) {
                totals[column] += total(summand, summary);
            }
            if (Double.isNaN(totals[column])) {
                totals[column] = byExpansion(schema, column, summary);
            }
        }
        Exclusion exclusion = schema.exclusion();
        History always = History.of(occasions, occasion -> true);
        boolean others = exclusion.captures().stream()
                        .anyMatch(count -> count < occasions && summary.captureFrequencies()[count - 1] > 0)
                || exclusion.histories().stream().anyMatch(history -> !history.equals(always))
                || (exclusion.test() != null
                        && History.all(occasions).stream().skip(1).anyMatch(exclusion.test()));
        if (others) {
            throw new InvalidInputException(
                    "A summary table can lose only the history with all " + occasions
                            + " captures, because it does not say when the other units were caught. Exclude just that one, or give the histories.");
        }
        if (exclusion.covers(always)) {
            Vectors.addTo(totals, -summary.captureFrequencies()[occasions - 1], schema.row(always));
        }
        return totals;
    }

    private static double total(Summand summand, Summary summary) {
        int occasions = summary.occasions();
        if (summand instanceof Summand.Product product && product.occasions().length == 1) {
            return product.weight() * summary.captures()[product.last() - 1];
        }
        if (summand instanceof Summand.Count count && count.from() == 1 && count.to() == occasions) {
            return Vectors.dot(summary.captureFrequencies(), Vectors.of(occasions, i -> count.valueAt(i + 1)));
        }
        if (summand instanceof Summand.FirstAfter after) {
            return after.weight()
                    * Arrays.stream(summary.firstCaptures(), after.occasion(), occasions)
                            .sum();
        }
        if (summand instanceof Summand.LastBy by) {
            return by.weight()
                    * Arrays.stream(summary.lastCaptures(), 0, by.occasion()).sum();
        }
        return Double.NaN;
    }

    /** Any other column is determined if it is a combination of the indicators that the summary counts. */
    private static double byExpansion(Schema schema, int column, Summary summary) {
        int occasions = schema.occasions();
        if (occasions <= MOST_SEARCHED_OCCASIONS) {
            int size = 4 * occasions;
            DMatrixRMaj gram = new DMatrixRMaj(size, size);
            DMatrixRMaj products = new DMatrixRMaj(size, 1);
            Schema alone = schema.withTerms(List.of(schema.terms().get(column - 1)));
            double squares = 0;
            for (History history : History.all(occasions)) {
                int[] ones = IntStream.concat(
                                IntStream.of(
                                        history.captures() - 1,
                                        occasions + history.first() - 1,
                                        2 * occasions + history.last() - 1),
                                IntStream.range(0, occasions)
                                        .filter(j -> history.caught(j + 1))
                                        .map(j -> 3 * occasions + j))
                        .toArray();
                double value = alone.row(history)[1];
                squares += value * value;
                for (int i : ones) {
                    products.add(i, 0, value);
                    for (int j : ones) {
                        gram.add(i, j, 1);
                    }
                }
            }
            SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM(size, size);
            solver.setThreshold(DEPENDENT);
            DMatrixRMaj weights = new DMatrixRMaj(size, 1);
            if (solver.setA(gram)) {
                solver.solve(products, weights);
            }
            if (Math.abs(squares - Vectors.dot(weights.data, products.data)) <= EXPLAINED * squares) {
                double[] counted = Stream.of(
                                summary.captureFrequencies(),
                                summary.firstCaptures(),
                                summary.lastCaptures(),
                                summary.captures())
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
                double total = Vectors.dot(weights.data, counted);
                // A total of exactly 0 decides whether cells vanish.
                return Math.abs(total - Math.rint(total))
                                < WHOLE * Math.sqrt(squares) * summary.captured() / (1 << occasions)
                        ? Math.rint(total) + 0.0
                        : total;
            }
        }
        throw new InvalidInputException("A summary table does not determine the term "
                + Words.quote(schema.terms().get(column - 1).name())
                + ". Give the histories, or use a named model such as Mt or Mth Chao.");
    }
}
