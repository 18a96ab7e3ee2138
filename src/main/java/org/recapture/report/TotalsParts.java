package org.recapture.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.data.CrossedStrata;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.strata.Total;
import org.recapture.strata.Totals;

/** Totals over strata, as every report shows them. */
final class TotalsParts {
    private final Map<String, Totals> kinds;
    private final Totals main;
    private final int decimals;

    /** There is a kind for each estimate that the strata have, the main one first. A lone kind with no name gets no table of them. */
    TotalsParts(Map<String, Totals> kinds, int decimals) {
        this.kinds = kinds;
        this.decimals = decimals;
        main = kinds.values().iterator().next();
    }

    /** The report of totals that were made in Java. */
    static Document document(Totals totals, double level) {
        Document document = new Document(
                        "Totals over strata", "The strata are independent, so their estimates and their variances add.")
                .estimable(totals.strata().values().stream().anyMatch(Optional::isPresent))
                .captured(totals.whole().captured());
        document.add(
                Section.CONCLUSION,
                Columns.of(totals.results())
                        .add(Field.of("name", "stratum"), row -> Value.of(row.name()))
                        .add(Field.of("captured", "seen"), row -> Value.of(row.captured()))
                        .add(Field.of("abundance", "abundance", 1), row -> Value.of(row.abundance()))
                        .table("strata", "The strata"));
        document.conclude(sentence(totals.whole(), 1, level));
        new TotalsParts(Map.of("", totals), 1).addTo(document, "");
        return document.chart(() -> Charts.intervals("Abundance", totals.strata(), level));
    }

    /** What the strata add up to, in full or in part. */
    static String sentence(Total total, int decimals, double level) {
        if (total.abundance().isPresent()) {
            return "The strata add up to "
                    + RateSentences.withLimits(total.abundance().get(), decimals, level) + ".";
        }
        return "There is no total, because there is no estimate for " + CrossedStrata.listed(total.leftOut()) + ". "
                + total.partialAbundance()
                        .map(sum -> "The other strata give a partial total of "
                                + RateSentences.withLimits(sum, decimals, level)
                                + ", which leaves out " + Words.number(total.captured() - total.partialCaptured())
                                + " of the " + Words.number(total.captured())
                                + " seen, and all that were missed beside them. ")
                        .orElse("")
                + "Use a simpler model, or coarser strata, or analyse the data without strata.";
    }

    /** People see the subtotals of the kind that the conclusion quotes. */
    void addTo(Document document, String quoted) {
        if (!kinds.containsKey("")) {
            boolean isWorthShowing = kinds.size() > 1
                    && kinds.values().stream()
                            .anyMatch(kind -> kind.whole().abundance().isPresent());
            document.add(isWorthShowing ? Section.VALUES : Section.DETAIL, ofKinds(Totals::whole));
        }
        document.fact(Field.data("total"), Value.of(main.whole().abundance()))
                .fact(Field.data("totalReason"), reason(main.whole()))
                .fact(Field.data("partialTotal"), partial(main.whole()))
                .fact(Field.data("emptyStrata"), Value.of(main.emptyStrata()));
        if (!main.subtotals().isEmpty()) {
            document.add(forPrograms())
                    .add(
                            Section.CONCLUSION,
                            forPeople(kinds.getOrDefault(quoted, main).subtotals(), quoted));
        }
        main.noteOnEmptyStrata().ifPresent(document::check);
    }

    private Block.Table ofKinds(Function<Totals, Total> total) {
        return Columns.of(List.copyOf(kinds.entrySet()))
                .add(Field.of("name", "estimate"), kind -> Value.of(kind.getKey()))
                .add(
                        Field.of("abundance", "abundance", decimals),
                        kind -> Value.of(total.apply(kind.getValue()).abundance()))
                .add(Field.of("reason", "why there is none"), kind -> reason(total.apply(kind.getValue())))
                .add(Field.data("partialTotal"), kind -> partial(total.apply(kind.getValue())))
                .table("totals", "Totals over the strata");
    }

    private Block.Table forPrograms() {
        List<Total> rows = main.subtotals();
        Columns<Integer> table = Columns.of(
                        IntStream.range(0, rows.size()).boxed().toList())
                .add(Field.data("name"), i -> Value.of(rows.get(i).name()))
                .add(Field.data("captured"), i -> Value.of(rows.get(i).captured()))
                .add(Field.data("total"), i -> Value.of(rows.get(i).abundance()))
                .add(Field.data("totalReason"), i -> reason(rows.get(i)))
                .add(Field.data("partialTotal"), i -> partial(rows.get(i)));
        if (!kinds.containsKey("")) {
            table.add(
                    Field.data("totals"),
                    i -> new Value.Nested(ofKinds(totals -> totals.subtotals().get(i))));
        }
        return table.table("subtotals", "");
    }

    private Block forPeople(List<Total> subtotals, String kind) {
        return Columns.of(subtotals)
                .add(Field.of("", "strata"), row -> Value.of(row.name()))
                .add(Field.of("", "seen"), row -> Value.of(row.captured()))
                .add(
                        Field.of("", "abundance", decimals),
                        row -> Value.of(row.abundance().or(row::partialAbundance)))
                .add(
                        Field.of(
                                "",
                                subtotals.stream().allMatch(row -> row.leftOut().isEmpty()) ? "" : "remark"),
                        TotalsParts::remark)
                .series("Subtotals" + (kinds.size() > 1 ? " (" + kind + ")" : ""))
                .forPeople();
    }

    private static Value remark(Total total) {
        return total.partialAbundance().isPresent()
                ? Value.of("partial: leaves out " + Words.number(total.captured() - total.partialCaptured()) + " seen")
                : Value.of(total.abundance().isPresent() ? "" : "no estimate");
    }

    private static Value reason(Total total) {
        return total.leftOut().isEmpty()
                ? Value.empty()
                : Value.of("no estimate for " + CrossedStrata.listed(total.leftOut()));
    }

    private static Value partial(Total total) {
        if (total.partialAbundance().isEmpty()) {
            return Value.empty();
        }
        Map<String, Value> members = new LinkedHashMap<>();
        members.put("abundance", Value.of(total.partialAbundance()));
        members.put("captured", Value.of(total.partialCaptured()));
        members.put("leftOut", Value.many(total.leftOut(), Value::of));
        return new Value.Members(members);
    }
}
