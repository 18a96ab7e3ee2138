package org.recapture.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.CrossedStrata;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;
import org.recapture.strata.Total;
import org.recapture.strata.Totals;

/** Runs one analysis on each stratum, and adds up the closed estimates. */
public final class StrataReport {
    private StrataReport() {}

    /**
     * The strata's documents and their totals.
     *
     * @throws InvalidInputException only if the analysis applies to none of the strata
     */
    public static Document of(Map<String, CaptureData> strata, Function<CaptureData, Document> analysis, double level) {
        Map<String, Document> parts = new LinkedHashMap<>();
        List<InvalidInputException> refusals = new ArrayList<>();
        Document example = null;
        Function<CaptureData, Document> counted = Steps.counted("Strata", strata.size(), analysis);
        for (Map.Entry<String, CaptureData> stratum : strata.entrySet()) {
            try {
                Document part = counted.apply(stratum.getValue()).about(DataReport.asRead(stratum.getValue()));
                example = example == null ? part : example;
                parts.put(stratum.getKey(), part);
            } catch (InvalidInputException refusal) {

                refusals.add(refusal);
                parts.put(stratum.getKey(), notAnalysed(stratum.getValue(), refusal.message()));
            }
        }
        if (example == null) {
            throw refusals.get(0);
        }
        Document document = new Document(example.title, example.method)
                .estimable(parts.values().stream().anyMatch(part -> part.status.isEstimable()));
        document.strata.putAll(parts);
        if (example.abundances.isEmpty()) {
            overview(document, "", 0, Map.of());
        } else {
            CrossedStrata crossed = CrossedStrata.of(strata);
            document.strata.keySet().retainAll(crossed.occupied().keySet());
            totals(document, crossed, List.copyOf(example.abundances.keySet()), level);
        }
        return document;
    }

    private static Document notAnalysed(CaptureData data, Message reason) {
        Document document = new Document("", "")
                .status(Status.UNESTIMABLE)
                .fact(Section.CONCLUSION, Field.of("error", "Not analysed"), Value.of(reason))
                .warn(Warnings.of(reason));
        // The counts of a census may be impossible.
        return data instanceof Census ? document : document.captured(data.captured());
    }

    /** One table of the strata, with their headlines and any estimates of size. */
    static void overview(Document document, String sizeLabel, int decimals, Map<String, Optional<Estimate>> sizes) {
        Columns<Map.Entry<String, Document>> table = Columns.of(List.copyOf(document.strata.entrySet()))
                .add(Field.of("", "stratum"), row -> Value.of(row.getKey()))
                .add(
                        Field.of("", "seen"),
                        row -> row.getValue().captured > 0 ? Value.of(row.getValue().captured) : Value.empty())
                .add(
                        Field.of("", sizeLabel, decimals),
                        row -> Value.of(sizes.getOrDefault(row.getKey(), Optional.empty())));
        document.strata.values().stream()
                .flatMap(StrataReport::headlines)
                .map(Block.Fact::field)
                .distinct()
                .forEach(field -> table.add(field, row -> headlines(row.getValue())
                        .filter(fact -> fact.field().equals(field))
                        .map(Block.Fact::value)
                        .findFirst()
                        .orElse(Value.empty())));
        document.add(
                Section.CONCLUSION,
                table.add(Field.of("", "status"), row -> row.getValue().statusName())
                        .series("The strata"));
    }

    private static Stream<Block.Fact> headlines(Document part) {
        return part.shown(Section.HEADLINE).stream().map(Block.Fact.class::cast);
    }

    private static void totals(Document document, CrossedStrata strata, List<String> names, double level) {
        Map<String, Totals> kinds = new LinkedHashMap<>();
        names.forEach(name -> kinds.put(name, totalsOf(document, strata, name)));
        String main = names.get(0);
        String quoted = names.contains(SearchReport.BOOTSTRAP) ? SearchReport.BOOTSTRAP : main;
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        document.strata.forEach(
                (name, part) -> sizes.put(name, estimate(part, main).map(part.quoted::orElse)));
        overview(document, "abundance (" + main + ")", 1, sizes);
        Total whole = Objects.requireNonNull(kinds.get(quoted)).whole();
        // A partial total's sentence is long enough, unless its limits need a word of caution.
        boolean hasLimits = whole.abundance().isPresent()
                || (whole.partialAbundance().isPresent() && quoted.equals(SearchReport.BEST));
        document.captured(whole.captured())
                .conclude(Conclusions.join(
                        TotalsParts.sentence(whole, 1, level),
                        hasLimits
                                ? aboutTheLimits(
                                        quoted,
                                        document.strata.values().stream().anyMatch(part -> part.allowsBootstrap))
                                : ""));
        if (quoted.equals(SearchReport.BOOTSTRAP)) {
            wildStratum(document).ifPresent(document::check);
        }
        new TotalsParts(kinds, 1).addTo(document, quoted);
        document.chart(() -> Charts.intervals("Abundance (" + main + ")", sizes, level));
    }

    /** A word on a stratum whose replicates spread so widely that it sets the total's limits alone. */
    private static Optional<String> wildStratum(Document document) {
        ToDoubleFunction<Document> spread = part -> estimate(part, SearchReport.BOOTSTRAP)
                .map(size -> size.stderr() * size.stderr())
                .orElse(0.0);
        double all = document.strata.values().stream().mapToDouble(spread).sum();
        return document.strata.entrySet().stream()
                .filter(part -> spread.applyAsDouble(part.getValue()) > all / 2)
                .filter(part -> Math.sqrt(spread.applyAsDouble(part.getValue()))
                        > estimate(part.getValue(), SearchReport.BEST)
                                .orElseThrow()
                                .estimate())
                .map(part -> "The limits are so wide because of " + part.getKey()
                        + ", whose replicates vary by more than its estimate. Merge it with another stratum.")
                .findFirst();
    }

    private static Totals totalsOf(Document document, CrossedStrata strata, String kind) {
        List<Totals.Stratum> results = document.strata.entrySet().stream()
                .map(part ->
                        new Totals.Stratum(part.getKey(), part.getValue().captured, estimate(part.getValue(), kind)))
                .toList();
        return new Totals(strata, results, Totals.Adder.INDEPENDENT);
    }

    private static Message aboutTheLimits(String kind, boolean allowsBootstrap) {
        return switch (kind) {
            case SearchReport.BOOTSTRAP ->
                Message.of("The limits come from each stratum's bootstrap, and so allow for the choice of its model.");
            case SearchReport.BEST ->
                Message.of(
                        "The limits ignore that each model was chosen from many, and are often far too narrow",
                        SearchReport.remedy(allowsBootstrap));
            default -> Message.of("The strata are independent, so their variances add too.");
        };
    }

    private static Optional<Estimate> estimate(Document part, String name) {
        return part.abundances.getOrDefault(name, Optional.empty());
    }
}
