package org.recapture.io.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.CellRules;
import org.recapture.io.cells.ColumnReader;

/** The readers of a table's columns. Each is made when it is first needed, and starts with what the first rows show. */
final class ColumnReaders {
    private final Grid grid;
    private final List<Line> sample;
    private final CellRules rules;
    private final @Nullable ColumnReader[] readers;
    private @Nullable Character usualMark;

    ColumnReaders(Grid grid, List<Line> sample, int columns, CellRules rules) {
        this.grid = grid;
        this.sample = sample;
        this.rules = rules;
        readers = new ColumnReader[columns];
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
        ColumnReader reader = new ColumnReader(source, name, rules, this::usualMark);
        for (Line row : sample) {
            reader.see(row.cell(column));
        }
        return reader;
    }

    /** Spreadsheets part their cells with semicolons where the comma is the decimal mark. */
    private char usualMark() {
        if (usualMark == null) {
            usualMark = ColumnReader.decimalMarkOf(
                    sample.stream().flatMap(row -> Arrays.stream(row.cells())),
                    grid.separator() == Separator.SEMICOLON ? ',' : '.');
        }
        return usualMark;
    }
}
