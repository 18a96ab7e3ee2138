package org.recapture.io.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds where a table starts among a file's first rows. A row that could be data is never taken for a title or a header,
 * so a mistyped first row is reported and not lost.
 *
 * @param titles the number of rows above the table
 */
record HeaderFinder(int titles, boolean hasHeader) {
    static final int MOST_TITLES = 40;

    /** A row that has all the columns that the user named is the header. */
    static HeaderFinder of(List<Line> rows, List<String> named, boolean spaced) {
        int scanned = Math.min(rows.size(), MOST_TITLES);
        for (int i = 0; i < scanned && !named.isEmpty(); i++) {
            if (Arrays.stream(rows.get(i).cells()).map(Names::key).toList().containsAll(named)) {
                return new HeaderFinder(i, true);
            }
        }
        if (isDefaultHeader(rows)) {
            return new HeaderFinder(0, true);
        }
        List<Line> body = rows.subList(rows.size() / 2, rows.size());
        BitSet used = new BitSet();
        for (Line row : body) {
            for (int column = 0; column < row.cells().length; column++) {
                used.set(column, used.get(column) || !row.cell(column).isEmpty());
            }
        }
        int first = 0;
        while (first < scanned && !isData(rows.get(first), used.cardinality(), spaced)) {
            first++;
        }
        if (first == scanned) {
            return new HeaderFinder(Math.max(0, fullest(rows, Math.min(scanned, 5), used, spaced, false)), true);
        }
        if (isNumberedHeader(rows.get(first), rows.subList(first + 1, rows.size()))) {
            return new HeaderFinder(first, true);
        }
        int header = fullest(rows, first, used, spaced, true);
        return header < 0 ? new HeaderFinder(first, false) : new HeaderFinder(header, true);
    }

    /** pandas numbers its columns from 0, and R heads a plain vector with x. Both look like data. */
    private static boolean isDefaultHeader(List<Line> rows) {
        Line top = rows.get(0);
        int first = top.cell(0).isEmpty() ? 1 : 0;
        int width = top.filled() - first;
        if (rows.size() < 3 || width < 1) {
            return false;
        }
        IntFunction<ColumnProfile> below =
                column -> ColumnProfile.of(rows.subList(1, Math.min(rows.size(), 500)), column);
        if (width == 1 && top.cell(first).equals("x")) {
            return below.apply(rows.get(1).filled() - 1).numbers() > 0;
        }
        if (!IntStream.range(0, width).allMatch(j -> top.cell(first + j).equals(Integer.toString(j)))) {
            return false;
        }
        return first == 1
                ? below.apply(0).isAllDifferent() && below.apply(0).filled() > 1
                : width > 2
                        && rows.size() > 4
                        && below.apply(2).isAllMarks()
                        && below.apply(2).noes() > 0;
    }

    private static boolean isData(Line row, int width, boolean spaced) {
        int filled = row.count(cell -> true);
        int values = row.count(Cells::isValue);
        int marks = row.count(cell -> Cells.mark(cell) != Cells.OTHER);
        boolean mistyped = row.count(cell -> 2
                                * cell.chars()
                                        .filter(digit -> digit == '0' || digit == '1')
                                        .count()
                        > cell.length())
                > 0;
        if (row.cell(0).startsWith("#")
                && (filled == 1 || row.cell(0).equals("#") || row.cell(0).startsWith("# "))) {
            return false;
        }
        if (filled > width && spaced) {
            return 2 * values > filled;
        }
        return values >= 2
                || (marks == filled)
                || (filled >= width
                        && width <= 2
                        && (mistyped
                                || row.count(cell -> Cells.isValue(cell) && !Character.isLetter(cell.charAt(0))) > 0))
                || row.count(cell -> cell.equalsIgnoreCase("x")) > 0;
    }

    /** The row with the most different cells before {@code end} that fits the table; -1 if none does. */
    private static int fullest(List<Line> rows, int end, BitSet used, boolean spaced, boolean lastOfEquals) {
        int best = -1;
        int most = 0;
        for (int i = 0; i < end; i++) {
            Line row = rows.get(i);
            int filled = Math.min(used.length() + 1, row.count(cell -> true));
            boolean fits = spaced
                    ? filled == used.length() || (filled == used.length() - 1 && filled > 1)
                    : 2 * filled >= used.cardinality() && row.cells().length >= used.length() - 1;
            int different = (int) Math.min(
                    used.cardinality(),
                    Arrays.stream(row.cells())
                            .filter(cell -> !cell.isEmpty()
                                    && !cell.startsWith("(")
                                    && !cell.startsWith("[")
                                    && !Cells.isMissing(cell))
                            .distinct()
                            .count());
            if (fits
                    && filled >= Math.min(2, used.cardinality())
                    && !row.cell(0).startsWith("# ")
                    && (different > most || (lastOfEquals && different == most))) {
                best = i;
                most = different;
            }
        }
        return best;
    }

    /** Whether the columns of marks are headed by names, years, dates or 1, 2, 3, and not by marks. */
    private static boolean isNumberedHeader(Line row, List<Line> below) {
        int labels = 0;
        int marks = 0;
        for (int column = 0; column < row.cells().length; column++) {
            ColumnProfile profile = ColumnProfile.of(below.subList(0, Math.min(below.size(), 500)), column);
            String cell = row.cell(column);
            if (profile.isMostlyMarks() && !Cells.isMissing(cell)) {
                boolean label = Cells.mark(cell) == Cells.OTHER
                        || (cell.equals("1") && row.cell(column + 1).equals("2"))
                        || (Character.isLetter(cell.charAt(0)) && profile.words() == 0);
                labels += label ? 1 : 0;
                marks += label ? 0 : 1;
            }
        }
        return labels >= 2 && marks == 0;
    }
}
