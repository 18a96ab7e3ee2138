package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.Message;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Doubts a first or last row that holds the sums of the others, and so would count every unit twice. */
public final class TotalsRow {
    private static final int LEAST_OTHERS = 3;

    private TotalsRow() {}

    /** Refuses a table that has such a row. */
    public static void refuse(Table table) {
        int rows = table.sample.size();
        if (rows > LEAST_OTHERS) {
            refuse(table, table.sample.get(rows - 1), table.sample.subList(0, rows - 1));
            refuse(table, table.sample.get(0), table.sample.subList(1, rows));
        }
    }

    private static void refuse(Table table, Line row, List<Line> others) {
        List<Integer> sums = new ArrayList<>();
        int unlike = 0;
        int label = -1;
        for (int column : table.columns()) {
            double value = Sample.counts(List.of(row), column)[0];
            if (value >= LEAST_OTHERS && isSum(value, Sample.counts(others, column))) {
                sums.add(column);
            } else if (value > 0) {
                unlike++;
            } else if (Names.key(row.cell(column)).matches("(grand_)?(totale?s?|sum|suma|all)(_.*)?")) {
                label = column;
            }
        }
        if (sums.size() > unlike + 1 || (!sums.isEmpty() && label >= 0)) {
            throw table.error(
                    row,
                    sums.get(0),
                    Message.of(
                            "is the sum of the other rows, so the row looks like one of totals.",
                            table.ifNotData(row, label >= 0 ? label : sums.get(0))));
        }
    }

    private static boolean isSum(double value, double[] parts) {
        return Vectors.sum(parts) == value
                && Arrays.stream(parts).filter(part -> part > 0).count() >= 2;
    }
}
