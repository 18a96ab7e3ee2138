package org.recapture.io.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recapture.io.cells.CellRules;
import org.recapture.io.cells.Cells;

/** Opens a table: reads a sample of its first rows, and finds its header among them. */
public final class Tables {
    private static final int SAMPLE_ROWS = 10_000;
    private static final int SAMPLE_WEIGHT = 16_000_000;

    private Tables() {}

    public static Table of(Grid grid, List<String> named, CellRules rules) throws IOException {
        List<Line> rows = HistoriesAcross.turned(grid.source(), firstRows(grid));
        List<String> keys = named.stream()
                .filter(name -> Double.isNaN(Cells.number(name)) && !name.contains(":"))
                .map(Names::key)
                .toList();
        return new Table(grid, rows, HeaderFinder.of(rows, keys, grid.spaced()), rules);
    }

    /** The same for a table that has at least one of the names. */
    public static Table headedByOneOf(Grid grid, List<String> names, CellRules rules) throws IOException {
        List<Line> rows = firstRows(grid);
        List<String> keys = names.stream().map(Names::key).toList();
        List<String> found = rows.stream()
                .limit(HeaderFinder.MOST_TITLES)
                .flatMap(row -> Arrays.stream(row.cells()))
                .map(Names::key)
                .filter(keys::contains)
                .limit(1)
                .toList();
        return new Table(grid, rows, HeaderFinder.of(rows, found, grid.spaced()), rules);
    }

    /** A table whose first row is data, whatever it looks like. */
    public static Table withoutHeader(Grid grid, CellRules rules) throws IOException {
        return new Table(grid, firstRows(grid), new HeaderFinder(0, false), rules);
    }

    private static List<Line> firstRows(Grid grid) throws IOException {
        List<Line> rows = sample(grid.rows());
        grid.source().refuse(rows.isEmpty(), "the file is empty: it has no data. Check that it was saved.");
        return rows;
    }

    static List<Line> sample(Line.Rows reader) throws IOException {
        List<Line> rows = new ArrayList<>();
        long weight = 0;
        for (Line row = reader.next();
                row != null;
                row = rows.size() < SAMPLE_ROWS && weight < SAMPLE_WEIGHT ? reader.next() : null) {
            if (row.filled() > 0) {
                rows.add(row);
                for (String cell : row.cells()) {
                    weight += 48 + cell.length();
                }
            }
        }

        return rows;
    }

    static int usualLength(List<Line> rows) {
        Map<Integer, Integer> tally = new HashMap<>();
        int usual = rows.get(0).cells().length;
        for (Line row : rows) {
            int length = row.cells().length;
            tally.put(length, tally.getOrDefault(length, 0) + 1);
            usual = tally.getOrDefault(length, 0) > tally.getOrDefault(usual, 0) ? length : usual;
        }
        return usual;
    }
}
