package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Reads a table with a two-sample study on each row: the numbers marked, caught and recaptured. */
final class TwoSampleRows {
    private static final Set<String> MARKED = Set.of("marked", "mark", "marks", "tagged", "marcados");

    private TwoSampleRows() {}

    /** A census can have a column of marks too, but its first row has no recaptures, and it has more rows. */
    static boolean isOne(Table table, Choices options) {
        int recaptured = table.find("recaptured");
        if (table.named(MARKED).size() != 1
                || recaptured < 0
                || table.find("caught") < 0
                || table.find("released") >= 0) {
            return false;
        }
        return Cells.number(table.sample.get(0).cell(recaptured)) > 0
                || isByRow(table, options)
                || Sample.areDistinct(table, StrataColumns.of(table, options).columns());
    }

    private static boolean isByRow(Table table, Choices options) {
        return "row".equalsIgnoreCase(options.by) && table.find("row") < 0;
    }

    static Map<String, CaptureData> read(Table table, Choices options) {
        boolean byRow = isByRow(table, options);
        StrataColumns by = byRow ? StrataColumns.none(table) : StrataColumns.of(table, options);
        List<Integer> counts = List.of(table.named(MARKED).get(0), table.find("caught"), table.find("recaptured"));
        table.source.note("columns " + table.labels(counts));
        table.noteIgnored(by.and(counts.toArray(Integer[]::new)));
        Strata<List<Line>> studies = new Strata<>(table.source, name -> new ArrayList<>());
        table.forEachRow(row -> {
            List<Line> same = studies.named(byRow ? Long.toString(table.numberOf(row)) : by.nameOf(row));
            if (!same.isEmpty()) {
                table.source.refuse(
                        isOneStudy(table, counts),
                        "the marks of each row are those of the row before and its new ones, so the rows look like one census that lacks its first occasion. Add that row, with its catch and with 0 recaptured and 0 marked.");
                String label = table.columns().stream()
                        .filter(column -> !counts.contains(column)
                                && table.profile(column).isAllDifferent())
                        .map(table::label)
                        .findFirst()
                        .orElse("row");
                throw table.source.error(
                        row.number(),
                        Message.of(
                                "each row is a two-sample study of its own, and this is a second one. Tell them apart using ",
                                Setting.STRATA.with(label),
                                "."));
            }
            same.add(row);
        });
        return studies.finishEach("a two-sample study on each row", rows -> {
            Line row = rows.get(0);
            return Census.builder(table.count(row, counts.get(0)), table.count(row, counts.get(1)))
                    .recaptured(0, table.count(row, counts.get(2)))
                    .build(sample -> table.source.place(row.number()));
        });
    }

    private static boolean isOneStudy(Table table, List<Integer> columns) {
        double[] marked = Sample.counts(table.sample, columns.get(0));
        double[] unmarked = Vectors.plus(
                Sample.counts(table.sample, columns.get(1)), -1, Sample.counts(table.sample, columns.get(2)));
        return marked.length > 2
                && IntStream.range(1, marked.length)
                        .allMatch(i -> marked[i] - marked[i - 1] <= unmarked[i - 1]
                                && marked[i] - marked[i - 1] >= 0.7 * unmarked[i - 1]);
    }
}
