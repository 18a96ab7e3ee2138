package org.recapture.io.rows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.Counts;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.CellRules;
import org.recapture.io.cells.ColumnReader;

/** A table in a file: its header, a sample of its first rows to recognise it by, and one pass over all its rows. */
public final class Table {

    public final Source source;
    public final boolean hasHeader;
    public final List<Line> sample;

    /** The first rows, whether or not they meet the conditions. */
    private final List<Line> unfiltered;

    private final Line.Rows rest;
    private final ColumnReaders readers;
    private final String[] names;
    private final String[] keys;
    private final @Nullable ColumnProfile[] profiles;

    /** The fewest cells that a row may have. A workbook leaves out its empty ones. */
    private final int leastCells;

    private RowFilter filter;

    /** Whether conditions can choose its rows, as they cannot those of a design. */
    private boolean takesConditions;

    private UnaryOperator<String> view = UnaryOperator.identity();

    Table(Grid grid, List<Line> rows, HeaderFinder start, CellRules rules) {
        source = grid.source();
        rest = grid.rows();
        filter = new RowFilter(source, List.of(), name -> -1, this::reader);
        hasHeader = start.hasHeader();
        unfiltered = rows.subList(start.titles() + (hasHeader ? 1 : 0), rows.size());
        sample = new ArrayList<>(unfiltered);
        source.refuse(sample.isEmpty(), "the file has a header but no rows of data. Check that it was saved whole.");
        if (start.titles() > 0) {
            source.note("skipped " + Words.count(start.titles(), "title line"));
        }
        names = Header.names(grid, hasHeader ? rows.get(start.titles()) : null, sample);
        keys = new String[names.length];
        profiles = new ColumnProfile[names.length];
        readers = new ColumnReaders(grid, unfiltered, names.length, rules);
        int lastUsed = 0;
        for (int column = 0; column < names.length; column++) {
            keys[column] = Names.key(names[column]);
            lastUsed = isUsed(column) ? column + 1 : lastUsed;
        }
        leastCells = grid.ragged() ? 0 : Math.min(Tables.usualLength(sample), lastUsed);
    }

    /** Gives columns new names, before anything is recognised by name. */
    public void rename(Map<String, String> renames) {
        Map<Integer, String> found = new LinkedHashMap<>();
        renames.forEach((old, name) -> found.put(column(old, Setting.RENAMED), Words.printable(name)));
        found.forEach(this::rename);
    }

    public void rename(int column, String name) {
        source.note(label(column) + " renamed " + name);
        names[column] = name;
        keys[column] = Names.key(name);
    }

    /** Keeps only the rows that meet the conditions, and recognises the columns from those. */
    public Table where(List<Condition> conditions) throws IOException {
        takesConditions = true;
        if (conditions.isEmpty()) {
            return this;
        }
        List<Condition> fitted = conditions.stream()
                .map(condition -> {
                    int column = column(condition.column(), Setting.WHERE);
                    return condition.fittedTo(unfiltered.stream().map(row -> row.cell(column)));
                })
                .toList();
        filter = new RowFilter(source, fitted, name -> column(name, Setting.WHERE), this::reader);
        Iterator<Line> first = List.copyOf(sample).iterator();
        Line.Rows all = () -> first.hasNext() ? first.next() : rest.next();

        List<Line> kept = Tables.sample(() -> nextKept(all));
        if (kept.isEmpty()) {
            filter.report();
        }
        sample.clear();
        sample.addAll(kept);
        first.forEachRemaining(row -> {
            if (keeps(row)) {
                sample.add(row);
            }
        });
        Arrays.fill(profiles, null);
        return this;
    }

    private @Nullable Line nextKept(Line.Rows rows) throws IOException {
        Line row = rows.next();
        while (row != null && (row.filled() == 0 || !keeps(row))) {
            row = rows.next();
        }
        return row;
    }

    /** A row with too few or too many cells may have shifted, so only its first can say that it is to be left out. */
    private boolean keeps(Line row) {
        return isWhole(row) ? filter.keeps(row) : !filter.excludesByFirstCell(row) && filter.keeps(whole(row));
    }

    /** A row's number among the rows of data, from 1, whatever the conditions leave out. */
    public long numberOf(Line row) {
        int at = Collections.binarySearch(unfiltered, row, Comparator.comparingLong(Line::number));
        return at >= 0
                ? at + 1
                : unfiltered.size()
                        + row.number()
                        - unfiltered.get(unfiltered.size() - 1).number();
    }

    /** The columns that conditions test. */
    public List<Integer> tested() {
        return filter.columns();
    }

    /** Has the columns recognised as if their cells were written in another way. */
    public void viewCells(UnaryOperator<String> other) {
        view = other;
        Arrays.fill(profiles, null);
    }

    /** The columns that have a name or a value. */
    public List<Integer> columns() {
        List<Integer> columns = new ArrayList<>();
        for (int column = 0; column < names.length; column++) {
            if (isUsed(column)) {
                columns.add(column);
            }
        }
        return columns;
    }

    private boolean isUsed(int column) {
        return !names[column].isEmpty() || !profile(column).isEmpty();
    }

    public ColumnProfile profile(int column) {
        ColumnProfile profile = profiles[column];
        if (profile == null) {
            profile = ColumnProfile.of(sample, column, view);
            profiles[column] = profile;
        }
        return profile;
    }

    /** Empty if the column has none. */
    public String name(int column) {
        return names[column];
    }

    public String key(int column) {
        return keys[column];
    }

    /** The column's name, or else its number. */
    public String label(int column) {
        return names[column].isEmpty()
                ? Integer.toString(column + 1)
                : names[column].length() > 60 ? Words.quote(names[column]) : names[column];
    }

    public String labels(Collection<Integer> columns) {
        List<String> labels = new ArrayList<>();
        for (int column : columns) {
            labels.add(label(column));
        }
        return Words.list(labels);
    }

    /** The columns whose names are among these. */
    public List<Integer> named(Set<String> wanted) {
        List<Integer> found = new ArrayList<>();
        for (int column = 0; column < keys.length; column++) {
            if (wanted.contains(keys[column])) {
                found.add(column);
            }
        }
        return found;
    }

    /** The one column with this name; -1 if there is none. */
    public int find(String key) {
        List<Integer> found = named(Set.of(key));
        if (found.size() > 1) {
            throw source.error("columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both named "
                    + Words.quote(names[found.get(0)]) + ". Rename one, or give a column by its number.");
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    /** The column that an option names, by name or by number. */
    public int column(String name, Setting option) {
        return column(name, Message.of(option));
    }

    /** The same, where other words than one setting's say what named the column. */
    public int column(String name, Message option) {
        int exact = Arrays.asList(names).indexOf(name);
        int found = exact >= 0 && exact == Arrays.asList(names).lastIndexOf(name)
                ? exact
                : Names.key(name).isEmpty() || (exact >= 0 && name.matches("\\d+")) ? -1 : find(Names.key(name));
        if (found < 0 && name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= names.length) {
            return Integer.parseInt(name) - 1;
        }
        if (found < 0) {
            throw source.error(Message.of(
                    option,
                    " names the column " + Words.quote(name) + ", which the table lacks."
                            + Words.didYouMean(name, List.of(names)) + " Its columns are " + labels(columns()) + "."));
        }
        return found;
    }

    /** Whether a column is the row numbers that R and pandas write first, with no heading. */
    public boolean isRowNames(int column) {
        return column == 0 && hasHeader && names[0].isEmpty() && profile(0).isAllDifferent();
    }

    /** Notes the columns that are not among those used. */
    public void noteIgnored(Collection<Integer> used) {
        List<Integer> ignored = columns();
        ignored.removeAll(new HashSet<>(used));
        ignored.removeAll(tested());
        source.note(ignored.isEmpty() ? "no column ignored" : "ignored " + labels(ignored));
    }

    /** Passes each row that is not blank to the action. It can be called once. */
    public void forEachRow(Consumer<Line> action) {
        int[] unused = IntStream.range(0, names.length)
                .filter(column -> !isUsed(column))
                .toArray();
        for (Line row : sample) {
            action.accept(checked(whole(row), unused));
        }
        try {
            for (Line row = nextKept(rest); row != null; row = nextKept(rest)) {
                action.accept(checked(row, unused));
            }
            filter.report();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean isWhole(Line row) {
        return row.cells().length >= leastCells && row.filled() <= names.length;
    }

    private Line whole(Line row) {
        if (!isWhole(row)) {
            throw source.error(
                    row.number(),
                    Message.of(
                            "the row has " + Words.count(row.cells().length, "cell") + ", and the table has "
                                    + (row.cells().length < leastCells ? leastCells : names.length)
                                    + " columns. Give it one cell for each.",
                            ifNotData(row, 0)));
        }
        return row;
    }

    /** A sentence on how to leave out a row that may not be data, by its cell in a column. */
    public Message ifNotData(Line row, int column) {
        return leavingOut(row, column)
                .map(condition -> Message.of(" If the row is not data, leave it out using ", condition, "."))
                .orElse(Message.of(" If the row is not data, delete it."));
    }

    /** The condition that leaves out the rows like this one in a column; empty if it would take rows of data too. */
    public Optional<Message> leavingOut(Line row, int column) {
        String cell = row.cell(column);
        boolean missing = reader(column).isMissing(cell);
        boolean shared = sample.stream()
                .anyMatch(other -> isWhole(other)
                        && other.cell(column).equalsIgnoreCase(cell)
                        && !Arrays.equals(other.cells(), row.cells()));
        if (!takesConditions || label(column).matches(".*[=!<>'].*") || (shared && !(missing && isWhole(row)))) {
            return Optional.empty();
        }
        return Optional.of(Setting.WHERE.with(label(column) + "!=" + (missing ? "" : cell)));
    }

    private Line checked(Line row, int[] unused) {
        for (int column : unused) {
            if (!row.cell(column).isEmpty()) {
                throw error(
                        row,
                        column,
                        "is in a column that has no name and was empty so far. Name the column, or move the value.");
            }
        }
        return row;
    }

    /** An error that names the line, the column and the value, and goes on with the fault. */
    public InvalidInputException error(Line row, int column, String fault) {
        return error(row, column, Message.of(fault));
    }

    /** The same, for a fault that names settings. */
    public InvalidInputException error(Line row, int column, Message fault) {
        return reader(column).error(row.cell(column), row.number(), fault);
    }

    public ColumnReader reader(int column) {
        return readers.of(column, this::label);
    }

    /** A second reader of a column, whose warnings go to another source. The caller must finish it. */
    public ColumnReader reader(int column, Source other) {
        return readers.fresh(column, name(column).isEmpty() ? label(column) : name(column), other);
    }

    public boolean isMissing(Line row, int column) {
        return reader(column).isMissing(row.cell(column));
    }

    /** The cell as a level or a name. */
    public String text(Line row, int column) {
        return reader(column).text(row.cell(column), row.number());
    }

    public double number(Line row, int column) {
        return finite(reader(column).number(row.cell(column), row.number()), row, column);
    }

    private double finite(double number, Line row, int column) {
        if (!Double.isFinite(number)) {
            throw error(row, column, Message.of("is not a number. Write one.", ifNotData(row, column)));
        }
        return number;
    }

    public double count(Line row, int column) {
        double count = finite(reader(column).count(row.cell(column), row.number()), row, column);
        if (count < 0 || count > Counts.LARGEST) {
            throw error(
                    row,
                    column,
                    "is not a possible count. Write a number from 0 to " + Words.number(Counts.LARGEST)
                            + (count < 0 ? "; losses on capture go in a column named lost." : "."));
        }
        return count;
    }
}
