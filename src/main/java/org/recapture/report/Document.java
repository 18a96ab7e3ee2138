package org.recapture.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recapture.data.CaptureData;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

/** The result of one analysis, as facts, tables, notes and charts that every format is written from. */
public final class Document {
    final String title;
    final String method;
    final List<Block> blocks = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final Map<String, Document> strata = new LinkedHashMap<>();

    /** The estimates of a closed population that can be added over strata, the main one first. */
    final Map<String, Optional<Estimate>> abundances = new LinkedHashMap<>();

    Status status = Status.OK;
    double captured;

    /** The data as they were read, for a page that must stand alone. */
    @Nullable
    CaptureData data;

    private final List<Supplier<Optional<Chart>>> charts = new ArrayList<>();

    Document(String title, String method) {
        this.title = title;
        this.method = method;
    }

    /** Records the data that the document is about. */
    public Document about(CaptureData analysed) {
        data = analysed;
        return this;
    }

    Document fact(Field field, Value value) {
        return add(new Block.Fact(field, value));
    }

    Document add(Block block) {
        blocks.add(block);
        return this;
    }

    Document note(String text) {
        return add(new Block.Note(text));
    }

    public Document warn(List<String> more) {
        warnings.addAll(more);
        return this;
    }

    Document status(Status found) {
        status = found;
        return this;
    }

    /** For methods without a status of their own. */
    Document estimable(boolean estimable) {
        return status(estimable ? Status.OK : Status.UNESTIMABLE);
    }

    Document captured(double units) {
        captured = units;
        return fact(Field.of("captured", "Number of captured units"), Value.of(units));
    }

    /** Adds a chart that is worked out only if it is drawn. */
    Document chart(Supplier<Optional<Chart>> chart) {
        charts.add(chart);
        return this;
    }

    List<Chart> charts() {
        return charts.stream().map(Supplier::get).flatMap(Optional::stream).toList();
    }

    /** This document's warnings and its strata's. */
    List<String> allWarnings() {
        List<String> all = new ArrayList<>(warnings);
        strata.forEach(
                (name, stratum) -> stratum.warnings.forEach(warning -> all.add("Stratum " + name + ": " + warning)));
        return all;
    }
}
