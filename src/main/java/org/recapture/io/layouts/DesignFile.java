package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.design.UserMatrix;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.MissingCodes;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Reads a user's design: a row for each history, or for each number of captures, and a column for each term. */
public final class DesignFile {
    /** The usual names of the column that says what a row is about. */
    public static final List<String> KEYS = List.of("history", "ch", "captures");

    private DesignFile() {}

    public static ClosedModel read(Table table) {
        Source source = table.source;
        List<Integer> keys = table.named(Names.HISTORY);
        boolean byCaptures = keys.isEmpty() && table.find("captures") >= 0;
        int key = byCaptures
                ? table.find("captures")
                : keys.isEmpty()
                        ? CountTables.required(
                                table, "history", "a design has a history column, then one for each term")
                        : keys.get(0);
        List<Integer> columns = table.columns();
        columns.removeIf(
                column -> column == key || (column < key && table.name(column).isEmpty()));
        if (columns.isEmpty()) {
            throw source.error("the design has no terms. Add a column for each after " + table.label(key) + ".");
        }
        columns.forEach(column -> refuseCodes(table, column));
        return ClosedModel.of(
                source.stem(),
                byCaptures
                        ? new UserMatrix(ofCaptures(table, key, columns), List.of())
                        : ofHistories(table, key, columns));
    }

    /** A design can have no missing value, so a negative code far from its column is never meant. */
    private static void refuseCodes(Table table, int column) {
        MissingCodes values = new MissingCodes();
        Arrays.stream(Sample.counts(table.sample, column))
                .filter(Double::isFinite)
                .forEach(values::add);
        for (Line row : table.sample) {
            double value = Cells.number(row.cell(column));
            if (value <= -999
                    && MissingCodes.looksLikeOne(value)
                    && values.found().contains(value)) {
                throw table.error(
                        row,
                        column,
                        "is far from the rest of its column, and looks like a code for a missing value. A design needs a number in every cell.");
            }
        }
    }

    private static UserMatrix ofHistories(Table table, int key, List<Integer> columns) {
        // Rows are kept by their history as a binary number, so dropped leading zeros do no harm.
        int[] occasions = {1};
        double[][] byNumber = new double[columns.size()][2];
        BitSet given = new BitSet();
        table.forEachRow(row -> {
            String digits = row.cell(key);
            if (!Cells.isBinaryDigits(digits)) {
                throw table.error(row, key, "is not a history. Write one 0 or 1 for each occasion.");
            }
            if (digits.length() > occasions[0]) {
                occasions[0] = digits.length();
                located(table, () -> {
                    Schema.requireDense(digits.length(), columns.size() + 1);
                    return true;
                });
                Arrays.setAll(byNumber, j -> Arrays.copyOf(byNumber[j], 1 << digits.length()));
            }
            int number = Integer.parseInt(digits, 2);
            if (given.get(number)) {
                throw table.error(row, key, "has a row already. Give each history once.");
            }
            given.set(number);
            for (int j = 0; j < byNumber.length; j++) {
                byNumber[j][number] = table.number(row, columns.get(j));
            }
        });
        int cells = (1 << occasions[0]) - 1;
        List<History> all = History.all(occasions[0]);
        int missing = cells - given.get(1, cells + 1).cardinality();
        if (missing > 0) {
            throw table.source.error("the design lacks " + missing + " of the " + cells + " histories, such as "
                    + all.get(cells - given.nextClearBit(1))
                    + ". Give a row for every history with a capture, whether or not it was observed.");
        }
        List<double[]> inOrder = new ArrayList<>();
        for (int j = 0; j < byNumber.length; j++) {
            double[] values = byNumber[j];
            inOrder.add(Vectors.of(cells + 1, index -> given.get(cells - index) ? values[cells - index] : Double.NaN));
            byNumber[j] = new double[0];
        }
        return located(
                table, () -> UserMatrix.of(columns.stream().map(table::label).toList(), occasions[0], inOrder));
    }

    private static List<Term> ofCaptures(Table table, int key, List<Integer> columns) {
        Map<Double, Line> rows = new HashMap<>();
        for (Line row : CountTables.held(table, StrataColumns.none(table)).named("")) {
            if (rows.put(table.count(row, key), row) != null) {
                throw table.error(row, key, "has a row already. Give each number of captures once.");
            }
        }
        // The terms read their cells later, and a doubtful number must be refused now.
        for (Line row : rows.values()) {
            columns.forEach(column -> table.reader(column).number(row.cell(column), row.number()));
        }
        return columns.stream()
                .map(column -> Term.ofCaptures(table.label(column), captures -> {
                    Line row = rows.get((double) captures);
                    if (row == null && captures > 0) {
                        throw table.source.error(Message.of(
                                "the design has no row for " + Words.count(captures, "capture")
                                        + ". Add one, or lower ",
                                Setting.MAX_CAPTURES,
                                "."));
                    }
                    return row == null ? 0 : table.number(row, column);
                }))
                .toList();
    }

    private static <T> T located(Table table, Supplier<T> step) {
        try {
            return step.get();
        } catch (InvalidInputException fault) {
            throw fault.between(table.source.name + ": ", "");
        }
    }
}
