package org.recapture.io.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.recapture.io.cells.Cells;
import org.recapture.stats.Vectors;

/** Views of a table's first rows, from which its columns are recognised and doubted. */
public final class Sample {
    private Sample() {}

    /** Whether no two rows are alike in these columns. */
    public static boolean areDistinct(Table table, List<Integer> columns) {
        Set<List<String>> seen = new HashSet<>();
        for (Line row : table.sample) {
            if (!seen.add(cells(row, columns))) {
                return false;
            }
        }
        return true;
    }

    /** The rows that are alike in these columns, in the order of the file. */
    public static List<List<Line>> groups(List<Line> rows, List<Integer> columns) {
        Map<List<String>, List<Line>> groups = new LinkedHashMap<>();
        for (Line row : rows) {
            groups.computeIfAbsent(cells(row, columns), key -> new ArrayList<>())
                    .add(row);
        }
        return List.copyOf(groups.values());
    }

    private static List<String> cells(Line row, List<Integer> columns) {
        List<String> cells = new ArrayList<>();
        for (int column : columns) {
            cells.add(row.cell(column));
        }
        return cells;
    }

    /** A column's counts, with 0 for a missing one and NaN for text. */
    public static double[] counts(List<Line> rows, int column) {
        return Vectors.of(rows.size(), i -> {
            String cell = rows.get(i).cell(column);
            if (Cells.isMissing(cell)) {
                return 0;
            }
            return Cells.isAmbiguousNumber(cell) ? Math.rint(1000 * Cells.number(cell)) : Cells.number(cell);
        });
    }

    /** Whether a column's numbers or ISO dates rise from each row to the next. */
    public static boolean rises(List<Line> rows, int column) {
        for (int i = 1; i < rows.size(); i++) {
            if (Cells.compareNaturally(rows.get(i - 1).cell(column), rows.get(i).cell(column)) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** Whether a column has only years, and so few that they come again and again. */
    public static boolean holdsYears(Table table, int column) {
        return 2 * table.profile(column).distinct() <= table.sample.size()
                && Arrays.stream(counts(table.sample, column)).allMatch(year -> year >= 1900 && year < 2100);
    }

    /** Whether a column is each row's number of captures, which a spreadsheet often adds. */
    public static boolean isRowTotal(Table table, List<Integer> history, int column) {
        if (table.sample.size() < 4 || table.profile(column).distinct() < 2) {
            return false;
        }
        for (Line row : table.sample) {
            if (Cells.number(row.cell(column))
                    != history.stream().mapToLong(j -> captures(row.cell(j))).sum()) {
                return false;
            }
        }
        return true;
    }

    private static long captures(String cell) {
        if (Cells.isBinaryDigits(cell)) {
            return cell.chars().filter(digit -> digit == '1').count();
        }
        return Cells.mark(cell) == Cells.YES ? 1 : 0;
    }

    /** Some columns and some more. */
    public static List<Integer> and(List<Integer> columns, Integer... more) {
        List<Integer> all = new ArrayList<>(columns);
        all.addAll(List.of(more));
        return all;
    }
}
