package org.recapture.report.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.stats.Estimate;

/** A table as people see it: rounded, with the reason beside each missing limit, and a constant value only once. */
public record ShownTable(String title, List<Column> columns) {
    private static final String ALL = "all";

    /** Fewer equal rows than this are left as they are, unless they are the whole table. */
    private static final int SHORTEST_RUN = 3;

    /** A column as people see it. */
    public record Column(String heading, boolean isText, List<String> cells) {
        Column select(List<Integer> rows) {
            return new Column(heading, isText, rows.stream().map(cells::get).toList());
        }
    }

    public int rows() {
        return columns.get(0).cells.size();
    }

    /** One table. In full, it has every row. */
    public static ShownTable of(Block.Table table, Display display, boolean full) {
        return of(Map.of("", table), display, full);
    }

    /** The same table of several groups, as one with a first column of their names. A lone group with no name has no such column. */
    public static ShownTable of(Map<String, Block.Table> groups, Display display, boolean full) {
        Block.Table first = groups.values().iterator().next();
        List<String> names = new ArrayList<>();
        List<List<Value>> rows = new ArrayList<>();
        groups.forEach((name, table) -> table.rows().stream()
                .limit(full ? Integer.MAX_VALUE : table.mostShown())
                .forEach(row -> {
                    names.add(Words.printable(name));
                    rows.add(row);
                }));
        List<Column> columns = new ArrayList<>(List.of(new Column("group", true, names)));
        columns.addAll(labelled(first, rows, display));
        String cut = groups.size() == 1 && rows.size() < first.rows().size()
                ? " (the first " + rows.size() + " of " + first.rows().size() + ")"
                : "";
        ShownTable shown = new ShownTable(first.title() + cut, columns);
        if (!full && first.steps() > 0 && holdsOnlyEstimates(first)) {
            shown = shown.withRunsMerged(1 + first.steps());
        }
        if (groups.containsKey("")) {
            return new ShownTable(shown.title, shown.columns.subList(1, shown.columns.size()));
        }
        return full ? shown : shown.withEqualGroupsMerged();
    }

    /** Counts may be equal by chance, but estimates are so by their model. */
    private static boolean holdsOnlyEstimates(Block.Table table) {
        return table.rows().stream()
                .flatMap(row -> row.stream().skip(table.steps()))
                .allMatch(value -> value instanceof Value.Estimated
                        || value instanceof Value.Limits
                        || value instanceof Value.Empty);
    }

    /** The labelled columns. An estimate becomes up to four, and a column with no value at all is left out. */
    private static List<Column> labelled(Block.Table table, List<List<Value>> rows, Display display) {
        List<Field> fields = table.columns();
        List<Column> columns = new ArrayList<>();
        List<List<Value>> withLimits = new ArrayList<>();
        for (int j = 0; j < fields.size(); j++) {
            Field field = fields.get(j);
            int index = j;
            List<Value> values = rows.stream().map(row -> row.get(index)).toList();
            if (field.label().isEmpty()) {
                continue;
            }
            if (values.stream().anyMatch(Value.Estimated.class::isInstance)) {
                columns.addAll(ofEstimates(field, values, display));
                if (field.limits()) {
                    withLimits.add(values);
                }
            } else {
                boolean isText = values.stream()
                        .anyMatch(value -> value instanceof Value.Text
                                || value instanceof Value.Worded
                                || value instanceof Value.Tested);
                columns.add(new Column(
                        field.label(),
                        isText,
                        values.stream()
                                .map(value -> display.inline(value, field.decimals()))
                                .toList()));
            }
        }
        List<Column> filled = new ArrayList<>(columns);
        filled.removeIf(column -> column.cells.stream().allMatch(Display.NONE::equals));
        if (withLimits.size() == 1) {
            boolean hasProfile = rows.stream().flatMap(List::stream).anyMatch(Value.Limits.class::isInstance);
            remarks(withLimits.get(0), hasProfile, display).ifPresent(filled::add);
        }
        return filled.size() > Math.max(1, table.steps()) ? filled : columns;
    }

    private static List<Column> ofEstimates(Field field, List<Value> values, Display display) {
        List<Map<String, Double>> parts =
                values.stream().map(value -> value.parts(display.level())).toList();
        List<Column> columns = new ArrayList<>();
        for (String part : Value.ESTIMATE_PARTS.subList(0, field.limits() ? 4 : 2)) {
            String heading =
                    switch (part) {
                        case "estimate" -> field.label();
                        case "stderr" -> part;
                        default -> part + " " + Display.percent(display.level());
                    };
            columns.add(new Column(
                    heading,
                    false,
                    parts.stream()
                            .map(numbers -> Display.number(numbers.getOrDefault(part, Double.NaN), field.decimals()))
                            .toList()));
        }
        return columns;
    }

    /** Why some estimates lack limits; empty if none does, or if the method gives none at all. */
    private static Optional<Column> remarks(List<Value> values, boolean hasProfile, Display display) {
        List<Estimate> estimates = values.stream()
                .filter(Value.Estimated.class::isInstance)
                .map(value -> ((Value.Estimated) value).value())
                .toList();
        boolean hasErrors = estimates.stream().anyMatch(estimate -> !Double.isNaN(estimate.stderr()));
        List<String> cells = new ArrayList<>();
        for (Value value : values) {
            boolean lacks = hasErrors
                    && value instanceof Value.Estimated
                    && Double.isNaN(value.parts(display.level()).getOrDefault("lower", 0.0));
            cells.add(lacks ? Display.whyNoLimits(((Value.Estimated) value).value(), hasProfile) : "");
        }
        return cells.stream().allMatch(String::isEmpty) ? Optional.empty() : Optional.of(new Column("", true, cells));
    }

    private List<String> cells(int row, int from, int to) {
        return columns.subList(from, to).stream()
                .map(column -> column.cells.get(row))
                .toList();
    }

    /** Makes one row of each run of a group's rows that differ only in their first columns, which are the group and the steps. */
    private ShownTable withRunsMerged(int labels) {
        List<List<String>> merged = new ArrayList<>();
        for (int from = 0, to; from < rows(); from = to) {
            to = from + 1;
            while (to < rows()
                    && isSameGroup(from, to)
                    && cells(to, labels, columns.size()).equals(cells(from, labels, columns.size()))) {
                to++;
            }
            boolean whole = (from == 0 || !isSameGroup(from - 1, from)) && (to == rows() || !isSameGroup(from, to));
            if (to - from < (whole ? 2 : SHORTEST_RUN)) {
                to = from + 1;
            }
            List<String> row = new ArrayList<>(cells(from, 0, columns.size()));
            for (int j = 1; j < labels && to > from + 1; j++) {
                row.set(
                        j,
                        whole
                                ? (j == 1 ? ALL : "")
                                : row.get(j)
                                        + (row.get(j).contains(" ") ? ", ..., " : " .. ")
                                        + columns.get(j).cells.get(to - 1));
            }
            merged.add(row);
        }
        List<Column> shorter = new ArrayList<>();
        for (int j = 0; j < columns.size(); j++) {
            int index = j;
            List<String> cells = merged.stream().map(row -> row.get(index)).toList();
            if (j == 0 || !cells.stream().allMatch(String::isEmpty)) {
                shorter.add(new Column(columns.get(j).heading, columns.get(j).isText, cells));
            }
        }
        return new ShownTable(title, shorter);
    }

    private boolean isSameGroup(int row, int other) {
        return columns.get(0).cells.get(row).equals(columns.get(0).cells.get(other));
    }

    /** Shows the rows once if every group has the same. */
    private ShownTable withEqualGroupsMerged() {
        Map<String, List<List<String>>> groups = new LinkedHashMap<>();
        for (int row = 0; row < rows(); row++) {
            groups.computeIfAbsent(columns.get(0).cells.get(row), name -> new ArrayList<>())
                    .add(cells(row, 1, columns.size()));
        }
        if (groups.size() < 2 || new HashSet<>(groups.values()).size() > 1) {
            return this;
        }
        List<Integer> first = IntStream.range(0, rows() / groups.size()).boxed().toList();
        List<Column> once = new ArrayList<>(
                columns.stream().map(column -> column.select(first)).toList());
        once.set(
                0,
                new Column(
                        columns.get(0).heading,
                        true,
                        Collections.nCopies(first.size(), groups.containsKey(ALL) ? "every group" : ALL)));
        return new ShownTable(title, once);
    }
}
