package org.recapture.report.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.recapture.Message;
import org.recapture.Warnings;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

/** The result of one analysis, as facts, tables, notes and charts that every format is written from. */
public final class Document {
    public final String title;
    public final String method;
    public final List<Block> blocks = new ArrayList<>();
    public final List<Message> warnings = new ArrayList<>();
    public final Map<String, Document> strata = new LinkedHashMap<>();

    /** The estimates of a closed population that can be added over strata, the main one first. */
    public final Map<String, Optional<Estimate>> abundances = new LinkedHashMap<>();

    /** The main estimate with the limits that the conclusion quotes, where those are not its own. */
    public Optional<Estimate> quoted = Optional.empty();

    /** From a seed, draws of the abundance in a random order, with NaN for one that has no estimate. */
    public Optional<LongFunction<double[]>> draws = Optional.empty();

    /** Whether this is a search that a bootstrap could repeat. */
    public boolean allowsBootstrap;

    /** Whether the strata are the groups of one analysis, which share its tables, and not analyses of their own. */
    public boolean isJoint;

    public Status status = Status.OK;
    public double captured;

    /** The status by a name of the method's own, where it has more kinds than {@link Status}. */
    private Optional<Value> ownStatus = Optional.empty();

    /** The data as they were read, for a page that must stand alone. */
    public Supplier<List<Block>> dataTables = List::of;

    private final List<Supplier<Optional<Chart>>> sharedCharts = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private final List<Supplier<Optional<Chart>>> charts = new ArrayList<>();

    public Document(String title, String method) {
        this.title = title;
        this.method = method;
    }

    /** Records the data that the document is about. */
    public Document about(Supplier<List<Block>> tables) {
        dataTables = tables;
        return this;
    }

    public Document fact(Field field, Value value) {
        return add(new Block.Fact(field, value));
    }

    public Document fact(Section section, Field field, Value value) {
        return add(section, new Block.Fact(field, value));
    }

    public Document add(Block block) {
        return add(Section.VALUES, block);
    }

    public Document add(Section section, Block block) {
        blocks.add(block);
        sections.add(section);
        return this;
    }

    /** The blocks of one section that people see. */
    public List<Block> shown(Section section) {
        List<Block> shown = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            if (sections.get(i) == section && blocks.get(i).isShown()) {
                shown.add(blocks.get(i));
            }
        }
        return shown;
    }

    /** Adds the answer, as a string or a message. */
    public Document conclude(Object text) {
        return note(Section.CONCLUSION, Message.of(text));
    }

    /** Adds a reason to trust the answer, or not to. */
    public Document check(Object text) {
        return note(Section.CHECKS, Message.of(text));
    }

    /** Adds a cell to this document's row in a table of strata. */
    public Document headline(String label, int decimals, Value value) {
        return fact(Section.HEADLINE, Field.of("", label, decimals), value);
    }

    public Document note(String text) {
        return note(Message.of(text));
    }

    public Document note(Message text) {
        return note(Section.VALUES, text);
    }

    public Document note(Section section, Message text) {
        return text.isEmpty() ? this : add(section, new Block.Note(text));
    }

    public Document warn(List<String> more) {
        warnings.addAll(Warnings.copyOf(more).messages());
        return this;
    }

    public Document status(Status found) {
        status = found;
        return this;
    }

    public Document statusNamed(Value name) {
        ownStatus = Optional.of(name);
        return this;
    }

    public Value statusName() {
        return ownStatus.orElse(Value.of(status));
    }

    /** For methods without a status of their own. */
    public Document estimable(boolean estimable) {
        return status(estimable ? Status.OK : Status.UNESTIMABLE);
    }

    public Document captured(double units) {
        captured = units;
        return fact(Section.DATA, Field.of("captured", "Number of captured units"), Value.of(units));
    }

    /** Adds a chart that is worked out only if it is drawn. */
    public Document chart(Supplier<Optional<Chart>> chart) {
        charts.add(chart);
        return this;
    }

    /** The same for a chart that strata can share, with a legend. */
    public Document sharedChart(Supplier<Optional<Chart>> chart) {
        sharedCharts.add(chart);
        return chart(chart);
    }

    public List<Chart> charts() {
        return charts.stream().map(Supplier::get).flatMap(Optional::stream).toList();
    }

    /** This document's charts, after one for each kind that its strata can share. */
    public List<Chart> chartsWithStrata() {
        Map<String, Map<String, Chart>> byName = new LinkedHashMap<>();
        strata.forEach((name, stratum) -> {
            for (Supplier<Optional<Chart>> supplier : stratum.sharedCharts) {
                supplier.get().ifPresent(chart -> byName.computeIfAbsent(
                                chart.name + "\n" + chart.xLabel, any -> new LinkedHashMap<>())
                        .put(name, chart));
            }
        });
        List<Chart> all = new ArrayList<>();
        byName.values().forEach(groups -> all.addAll(Chart.together(groups, List.copyOf(strata.keySet()))));
        all.addAll(charts());
        return all;
    }

    /** This document's warnings and its strata's. */
    public List<Message> allWarnings() {
        List<Message> all = new ArrayList<>(warnings);
        strata.forEach((name, stratum) ->
                stratum.warnings.forEach(warning -> all.add(Message.of("Stratum " + name + ": ", warning))));
        return all;
    }
}
