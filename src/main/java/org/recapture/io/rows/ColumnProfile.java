package org.recapture.io.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.recapture.io.cells.Cells;

/**
 * What kinds of cell a column has in a table's first rows.
 *
 * @param marks cells that mean caught or not caught
 * @param noes the marks that mean not caught
 * @param words the marks that are words and not digits
 * @param wholes whole numbers from 0 up, among the {@code numbers}
 * @param strings runs of 0 and 1, of which the longest has {@code longest} digits
 */
public record ColumnProfile(
        int rows,
        int filled,
        int marks,
        int noes,
        int words,
        int numbers,
        int wholes,
        int strings,
        int longest,
        int distinct,
        boolean counting) {
    static ColumnProfile of(List<Line> rows, int column) {
        return of(rows, column, UnaryOperator.identity());
    }

    static ColumnProfile of(List<Line> rows, int column, UnaryOperator<String> view) {
        Map<String, int[]> tally = new HashMap<>();
        boolean counting = rows.size() >= 3;
        double start = rows.isEmpty() ? Double.NaN : Cells.number(rows.get(0).cell(column));
        for (int i = 0; i < rows.size(); i++) {
            String cell = view.apply(rows.get(i).cell(column));
            tally.computeIfAbsent(cell, first -> new int[1])[0]++;
            counting = counting && start <= 1 && Cells.number(cell) == start + i;
        }
        tally.remove("");
        // F beside M is a sex, and N beside S a direction.
        boolean otherLetters = false;
        for (Map.Entry<String, int[]> entry : tally.entrySet()) {
            String cell = entry.getKey();
            otherLetters |= cell.length() == 1
                    && Character.isLetter(cell.charAt(0))
                    && Cells.mark(cell) == Cells.OTHER
                    && entry.getValue()[0] > 1;
        }
        int filled = 0;
        int marks = 0;
        int noes = 0;
        int words = 0;
        int numbers = 0;
        int wholes = 0;
        int strings = 0;
        int longest = 0;
        for (Map.Entry<String, int[]> entry : tally.entrySet()) {
            String cell = entry.getKey();
            int times = entry.getValue()[0];
            double number = Cells.number(cell);
            int mark = otherLetters && Double.isNaN(number) && "fFnN".contains(cell) ? Cells.OTHER : Cells.mark(cell);
            filled += Cells.isMissing(cell) ? 0 : times;
            marks += mark == Cells.OTHER ? 0 : times;
            noes += mark == Cells.NO ? times : 0;
            words += mark != Cells.OTHER && Double.isNaN(number) ? times : 0;
            numbers += Double.isNaN(number) ? 0 : times;
            wholes += number >= 0 && (number == Math.rint(number) || Cells.isAmbiguousNumber(cell)) ? times : 0;
            strings += Cells.isBinaryDigits(cell) ? times : 0;
            longest = Cells.isBinaryDigits(cell) ? Math.max(longest, cell.length()) : longest;
        }
        return new ColumnProfile(
                rows.size(), filled, marks, noes, words, numbers, wholes, strings, longest, tally.size(), counting);
    }

    public boolean isEmpty() {
        return distinct == 0;
    }

    public boolean isAllMarks() {
        return filled > 0 && marks == filled;
    }

    /** A few mistyped cells must not hide an occasion. */
    public boolean isMostlyMarks() {
        return filled > 0 && 2 * marks >= filled;
    }

    /** Nor must they hide a count. */
    public boolean isMostlyWhole() {
        return wholes > 0 && (10 * wholes >= 9 * filled || (wholes >= filled - 1 && filled > 2));
    }

    public boolean isAllDifferent() {
        return distinct == rows;
    }
}
