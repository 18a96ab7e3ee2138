package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.OccasionCovariates;
import org.recapture.io.bytes.Limits;
import org.recapture.io.rows.Cells;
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
                    || groups.computeIfAbsent(group < 0 ? "" : row.cell(group), name -> new TreeMap<>())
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
                found = found.with(
                        covariate(table, column, rows), group < 0 ? List.of() : List.copyOf(groups.keySet()));
            }
        }
        return found;
    }

    private static Covariate covariate(Table table, int column, List<Line> rows) {
        List<Line> filled = rows.stream()
                .filter(row -> !Cells.isMissing(table.text(row, column)))
                .toList();
        if (2
                        * filled.stream()
                                .filter(row -> Double.isNaN(Cells.number(row.cell(column))))
                                .count()
                < Math.max(1, filled.size())) {
            return Covariate.numeric(
                    table.name(column),
                    rows.stream()
                            .mapToDouble(
                                    row -> Cells.isMissing(row.cell(column)) ? Double.NaN : table.number(row, column))
                            .toArray());
        }
        return Covariate.categorical(
                table.name(column),
                rows.stream()
                        .map(row -> Cells.isMissing(row.cell(column)) ? "" : row.cell(column))
                        .toArray(String[]::new));
    }
}
