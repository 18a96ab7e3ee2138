package org.recapture.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.stats.Vectors;

/** The document of a design: its columns and, if they can be listed, its rows. */
public final class DesignReport {
    private static final int MOST_SHOWN_ROWS = 63;

    private DesignReport() {}

    public static Document of(ModelDesign<?> design) {
        List<String> names = design.names();
        Document document = new Document("Design of " + design.name(), "The columns of a Poisson log-linear model.")
                .warn(design.formulaWarnings())
                .fact(Field.of("name", "Design"), Value.of(design.name()))
                .fact(Field.of("", "Columns"), Value.of(Words.list(names)))
                .fact(Field.data("names"), Value.many(names, Value::of));
        List<String> bounded = bounded(design);
        document.fact(Field.of("", bounded.isEmpty() ? "" : "Kept at 0 or above"), Value.of(Words.list(bounded)))
                .fact(Field.data("nonNegative"), Value.many(bounded, Value::of));
        Optional<String> obstacle = design.obstacleToMatrix();
        if (obstacle.isPresent()) {
            return document.fact(Field.data("rows"), Value.empty()).note(obstacle.get());
        }
        List<String> patterns = design.patterns();
        List<History> rows = design.rows();
        DMatrixRMaj matrix = design.matrix();
        double[] offsets = design.offsets();
        IntFunction<Value> cell = i -> Value.of(
                design.isCountsOnly()
                        ? Integer.toString(rows.get(i).captures())
                        : rows.get(i).toString());
        Columns<Integer> table = Columns.of(IntStream.range(0, Math.min(rows.size(), MOST_SHOWN_ROWS))
                        .boxed()
                        .toList())
                .add(Field.of("", design.isCountsOnly() ? "captures" : "history"), cell::apply);
        if (!patterns.isEmpty()) {
            table.add(Field.of("", "pattern"), i -> Value.of(patterns.get(i)));
            document.note("A fit gives each pattern its own intercept.");
        }
        IntStream.range(0, names.size())
                .forEach(j -> table.add(Field.of("", names.get(j)), i -> Value.of(matrix.get(i, j))));
        if (Vectors.norm(offsets) > 0) {
            table.add(Field.of("", "offset"), i -> Value.of(offsets[i]));
        }
        return document.add(table.series(
                        rows.size() > MOST_SHOWN_ROWS
                                ? "The first " + MOST_SHOWN_ROWS + " of " + rows.size() + " rows"
                                : "Rows"))
                .fact(
                        Field.data("rows"),
                        Value.many(IntStream.range(0, rows.size()).boxed().toList(), cell::apply))
                .fact(Field.data("patterns"), Value.many(patterns, Value::of))
                .fact(Field.data("matrix"), new Value.Matrix(matrix))
                .fact(Field.data("offsets"), Value.numbers(offsets));
    }

    private static List<String> bounded(ModelDesign<?> design) {
        return design.terms().stream()
                .filter(Term::isNonNegative)
                .map(Term::name)
                .toList();
    }

    /** What a design file cannot hold of a model. */
    public static List<String> lostInFile(ModelDesign<?> design) {
        if (design.obstacleToMatrix().isPresent()) {
            return List.of();
        }
        if (!design.patterns().isEmpty()) {
            return Warnings.of(Message.of(
                    "A design file takes no covariates of the units, so ",
                    Setting.DESIGN,
                    " cannot read these rows back."));
        }
        Warnings.Builder warnings = Warnings.builder();
        design.lostWithMatrix()
                .ifPresent(lost -> warnings.add(Message.of(
                        "Read back with ",
                        Setting.DESIGN,
                        ", these columns will not give the estimate of " + design.name()
                                + ": a design file does not keep " + lost
                                + ". Its estimate is the number seen plus the fitted count of the empty history.")));
        if (!bounded(design).isEmpty()) {
            warnings.add("A design file does not keep the bounds at 0 on " + Words.list(bounded(design))
                    + ", so read back it is the unconstrained model.");
        }
        return warnings.build();
    }
}
