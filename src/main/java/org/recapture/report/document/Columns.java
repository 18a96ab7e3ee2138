package org.recapture.report.document;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** Builds a table from a list of rows, one column at a time. */
public final class Columns<R> {
    private final List<R> rows;
    private final List<Field> fields = new ArrayList<>();
    private final List<List<Value>> cells = new ArrayList<>();

    private int steps;

    private Columns(List<R> rows) {
        this.rows = rows;
        for (int i = 0; i < rows.size(); i++) {
            cells.add(new ArrayList<>());
        }
    }

    public List<R> rows() {
        return rows;
    }

    public static <R> Columns<R> of(List<R> rows) {
        return new Columns<>(rows);
    }

    /** Rows numbered from 0, and shown numbered from 1. */
    public static Columns<Integer> numbered(String heading, int count) {
        return of(IntStream.range(0, count).boxed().toList())
                .add(Field.of("", heading), i -> Value.of(Integer.toString(i + 1)));
    }

    /** Says that the columns so far tell the time of each row, so that a value which holds for a run of rows is shown once. */
    public Columns<R> asSteps() {
        steps = fields.size();
        return this;
    }

    public Columns<R> add(Field field, Function<R, Value> value) {
        fields.add(field);
        for (int i = 0; i < rows.size(); i++) {
            cells.get(i).add(value.apply(rows.get(i)));
        }
        return this;
    }

    /** A column with one estimate for each row. */
    public Columns<R> estimates(Field field, List<Optional<Estimate>> values) {
        Iterator<Optional<Estimate>> each = values.iterator();
        return add(field, row -> Value.of(each.next()));
    }

    /** A column with one number for each row. */
    public Columns<R> numbers(Field field, List<Double> values) {
        Iterator<Double> each = values.iterator();
        return add(field, row -> Value.of(each.next().doubleValue()));
    }

    public Columns<R> numbers(Field field, double[] values) {
        return numbers(field, Vectors.list(values));
    }

    /** A table whose rows are objects in JSON. */
    public Block.Table table(String key, String title) {
        return new Block.Table(key, title, fields, cells, steps, Integer.MAX_VALUE);
    }

    /** A table whose columns are arrays in JSON. */
    public Block.Table series(String title) {
        return table("", title);
    }
}
