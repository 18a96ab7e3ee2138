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
            for (int column = used.nextClearBit(0);
                    column < row.cells().length;
                    column = used.nextClearBit(column + 1)) {
                used.set(column, !row.cell(column).isEmpty());
            }
        }

        int first = 0;
        while (first < scanned && !isData(withoutLetterNames(rows, first), used.cardinality(), spaced)) {
            first++;
        }
        if (first == scanned) {
            return above(rows, Math.max(0, fullest(rows, Math.min(scanned, 5), used, spaced, false)), used, spaced);
        }
        if (isNumberedHeader(rows.get(first), rows.subList(first + 1, rows.size()))) {
            return above(rows, first, used, spaced);
        }
        int header = fullest(rows, first, used, spaced, true);
        if (header >= 0) {
            return above(rows, header, used, spaced);
        }
        return first > 0 && isCommentedHeader(rows.get(first - 1), used)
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
    private static boolean isCommentedHeader(Line row, BitSet used) {
        List<String> names = Arrays.stream(row.cells())
                .map(cell -> cell.replaceFirst("^# ?", ""))
                .filter(cell -> !cell.isEmpty())
                .toList();
        // A sentence may have as many parts, but they are not single words of which some are a numbered series.
        return row.cell(0).startsWith("#")
                && names.size() == used.cardinality()
                && names.stream().allMatch(name -> name.matches("\\p{L}[\\p{L}\\d_.]*"))
                && (names.stream()
                                        .filter(name -> Names.stem(Names.key(name)) != null)
                                        .count()
                                > 1
                        || names.stream().anyMatch(name -> Names.COUNT.contains(Names.key(name))));
    }

    /**
     * A row of counts or states can pass for a header. It is data if it is like the rows below, and either a header stands
     * above it or it repeats a value, as a header does not.
     */
    private static HeaderFinder above(List<Line> rows, int candidate, BitSet used, boolean spaced) {
        int header = candidate;
        while (isLikeTheRowsBelow(rows, header)) {
            int above = fullest(rows, header, used, spaced, true);
            if (above < 0 || rows.get(above).count(cell -> true) < used.cardinality() - 1) {
                Line row = rows.get(header);
                boolean repeats = Arrays.stream(row.cells())
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        < row.count(cell -> true);
                return new HeaderFinder(header, !(repeats && recurs(rows, header)));
            }
            header = above;
        }
        return new HeaderFinder(header, true);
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
        return recurs(rows, index);
    }

    /** Whether half of a row's cells come again in their own columns. */
    private static boolean recurs(List<Line> rows, int index) {
        Line row = rows.get(index);
        List<Line> below = rowsBelow(rows, index);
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
        List<Line> below = rowsBelow(rows, index);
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

    /** The letters t, n, x and y are marks, but above a column of numbers they are its name. */
    private static Line withoutLetterNames(List<Line> rows, int index) {
        Line row = rows.get(index);
        String[] cells = row.cells().clone();
        for (int column = 0; column < cells.length; column++) {
            if (cells[column].length() == 1 && Character.isLetter(cells[column].charAt(0))) {
                ColumnProfile below = ColumnProfile.of(rowsBelow(rows, index), column);
                cells[column] = below.numbers() > 0 && below.numbers() == below.filled() && !below.isAllMarks()
                        ? "name"
                        : cells[column];
            }
        }
        return new Line(row.number(), cells);
    }

    private static List<Line> rowsBelow(List<Line> rows, int index) {
        return rows.subList(index + 1, Math.min(rows.size(), index + 500));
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
                || row.count("x"::equalsIgnoreCase) > 0;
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
