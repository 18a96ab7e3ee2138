package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.OccasionCovariates;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.CellRules;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.cells.CovariateReader;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** Reads a table of occasion covariates: a column {@code occasion}, perhaps one of groups, and one for each covariate. */
public final class OccasionFile {
    private OccasionFile() {}

    public static OccasionCovariates read(Table table) {
        int occasion = table.find("occasion");
        table.source.refuse(
                occasion < 0,
                "a table of occasion covariates needs a column occasion, numbered from 1. Its columns are "
                        + table.labels(table.columns()) + ".");
        int group = table.find("group");
        Map<String, NavigableMap<Integer, Line>> groups = new LinkedHashMap<>();
        table.forEachRow(row -> {
            double number = table.number(row, occasion);
            if (number % 1 != 0
                    || number < 1
                    || number > Limits.OCCASIONS
                    || groups.size() > Limits.GROUPS
                    || groups.computeIfAbsent(group < 0 ? "" : table.text(row, group), name -> new TreeMap<>())
                                    .put((int) number, row)
                            != null) {
                throw table.error(
                        row,
                        occasion,
                        "is not a new occasion. Number the occasions from 1, each once for a group, with at most "
                                + Limits.GROUPS + " groups.");
            }
        });
        int occasions =
                groups.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
        List<Line> rows = new ArrayList<>();
        groups.forEach((name, own) -> IntStream.rangeClosed(1, occasions).forEach(number -> {
            table.source.refuse(
                    !own.containsKey(number),
                    "there is no row for occasion " + number
                            + (name.isEmpty() ? "" : " of the group " + Words.quote(name))
                            + ". Add it; a value that no model needs can be left empty.");
            rows.add(own.get(number));
        }));
        OccasionCovariates found = OccasionCovariates.none();
        for (int column : table.columns()) {
            if (column != occasion && column != group && !table.name(column).isEmpty()) {
                found = add(found, table, column, rows, group < 0 ? List.of() : List.copyOf(groups.keySet()));
            }
        }
        return found;
    }

    /** A table may have columns that no model uses, so each keeps its own warnings, and its fault, until one does. */
    private static OccasionCovariates add(
            OccasionCovariates found, Table table, int column, List<Line> rows, List<String> groups) {
        Source own = table.source.apart();
        try {
            List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
            Covariate values = CovariateReader.of(
                    own, table.reader(column, own), cells, i -> rows.get(i).number());
            return found.withRead(values, groups, own.finish());
        } catch (InvalidInputException fault) {
            return found.withUnreadable(table.name(column), fault.message());
        }
    }

    /** Adds a covariate whose values were typed in a list. Words may also be the names of the units' own columns. */
    public static OccasionCovariates addTyped(
            OccasionCovariates found, String name, List<String> cells, CellRules rules) {
        Source source = Source.listed("The occasion covariate " + Words.quote(name));
        ColumnReader reader = ColumnReader.withPoint(source, name, rules);
        String first = cells.stream()
                .filter(cell -> !reader.isMissing(cell))
                .findFirst()
                .orElse("0");
        boolean numeric = !Double.isNaN(Cells.number(first));
        if (!numeric && cells.stream().anyMatch(cell -> cell.contains(":"))) {
            return found.withColumns(name, cells.toArray(String[]::new));
        }
        Covariate values = CovariateReader.of(source, reader, cells, i -> i + 1L);
        return values.isNumeric()
                ? found.withRead(values, List.of(), source.finish())
                : found.withColumnsOrLevels(
                        name,
                        source.finish(),
                        cells.stream()
                                .map(cell -> reader.isMissing(cell) ? "" : cell)
                                .toArray(String[]::new));
    }
}
