package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Gaps;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.cells.CovariateReader;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** Gathers the covariates that were asked for, as counts of distinct rows. */
final class CovariateColumns {
    private final Source source;
    private final Choices options;
    private final List<Column> columns;

    /** The names of all the file's columns, for advice; none if no covariate was asked for. */
    private final List<String> known;

    private final Map<String, Map<Key, Tally>> strata = new HashMap<>();
    private int distinct;

    private record Key(@Nullable History history, int captures, List<String> cells) {}

    private static final class Tally {
        double count;
        double lost;
        long firstLine = Long.MAX_VALUE;
    }

    /** One covariate, with the gaps that it has had so far. */
    static final class Column {
        private final int index;
        private final CovariateReader values;
        private double gaps;
        private long firstGap = Long.MAX_VALUE;

        Column(int index, CovariateReader values) {
            this.index = index;
            this.values = values;
        }
    }

    /** The columns are numbered as the names are. */
    CovariateColumns(Source source, Choices options, List<Column> columns, List<String> names) {
        this.source = source;
        this.columns = columns;
        this.options = options;
        boolean asked = !options.mentioned.isEmpty() || !options.possibleCovariates.isEmpty() || !columns.isEmpty();
        known = asked ? names : List.of();
        if (!columns.isEmpty()) {
            source.note("covariates " + Words.list(names()));
        }
    }

    static CovariateColumns none(Source source) {
        return new CovariateColumns(source, new Choices(), List.of(), List.of());
    }

    /** The columns that options and models name, but for those that have another role. */
    static CovariateColumns of(Table table, Choices options, Collection<Integer> taken) {
        return of(table, options, taken, table.source);
    }

    /** The same, for a table that is one part of a source. */
    static CovariateColumns of(Table table, Choices options, Collection<Integer> taken, Source source) {
        List<Column> columns = new ArrayList<>();
        for (int column : CovariateNames.chosen(table, options, taken)) {
            ColumnReader reader = table.reader(column, source);
            source.atEnd(reader::finish);
            columns.add(new Column(column, new CovariateReader(source, reader, false)));
        }
        List<String> names = new ArrayList<>();
        for (int column = 0, last = Collections.max(table.columns()); column <= last; column++) {
            names.add(table.name(column).isEmpty() ? table.label(column) : table.name(column));
        }
        return new CovariateColumns(source, options, columns, names);
    }

    List<Integer> indices() {
        return columns.stream().map(column -> column.index).toList();
    }

    List<String> names() {
        return columns.stream().map(column -> column.values.name()).toList();
    }

    /** A row's values. A missing one is empty. */
    List<String> cells(Line row) {
        return cells(j -> row.cell(columns.get(j).index), row.number());
    }

    /** The same, from each covariate's cell in turn. */
    List<String> cells(IntFunction<String> cell, long line) {
        if (columns.isEmpty()) {
            return List.of();
        }
        String[] cells = new String[columns.size()];
        for (int j = 0; j < cells.length; j++) {
            cells[j] = columns.get(j).values.kept(cell.apply(j), line);
        }
        return List.of(cells);
    }

    /** Adds units that were seen. */
    void add(long line, String stratum, Units.Row row, List<String> cells) {
        if (columns.isEmpty() || row.captures() == 0 || row.count() == 0) {
            return;
        }
        for (int j = 0; j < cells.size(); j++) {
            Column column = columns.get(j);
            column.values.add(cells.get(j), line);
            if (cells.get(j).isEmpty()) {
                column.firstGap = Math.min(line, column.firstGap);
                column.gaps += row.count();
            }
        }
        Map<Key, Tally> rows = strata.computeIfAbsent(stratum, name -> new LinkedHashMap<>());
        distinct -= rows.size();
        Tally tally = rows.computeIfAbsent(new Key(row.history(), row.captures(), cells), key -> new Tally());
        distinct += rows.size();
        tally.count += row.count();
        tally.lost += row.lost();
        tally.firstLine = Math.min(tally.firstLine, line);
        checkSize(line, distinct);
    }

    void checkSize(long line, int rows) {
        int limit = columns.isEmpty()
                ? Integer.MAX_VALUE
                : Math.min(Limits.COVARIATE_ROWS, Limits.COVARIATE_CELLS / columns.size());
        if (rows > limit) {
            throw source.error(
                    line,
                    "there are more than " + limit + " different rows of covariates, which is the limit for "
                            + Words.count(columns.size(), "column") + ". Round the values, or name fewer columns.");
        }
    }

    /** Refuses or remarks on what the whole file has shown. */
    void settle() {
        for (int j = 0; j < columns.size(); j++) {
            List<String> cells = cellsOf(j);
            columns.get(j).values.settle(cells);
            if (columns.get(j).gaps > 0) {
                settleGaps(columns.get(j), cells);
            }
        }
    }

    /** A column's cells, with those that several units share given twice. */
    private List<String> cellsOf(int place) {
        List<String> cells = new ArrayList<>();
        for (Map<Key, Tally> rows : strata.values()) {
            rows.forEach(
                    (key, tally) -> cells.addAll(Collections.nCopies(tally.count > 1 ? 2 : 1, key.cells.get(place))));
        }
        return cells;
    }

    private void settleGaps(Column column, List<String> cells) {
        String gaps = "the column " + column.values.name() + " is missing for " + Words.count(column.gaps, "unit")
                + ", the first on " + source.lineName(column.firstGap) + ". ";
        source.refuse(
                options.hasCopies && options.missing == Choices.Missing.REFUSE,
                Message.of(
                        gaps
                                + "A completed copy has no gaps. Fill them in, or if one copy is the original data, leave it out using ",
                        Setting.WHERE,
                        "."));
        switch (options.missing) {
            case REFUSE ->
                throw source.error(Message.of(
                        gaps + "Dropping them would lower the estimate by as large a share. Fill the values in, ",
                        canEstimate(column, cells)
                                ? Message.of("estimate them in a closed model using ", Setting.MISSING_ESTIMATED, ", ")
                                : Message.EMPTY,
                        "or make them a level of their own using ",
                        Setting.MISSING_SEPARATE,
                        "."));
            case SEPARATE ->
                source.warn(
                        gaps
                                + "They are a level of their own, which assumes that gaps are unrelated to capture. If each capture was another chance to record the value, the estimate is too high.");
            case ESTIMATE ->
                source.warn(
                        gaps
                                + "The values are estimated, as missing at random: a gap may depend on the lists and on recorded values, but not on the missing one.");
        }
    }

    /** Whether a column has levels, or is asked for as levels. */
    private boolean canEstimate(Column column, List<String> cells) {
        Covariate values = column.values.covariate(cells, true);
        return !values.isNumeric()
                || values.hasAtMostTwoValues()
                || CovariateNames.isMadeLevels(values.name(), options);
    }

    /** A stratum's data with its units' covariates. */
    CaptureData attach(String stratum, CaptureData data) {
        if (known.isEmpty()) {
            return data;
        }
        Map<Key, Tally> tallies = Objects.requireNonNullElse(strata.remove(stratum), Map.of());
        List<Units.Row> rows = new ArrayList<>();
        tallies.forEach((key, tally) -> rows.add(new Units.Row(key.history, key.captures, tally.count, tally.lost)));
        List<Covariate> covariates = IntStream.range(0, columns.size())
                .mapToObj(j -> columns.get(j)
                        .values
                        .covariate(
                                tallies.keySet().stream()
                                        .map(key -> key.cells.get(j))
                                        .toList(),
                                options.missing != Choices.Missing.REFUSE))
                .toList();
        Units units = new Units(rows, covariates, known);
        if (options.missing == Choices.Missing.ESTIMATE && columns.stream().anyMatch(column -> column.gaps > 0)) {
            long[] lines = tallies.values().stream()
                    .mapToLong(tally -> tally.firstLine)
                    .toArray();
            units = units.withGaps(
                    new Gaps(CovariateNames.tableOfGaps(options, units), row -> source.place(lines[row])));
        }
        return data instanceof Histories histories
                ? histories.withUnits(units)
                : data.frequencies().withUnits(units);
    }
}
