package org.recapture.io.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recapture.Lazy;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.CellRules;
import org.recapture.io.cells.ColumnReader;

/** The readers of a table's columns. Each is made when it is first needed, and starts with what the first rows show. */
final class ColumnReaders {
    private final Grid grid;
    private final List<Line> sample;
    private final CellRules rules;
    private final @Nullable ColumnReader[] readers;
    private final Supplier<Optional<Character>> shownMark;

    ColumnReaders(Grid grid, List<Line> sample, int columns, CellRules rules) {
        this.grid = grid;
        this.sample = sample;
        this.rules = rules;
        readers = new ColumnReader[columns];
        shownMark = new Lazy<>(
                () -> ColumnReader.decimalMarkOf(sample.stream().flatMap(row -> Arrays.stream(row.cells()))));
    }

    ColumnReader of(int column, IntFunction<String> name) {
        ColumnReader reader = readers[column];
        if (reader == null) {
            reader = fresh(column, name.apply(column), grid.source());
            grid.source().atEnd(reader::finish);
            readers[column] = reader;
        }
        return reader;
    }

    /** A reader that speaks to the given source. The caller must finish it. */
    ColumnReader fresh(int column, String name, Source source) {
        ColumnReader reader = new ColumnReader(source, name, rules, this::isUsual);
        reader.startWith(sample.stream().map(row -> row.cell(column)));
        return reader;
    }

    /** A comma is expected only between semicolons, with which spreadsheets part their cells where it is the decimal mark. */
    private boolean isUsual(char mark) {
        return shownMark
                .get()
                .map(shown -> shown == mark)
                .orElse(mark == '.' || grid.separator() == Separator.SEMICOLON);
    }
}
