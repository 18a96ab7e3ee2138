package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.formula.Vocabulary;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Gathers the covariates that were asked for, as counts of distinct rows, and decides over the whole file which are numbers. */
final class CovariateColumns {
    /** With more rows than this, values that never repeat are no accident. */
    private static final int FEW_ROWS = 20;

    /** In lists of ids, a line has its list's number above this bit. */
    static final int LIST_BIT = 40;

    private final Source source;
    private List<String> files = List.of();
    private final boolean separatesMissing;
    private final List<Column> columns;
    private final List<String> unread;
    private final Map<String, Map<Key, double[]>> strata = new HashMap<>();
    private int distinct;

    private record Key(@Nullable History history, int captures, List<String> cells) {}

    /** What one column has held so far. */
    private static final class Column {
        final int index;
        final String name;
        final Set<String> words = new HashSet<>();
        final Set<String> numerals = new HashSet<>();
        long numbers;
        long texts;
        double gaps;
        long firstGap;
        long firstTextLine;
        String firstText = "";
        boolean levelsOnly;

        Column(int index, String name) {
            this.index = index;
            this.name = name;
        }
    }

    /** The columns are numbered as the names are. */
    CovariateColumns(Source source, Choices options, List<Integer> chosen, List<String> names) {
        this(
                source,
                options.separatesMissing,
                chosen.stream()
                        .distinct()
                        .sorted()
                        .map(column -> new Column(column, names.get(column)))
                        .toList(),
                options.mentioned.isEmpty() && options.possibleCovariates.isEmpty() && chosen.isEmpty()
                        ? List.of()
                        : names);
    }

    private CovariateColumns(Source source, boolean separatesMissing, List<Column> columns, List<String> unread) {
        this.source = source;
        this.separatesMissing = separatesMissing;
        this.columns = columns;
        this.unread = unread;
        if (!columns.isEmpty()) {
            source.note("covariates " + Words.list(names()));
        }
    }

    /** The same columns, for several files that are read as one. */
    CovariateColumns on(Source all, List<String> names) {
        CovariateColumns joint = new CovariateColumns(all, separatesMissing, columns, unread);
        joint.files = names;
        return joint;
    }

    private String place(long line) {
        return "line " + (line & ((1L << LIST_BIT) - 1))
                + (files.isEmpty() ? "" : " of " + files.get((int) (line >> LIST_BIT)));
    }

    private InvalidInputException error(long line, String fault) {
        return files.isEmpty() ? source.error(line, fault) : source.error("on " + place(line) + ", " + fault);
    }

    /** Makes a column categorical though it holds numbers. */
    CovariateColumns withLevelsIn(int index) {
        columns.forEach(column -> column.levelsOnly |= column.index == index);
        return this;
    }

    static CovariateColumns none(Source source) {
        return new CovariateColumns(source, new Choices(), List.of(), List.of());
    }

    /** The columns that options and models name, but for those that have another role. */
    static CovariateColumns of(Table table, Choices options, Collection<Integer> taken) {
        List<Integer> chosen = listed(table, options);
        for (int column : chosen) {
            table.source.refuse(
                    taken.contains(column),
                    "the column " + table.label(column)
                            + " is named as a covariate, but is also an occasion, an id, a time or the count. Give it one role.");
        }
        Stream.concat(mentioned(table, options).stream(), named(table, options, options.possibleCovariates).stream())
                .filter(column -> !taken.contains(column))
                .forEach(chosen::add);
        for (int column : chosen) {
            table.source.refuse(
                    Names.isId(table.key(column))
                            && table.sample.size() > FEW_ROWS
                            && table.profile(column).isAllDifferent(),
                    Message.of(
                            "the column " + table.label(column)
                                    + " looks like an id, with another level for every unit, which no model can use. Leave it out; if it is a measure, give it another name using ",
                            Setting.RENAMED,
                            "."));
        }
        return new CovariateColumns(
                table.source,
                options,
                chosen,
                IntStream.range(0, Collections.max(table.columns()) + 1)
                        .mapToObj(column -> table.name(column).isEmpty() ? table.label(column) : table.name(column))
                        .toList());
    }

    /** The columns that are covariates whatever they look like. */
    static List<Integer> required(Table table, Choices options) {
        return Stream.concat(
                        listed(table, options).stream(), named(table, options, options.possibleCovariates).stream())
                .toList();
    }

    private static List<Integer> listed(Table table, Choices options) {
        List<Integer> found = new ArrayList<>();
        options.covariates.forEach(name ->
                found.addAll(OccasionColumns.listed(table, List.of(name), Message.of("the list of covariates"))));
        return found;
    }

    /** The columns that a model names, which may be occasions. */
    static List<Integer> mentioned(Table table, Choices options) {
        return named(table, options, options.mentioned);
    }

    private static List<Integer> named(Table table, Choices options, List<String> names) {
        if (names.isEmpty()) {
            return List.of();
        }
        List<String> found = Vocabulary.columnsNamed(
                names, options.words, table.columns().stream().map(table::name).toList());
        return table.columns().stream()
                .filter(column -> found.contains(table.name(column)))
                .toList();
    }

    List<Integer> indices() {
        return columns.stream().map(column -> column.index).toList();
    }

    List<String> names() {
        return columns.stream().map(column -> column.name).toList();
    }

    /** A row's values. A missing one is empty. */
    List<String> cells(Line row) {
        if (columns.isEmpty()) {
            return List.of();
        }
        String[] cells = new String[columns.size()];
        for (int j = 0; j < cells.length; j++) {
            String cell = row.cell(columns.get(j).index);
            String fault = cell.length() > Limits.ID_LENGTH
                    ? "is too long for a covariate. Shorten it."
                    : Cells.fault(cell).orElse("");
            if (!fault.isEmpty()) {
                throw source.error(
                        row.number(), "in the column " + columns.get(j).name + ", " + Words.quote(cell) + " " + fault);
            }
            // A dash may be one of two signs.
            cells[j] = Cells.isMissing(cell) && !cell.equals("-") ? "" : cell.length() < 5 ? cell.intern() : cell;
        }
        return List.of(cells);
    }

    /** Adds units that were seen. */
    void add(long line, String stratum, Units.Row row, List<String> cells) {
        if (columns.isEmpty() || row.captures() == 0 || row.count() == 0) {
            return;
        }
        for (int j = 0; j < cells.size(); j++) {
            watch(columns.get(j), cells.get(j), line, row.count());
        }
        Map<Key, double[]> rows = strata.computeIfAbsent(stratum, name -> new LinkedHashMap<>());
        distinct -= rows.size();
        double[] tally = rows.computeIfAbsent(new Key(row.history(), row.captures(), cells), key -> new double[2]);
        distinct += rows.size();
        tally[0] += row.count();
        tally[1] += row.lost();
        checkSize(line, distinct);
    }

    void checkSize(long line, int rows) {
        int limit = columns.isEmpty()
                ? Integer.MAX_VALUE
                : Math.min(Limits.COVARIATE_ROWS, Limits.COVARIATE_CELLS / columns.size());
        if (rows > limit) {
            throw error(
                    line,
                    "there are more than " + limit + " different rows of covariates, which is the limit for "
                            + Words.count(columns.size(), "column") + ". Round the values, or name fewer columns.");
        }
    }

    private void watch(Column column, String cell, long line, double count) {
        if (cell.isEmpty()) {
            column.firstGap = column.gaps == 0 ? line : Math.min(line, column.firstGap);
            column.gaps += count;
        } else if (!column.levelsOnly && Math.abs(Cells.number(cell)) < 1e100) {
            column.numbers++;
            if (column.numerals.size() <= Covariate.MOST_LEVELS) {
                column.numerals.add(cell);
            }
        } else {
            if (column.texts++ == 0 || line < column.firstTextLine) {
                column.firstTextLine = line;
                column.firstText = cell;
            }
            if (column.words.add(cell) && column.words.size() > Covariate.MOST_LEVELS) {
                throw error(
                        line,
                        "the covariate " + column.name + " has more than " + Covariate.MOST_LEVELS
                                + " levels, which is the limit. If it is an id, leave it out; otherwise merge some levels.");
            }
        }
    }

    /** Refuses or remarks on what the whole file has shown. */
    void settle() {
        for (Column column : columns) {
            if (column.texts > 0 && column.numbers > column.texts) {
                throw error(
                        column.firstTextLine,
                        "the column " + column.name + " holds mostly numbers, but " + Words.quote(column.firstText)
                                + " is not one. Correct it, or leave the cell empty if the value is unknown.");
            }
            String gaps = "the column " + column.name + " is missing for " + Words.count(column.gaps, "unit")
                    + ", the first on " + place(column.firstGap) + ". ";
            source.refuse(
                    column.gaps > 0 && !separatesMissing,
                    Message.of(
                            gaps
                                    + "Dropping them would lower the estimate by as large a share. Fill the values in, or make them a level of their own using ",
                            Setting.MISSING_SEPARATE,
                            "."));
            if (column.gaps > 0) {
                source.warn(
                        gaps
                                + "They are a level of their own, which assumes that gaps are unrelated to capture. If each capture was another chance to record the value, the estimate is too high.");
            }
            if (column.words.stream()
                            .map(word -> word.toLowerCase(Locale.ROOT))
                            .distinct()
                            .count()
                    < column.words.size()) {
                source.warn("some levels of " + column.name
                        + " differ only in case, and are kept apart. If they are one, write them alike.");
            }
        }
    }

    /** A stratum's data with its units' covariates. */
    CaptureData attach(String stratum, CaptureData data) {
        if (unread.isEmpty()) {
            return data;
        }
        Map<Key, double[]> tallies = Objects.requireNonNullElse(strata.remove(stratum), Map.of());
        List<Key> keys = List.copyOf(tallies.keySet());
        Units units = new Units(
                tallies.entrySet().stream()
                        .map(entry -> new Units.Row(
                                entry.getKey().history,
                                entry.getKey().captures,
                                entry.getValue()[0],
                                entry.getValue()[1]))
                        .toList(),
                IntStream.range(0, columns.size())
                        .mapToObj(j -> covariate(j, keys))
                        .toList(),
                unread);
        return data instanceof Histories histories
                ? histories.withUnits(units)
                : data.frequencies().withUnits(units);
    }

    private Covariate covariate(int place, List<Key> keys) {
        Column column = columns.get(place);
        List<String> levels = column.texts == 0
                ? List.of()
                : Stream.concat(column.words.stream(), column.numerals.stream())
                        .sorted(Names::compareNaturally)
                        .toList();
        return new Covariate(
                column.name,
                Vectors.of(keys.size(), i -> {
                    String cell = keys.get(i).cells.get(place);
                    return cell.isEmpty() ? Double.NaN : levels.isEmpty() ? Cells.number(cell) : levels.indexOf(cell);
                }),
                levels,
                separatesMissing);
    }
}
