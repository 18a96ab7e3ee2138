package org.recapture.report;

import java.math.BigInteger;
import java.util.List;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.simulation.Performance;

/** The document of {@code simulate --replicates}. */
public final class SimulationReport {
    private SimulationReport() {}

    /** One quantity under one model and design. */
    public record Row(String model, int occasions, Performance performance) {}

    public static Document of(List<Row> rows, int replicates, long seed, double level) {
        Document document = new Document(
                        "Simulated studies",
                        "Studies drawn from known values, each fitted as real data would be. Closed limits are the profile's where the model has one.")
                .estimable(rows.stream().anyMatch(row -> row.performance.estimable() > 0));
        document.fact(Field.of("replicates", "Studies"), Value.of(replicates))
                .fact(Field.of("seed", "Seed"), Value.of(BigInteger.valueOf(seed)));
        document.add(Columns.of(rows)
                .add(Field.of("name", "quantity"), row -> Value.of(row.performance.name()))
                .add(Field.of("model", "model"), row -> Value.of(row.model))
                .add(Field.of("occasions", "occasions"), row -> Value.of(row.occasions))
                .add(number("truth", "truth"), row -> Value.of(row.performance.truth()))
                .add(number("mean", "mean"), row -> Value.of(row.performance.mean()))
                .add(number("bias", "bias"), row -> Value.of(row.performance.bias()))
                .add(number("spread", "spread"), row -> Value.of(row.performance.spread()))
                .add(number("meanStderr", "mean stderr"), row -> Value.of(row.performance.meanStderr()))
                .add(Field.of("coverage", "coverage", 3), row -> Value.of(row.performance.coverage()))
                .add(Field.of("estimable", "estimable"), row -> Value.of(row.performance.estimable()))
                .table("results", "Performance"));
        if (rows.isEmpty() || rows.stream().anyMatch(row -> row.performance.estimable() < replicates)) {
            document.warn(List.of(
                    "Some studies gave no estimate. The figures cover only the others, and so flatter the design."));
        }
        return document.note(
                "Spread is the standard deviation of the estimate's error, which the mean stderr should match. Coverage is the share of "
                        + Display.percent(level) + " limits that held the truth; with " + replicates
                        + " studies it is uncertain by about "
                        + Display.number(2 * Math.sqrt(level * (1 - level) / replicates), 3) + ".");
    }

    private static Field number(String key, String label) {
        return Field.of(key, label, Field.SIGNIFICANT);
    }
}
