package org.recapture.rates;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.stats.Vectors;

/**
 * A user's own design for one rate.
 *
 * @param rows one for each value of the rate; with groups, those of one group after another
 * @param groups none if all groups share the rows
 */
public record RateMatrix(String rate, List<String> columns, List<List<Double>> rows, List<String> groups) {
    /** Checks and copies a matrix. */
    public static RateMatrix of(String rate, List<String> columns, double[][] rows, List<String> groups) {
        RateMatrix matrix = new RateMatrix(
                rate,
                List.copyOf(columns),
                Arrays.stream(rows).map(Vectors::list).toList(),
                List.copyOf(groups));
        if (columns.isEmpty()
                || Set.copyOf(columns).size() < columns.size()
                || columns.stream().anyMatch(RateMatrix::isUnfit)) {
            throw matrix.error(
                    "has the column names " + columns + ". Give each column a name of its own, with no backtick.");
        }
        if (Set.copyOf(groups).size() < groups.size() || rows.length % matrix.copies() != 0) {
            throw matrix.error("has " + Words.count(rows.length, "row") + " for the groups " + Words.list(groups)
                    + ". Name each group once, and give every group as many rows.");
        }
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns.size()
                    || !Arrays.stream(rows[row]).allMatch(value -> Math.abs(value) <= Covariate.LARGEST)) {
                throw matrix.error("has " + Arrays.toString(rows[row]) + " in row " + (row + 1) + ", and "
                        + Words.count(columns.size(), "column name")
                        + ". Give every row a finite value for each name.");
            }
        }
        return matrix;
    }

    private static boolean isUnfit(String name) {
        return name.isEmpty() || name.contains("`");
    }

    private int copies() {
        return Math.max(1, groups.size());
    }

    /** A column's values for each of a fit's groups in turn. */
    Covariate column(String name, Rate series, List<String> fitted) {
        int each = rows.size() / copies();
        if (each != series.count()) {
            String step = series.first() == 0 ? "intervals" : "occasions from the second";
            throw error("has " + Words.count(each, "row") + (groups.isEmpty() ? "" : " for each group")
                    + ". Give one for each of the " + series.count() + " " + step
                    + (groups.isEmpty() && fitted.size() > 1 ? ", or name the groups that its rows are for." : "."));
        }
        int column = columns.indexOf(name);
        int[] firstRows = fitted.stream().mapToInt(group -> place(group) * each).toArray();
        return Covariate.numeric(name, Vectors.of(fitted.size() * each, i -> rows.get(firstRows[i / each] + i % each)
                .get(column)));
    }

    private int place(String group) {
        if (groups.isEmpty()) {
            return 0;
        }
        if (!groups.contains(group)) {
            String lack = group.isEmpty()
                    ? "these data have no groups. Give one set of rows."
                    : "none for " + Words.quote(group) + ". Add its rows.";
            throw error("has rows for the groups " + Words.list(groups) + ", and " + lack);
        }
        return groups.indexOf(group);
    }

    private InvalidInputException error(String fault) {
        return new InvalidInputException("The " + rate + " matrix " + fault);
    }
}
