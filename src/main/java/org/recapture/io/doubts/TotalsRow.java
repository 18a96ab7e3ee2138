package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Doubts a row that holds the sums of the rows above it, or of all the others, and so would count their units twice. */
public final class TotalsRow {
    /** The first of several subtotals is looked for among this many rows. */
    private static final int FIRST_ROWS = 200;

    /** With this many other rows, one column alone is no sum by chance. */
    private static final int MANY_OTHERS = 6;

    private static final Set<String> WORDS =
            Set.of("total", "subtotal", "totals", "totale", "totales", "sum", "suma", "summe", "gesamt", "all");

    private TotalsRow() {}

    /** Refuses a table that has such a row. */
    public static void refuse(Table table) {
        List<Line> rows = table.sample;
        for (int i = 2; i < rows.size(); i = i < FIRST_ROWS ? i + 1 : Math.max(i + 1, rows.size() - 1)) {
            if (i == rows.size() - 1 || labelOf(rows.get(i)) >= 0) {
                refuse(table, rows.get(i), rows.subList(0, i), i == rows.size() - 1);
            }
        }
        if (rows.size() > 3) {
            refuse(table, rows.get(0), rows.subList(1, rows.size()), false);
        }
    }

    private static void refuse(Table table, Line row, List<Line> others, boolean isLast) {
        List<Integer> sums = new ArrayList<>();
        int unlike = 0;
        for (int column : table.columns()) {
            double value = Sample.counts(List.of(row), column)[0];
            if (value >= 3 && isSum(value, Sample.counts(others, column))) {
                sums.add(column);
            } else if (value > 0) {
                unlike++;
            }
        }
        int label = labelOf(row);
        boolean enough = (isLast && others.size() >= MANY_OTHERS)
                ? sums.size() > unlike
                : sums.size() > unlike + (others.size() > 2 ? 1 : 2);
        if (enough || (!sums.isEmpty() && label >= 0)) {
            Message remedy = label < 0
                    ? table.ifNotData(row, sums.get(0))
                    : Message.of(
                            " Leave such rows out using ",
                            Setting.WHERE.with(table.label(label) + "!=" + row.cell(label)),
                            ".");
            throw table.error(
                    row,
                    sums.get(0),
                    Message.of("is the sum of the other rows, so the row looks like one of totals.", remedy));
        }
    }

    /** The column in which the row calls itself a total; -1 if it does not. */
    private static int labelOf(Line row) {
        for (int column = 0; column < row.cells().length; column++) {
            if (row.cell(column).length() > 2
                    && Character.isLetter(row.cell(column).charAt(0))
                    && Arrays.stream(Names.key(row.cell(column)).split("_", -1)).anyMatch(WORDS::contains)) {
                return column;
            }
        }
        return -1;
    }

    private static boolean isSum(double value, double[] parts) {
        return Vectors.sum(parts) == value
                && Arrays.stream(parts).filter(part -> part > 0).count() >= 2;
    }
}
