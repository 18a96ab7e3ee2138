package org.recapture.io.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;

/** Turns a table whose header is the histories, with their counts below, into one with a row for each history. */
final class HistoriesAcross {
    /** More rows than this are units, and not a row of counts for each group. */
    private static final int MOST_ROWS = 200;

    private HistoriesAcross() {}

    /** The same rows, unless they are such a table. */
    static List<Line> turned(Source source, List<Line> rows) {
        Line header = rows.get(0);
        int first = Cells.isBinaryDigits(digits(header.cell(0))) ? 0 : 1;
        if (rows.size() < 2
                || rows.size() > MOST_ROWS
                || header.filled() - first < 3
                || !isOne(header, first, rows.subList(1, rows.size()))) {
            return rows;
        }
        source.note("histories across the header");
        boolean labelled = first == 1 && rows.size() > 2;
        String label = header.cell(0).isEmpty() ? "group" : header.cell(0);
        List<Line> turned = new ArrayList<>(List.of(new Line(
                header.number(), labelled ? new String[] {"ch", "freq", label} : new String[] {"ch", "freq"})));
        for (Line row : rows.subList(1, rows.size())) {
            // R's write.table gives the row names no heading.
            int shift = first == 0 && row.filled() == header.filled() + 1 ? 1 : 0;
            if (row.filled() > header.filled() + shift) {
                throw source.error(
                        row.number(), "the row has more counts than the header has histories. Give one for each.");
            }
            for (int column = first; column < header.filled(); column++) {
                String[] cells = {digits(header.cell(column)), row.cell(column + shift), row.cell(0)};
                turned.add(new Line(row.number(), Arrays.copyOf(cells, labelled ? 3 : 2)));
            }
        }
        return turned;
    }

    private static boolean isOne(Line header, int first, List<Line> below) {
        int length = digits(header.cell(first)).length();
        Predicate<String> isHistory = cell -> Cells.isBinaryDigits(cell) && cell.length() == length;
        Set<String> histories = new HashSet<>();
        for (int column = first; column < header.filled(); column++) {
            if (length < 2 || !isHistory.test(digits(header.cell(column))) || !histories.add(header.cell(column))) {
                return false;
            }
        }
        // Occasions can be headed 01, 10 and 11 too, and a row can be a history with counts such as 100.
        boolean marks = below.stream().allMatch(row -> row.count(cell -> Cells.mark(cell) == Cells.OTHER) <= first);
        return (!marks || (below.size() == 1 && length > 2))
                && (below.size() == 1 || !below.stream().allMatch(row -> isHistory.test(row.cell(first))));
    }

    /** R puts an X before a name that starts with a digit. */
    private static String digits(String name) {
        return name.startsWith("X") ? name.substring(1) : name;
    }
}
