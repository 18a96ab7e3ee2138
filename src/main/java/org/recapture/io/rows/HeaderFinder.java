package org.recapture.io.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recapture.io.cells.Cells;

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
            if (hasAll(rows.get(i), named)) {
                return new HeaderFinder(namedRow(rows, i, named), true);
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
        // A lone x is a tick in a table of ticks, and in any other the name of a coordinate.
        boolean hasTicks = rows.size() < 4 || body.stream().anyMatch(row -> row.count("x"::equalsIgnoreCase) > 0);
        int first = 0;
        while (first < scanned && !isData(rows.get(first), used.cardinality(), spaced, hasTicks)) {
            first++;
        }
        if (first == scanned) {
            return new HeaderFinder(
                    aboveData(
                            rows, Math.max(0, fullest(rows, Math.min(scanned, 5), used, spaced, false)), used, spaced),
                    true);
        }
        if (isNumberedHeader(rows.get(first), rows.subList(first + 1, rows.size()))) {
            return new HeaderFinder(aboveData(rows, first, used, spaced), true);
        }
        int header = fullest(rows, first, used, spaced, true);
        if (header >= 0) {
            return new HeaderFinder(aboveData(rows, header, used, spaced), true);
        }
        return first > 0 && isCommentedHeader(rows.get(first - 1), used, spaced)
                ? new HeaderFinder(first - 1, true)
                : new HeaderFinder(first, false);
    }

    /** A comment may mention the names too, so the last of several rows that have them is the header. */
    private static int namedRow(List<Line> rows, int first, List<String> named) {
        int header = first;
        while (rows.get(header).cell(0).startsWith("#")
                && header + 1 < rows.size()
                && hasAll(rows.get(header + 1), named)) {
            header++;
        }
        return header;
    }

    private static boolean hasAll(Line row, List<String> named) {
        return Arrays.stream(row.cells()).map(Names::key).toList().containsAll(named);
    }

    /** A comment just above the data is their header if it has a name for each column, as numpy writes one. */
    private static boolean isCommentedHeader(Line row, BitSet used, boolean spaced) {
        if (!spaced) {
            return row.cell(0).startsWith("# ") && row.filled() == used.length() && used.length() > 1;
        }
        // Any sentence may have as many words, but not a numbered series.
        return row.cell(0).equals("#")
                && row.filled() == used.length() + 1
                && row.count(cell -> cell.matches("\\p{L}+_?\\d+")) > 1;
    }

    /** A row of counts or states can pass for a header. It is data if it is like the rows below and a header stands above it. */
    private static int aboveData(List<Line> rows, int candidate, BitSet used, boolean spaced) {
        int header = candidate;
        while (header > 0 && isLikeTheRowsBelow(rows, header)) {
            int above = fullest(rows, header, used, spaced, true);
            if (above < 0 || rows.get(above).count(cell -> true) < used.cardinality() - 1) {
                break;
            }
            header = above;
        }
        return header;
    }

    private static boolean isLikeTheRowsBelow(List<Line> rows, int index) {
        Line row = rows.get(index);
        double[] numbers = Arrays.stream(row.cells())
                .mapToDouble(Cells::number)
                .filter(number -> !Double.isNaN(number))
                .toArray();
        if (numbers.length > 1) {
            // Occasions are headed 1, 2, 3, or by years.
            boolean counted = IntStream.range(0, numbers.length)
                    .allMatch(
                            j -> numbers[j] == j + 1 || numbers[j] == 1 || (j > 0 && numbers[j] == numbers[j - 1] + 1));
            boolean years = Arrays.stream(numbers).allMatch(number -> number >= 1800);
            return !years && !(counted && numbers[1] == 2) && !isOverMarks(rows, index);
        }
        List<Line> below = rows.subList(index + 1, Math.min(rows.size(), index + 500));
        long recurring = IntStream.range(0, row.cells().length)
                .filter(column -> !row.cell(column).isEmpty()
                        && below.stream()
                                .anyMatch(other -> other.cell(column).equals(row.cell(column))
                                        && !Arrays.equals(other.cells(), row.cells())))
                .count();
        return 2 * recurring >= row.count(cell -> true);
    }

    /** Numbers that all differ, over columns that have only marks, are days of the month or the like. */
    private static boolean isOverMarks(List<Line> rows, int index) {
        Line row = rows.get(index);
        List<Line> below = rows.subList(index + 1, Math.min(rows.size(), index + 500));
        Set<String> seen = new HashSet<>();
        return IntStream.range(0, row.cells().length)
                .filter(column -> !Double.isNaN(Cells.number(row.cell(column))))
                .allMatch(column -> seen.add(row.cell(column))
                        && ColumnProfile.of(below, column).isAllMarks());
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

    private static boolean isData(Line row, int width, boolean spaced, boolean hasTicks) {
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
                || (row.count("x"::equalsIgnoreCase) > 0 && (hasTicks || filled < width));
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
