package org.recapture.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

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
                Message reason = refusal.message();
                refusals.add(refusal);
                parts.put(
                        stratum.getKey(),
                        new Document("", "")
                                .status(Status.UNESTIMABLE)
                                .fact(Section.CONCLUSION, Field.of("error", "Not analysed"), Value.of(reason))
                                .warn(Warnings.of(reason)));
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
            totals(document, List.copyOf(example.abundances.keySet()), level);
        }
        return document;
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

    private static void totals(Document document, List<String> names, double level) {
        double seen = document.strata.values().stream()
                .mapToDouble(part -> part.captured)
                .sum();
        Function<String, List<String>> lacking = name -> document.strata.entrySet().stream()
                .filter(part -> estimate(part.getValue(), name).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        Function<String, Optional<Estimate>> total = name -> lacking.apply(name).isEmpty()
                ? Optional.of(Estimate.total(
                        document.strata.values().stream()
                                .map(part -> estimate(part, name).orElseThrow())
                                .toList(),
                        seen))
                : Optional.empty();
        Function<String, Value> reason = name -> lacking.apply(name).isEmpty()
                ? Value.empty()
                : Value.of("no estimate for " + Words.list(lacking.apply(name)));
        String main = names.get(0);
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        document.strata.forEach(
                (name, part) -> sizes.put(name, estimate(part, main).map(part.quoted::orElse)));
        overview(document, "abundance (" + main + ")", 1, sizes);
        document.captured(seen)
                .add(
                        names.size() > 1 ? Section.VALUES : Section.DETAIL,
                        Columns.of(names)
                                .add(Field.of("name", "estimate"), Value::of)
                                .add(Field.of("abundance", "abundance", 1), name -> Value.of(total.apply(name)))
                                .add(Field.of("reason", "why there is none"), reason)
                                .table("totals", "Totals over the strata"));
        document.fact(Field.data("total"), Value.of(total.apply(main)))
                .fact(Field.data("totalReason"), reason.apply(main));
        document.conclude(total.apply(main)
                .map(sum -> "The strata add up to " + RateSentences.withLimits(sum, 1, level)
                        + ". They are independent, so their variances add too."
                        + (main.equals("best")
                                ? " The limits here ignore that each model was chosen from many, and so tend to be too narrow."
                                : ""))
                .orElse("There is no total, because there is no estimate for " + Words.list(lacking.apply(main))
                        + ". Use a simpler model, or coarser strata, or analyse the data without strata."));
        document.chart(() -> Charts.intervals("Abundance (" + main + ")", sizes, level));
    }

    private static Optional<Estimate> estimate(Document part, String name) {
        return part.abundances.getOrDefault(name, Optional.empty());
    }
}
