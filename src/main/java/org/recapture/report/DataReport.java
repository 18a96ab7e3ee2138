package org.recapture.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.Summary;
import org.recapture.design.Schema;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** Describes data without a model. */
public final class DataReport {
    private static final int MOST_SHOWN_HISTORIES = 64;
    private static final int WIDEST_SHOWN_ARRAY = 20;

    private DataReport() {}

    public static Document describe(CaptureData data) {
        Document document = new Document(
                "Description of the captures",
                "Counts of units by their number of captures and by their first and last capture, and the exploratory heterogeneity graphs of Baillargeon and Rivest (2007), Journal of Statistical Software 19(5).");
        if (data instanceof Census census) {
            return document.headline("occasions", 0, Value.of(census.occasions()))
                    .fact(Section.DATA, Field.of("occasions", "Occasions"), Value.of(census.occasions()))
                    .add(census(census));
        }
        Frequencies counts = data.frequencies();
        document.captured(data.captured())
                .headline("caught again", 0, Value.of(data.captured() - counts.units(1)))
                .fact(
                        Section.DATA,
                        Field.of("occasions", "Occasions"),
                        counts.hasOccasions() ? Value.of(counts.occasions()) : Value.empty())
                .fact(Field.data("lost"), Value.of(data.losses()));
        if (data.losses() > 0) {
            document.warn(Warnings.of(Message.of(
                    "Losses on capture: " + Words.count(data.losses(), "unit")
                            + " not released. The log-linear models treat them as released; ",
                    Setting.POPAN,
                    ", ",
                    Setting.JOLLY_SEBER,
                    " and ",
                    Setting.SCHNABEL,
                    " allow for them.")));
        }
        if (data instanceof Frequencies) {
            int most = counts.hasOccasions() ? counts.occasions() : counts.mostCaptures();
            if (most > 100_000) {
                throw new InvalidInputException(Message.of(
                        "A description lists every number of captures up to " + most
                                + ", and the limit is 100000. Check ",
                        Setting.OCCASIONS,
                        " and the captures column."));
            }
            document.add(Columns.numbered("i", most)
                            .add(Field.of("frequencies", "fi"), i -> Value.of(counts.units(i + 1)))
                            .series("Frequency statistics"))
                    .note("fi: units captured i times.");
        } else {
            document.add(summary(data));
            if (data instanceof Histories histories) {
                mArray(document, histories);
            }
            document.note(
                    "fi: units captured i times. ui: units first captured on occasion i. vi: units last captured on occasion i. ni: units captured on occasion i.");
            document.chart(() -> Charts.sequence(
                    new Chart(
                                    "first-captures",
                                    "First captures: straight under M0 and Mb, convex under heterogeneity",
                                    "Occasion i",
                                    "log(ui)")
                            .withPlaces(Timeline.of("occasion", data).names()),
                    Arrays.stream(data.summary().firstCaptures()).map(Math::log).toArray()));
        }
        boolean bounded = counts.hasOccasions();
        return document.chart(() -> Charts.sequence(
                new Chart(
                        "frequencies",
                        "Capture frequencies: straight under M0, convex under heterogeneity",
                        "Number of captures i",
                        bounded ? "log(fi / choose(t, i))" : "log(fi i!)"),
                Vectors.of(
                        counts.mostCaptures(),
                        i -> Math.log(counts.units(i + 1))
                                + (bounded
                                        ? -Distributions.logChoose(counts.occasions(), i + 1)
                                        : Distributions.logFactorial(i + 1)))));
    }

    /** The description with every history, for data that a command made. */
    public static Document listing(CaptureData data) {
        return data instanceof Histories histories
                ? describe(data).add(histories(histories.rows(), ""))
                : describe(data);
    }

    private static Block summary(CaptureData data) {
        Summary summary = data.summary();
        List<String> names = data.occasionNames();
        return Columns.numbered("i", summary.occasions())
                .numbers(Field.of("frequencies", "fi"), summary.captureFrequencies())
                .numbers(Field.of("firstCaptures", "ui"), summary.firstCaptures())
                .numbers(Field.of("lastCaptures", "vi"), summary.lastCaptures())
                .numbers(Field.of("captures", "ni"), summary.captures())
                .add(Field.of("occasionNames", "occasion"), i -> Value.of(names.get(i)))
                .series("Frequency statistics");
    }

    private static void mArray(Document document, Histories data) {
        int occasions = data.occasions();
        if (occasions > Schema.MOST_OCCASIONS) {
            document.fact(Field.data("mArray"), Value.empty());
            return;
        }
        double[][] byLast = data.census().breakdown(Census.Breakdown.LAST_CAPTURE);
        document.fact(
                Field.data("mArray"),
                Value.many(
                        IntStream.range(0, occasions - 1).boxed().toList(),
                        from -> Value.numbers(Vectors.of(occasions - 1 - from, gap -> byLast[from + gap + 1][from]))));
        if (occasions > 1 && occasions <= WIDEST_SHOWN_ARRAY) {
            Columns<Integer> table = Columns.numbered("from", occasions - 1);
            IntStream.range(1, occasions)
                    .forEach(to -> table.add(
                            Field.of("", Integer.toString(to + 1)),
                            from -> from < to ? Value.of(byLast[to][from]) : new Value.Many(List.of())));
            document.add(table.series("m-array (units of each occasion by their next capture)"));
        }
    }

    private static Block census(Census census) {
        Columns<Integer> table = Columns.numbered("occasion", census.occasions())
                .numbers(Field.of("times", "time"), census.times())
                .numbers(Field.of("captures", "caught"), census.caught());
        if (census.hasRecaptured()) {
            table.numbers(Field.of("recaptured", "recaptured"), census.recaptured());
        }
        return table.numbers(Field.of("released", "released"), census.released())
                .series("Census");
    }

    private static Block histories(List<Histories.Row> rows, String title) {
        return Columns.of(rows)
                .add(
                        Field.of("history", "history"),
                        row -> Value.of(row.history().toString()))
                .add(Field.of("count", "units"), row -> Value.of(row.count()))
                .add(Field.data("lost"), row -> Value.of(row.lost()))
                .table("histories", title);
    }

    /** The tables that let a reader check how the data were read. */
    public static Supplier<List<Block>> asRead(CaptureData data) {
        return () -> tables(data);
    }

    private static List<Block> tables(CaptureData data) {
        if (data instanceof Census census) {
            return List.of(census(census));
        }
        if (data instanceof Frequencies counts) {
            return List.of(Columns.of(List.copyOf(counts.unitsByCaptures().entrySet()))
                    .add(Field.of("", "captures"), row -> Value.of(row.getKey().doubleValue()))
                    .add(Field.of("", "units"), row -> Value.of(row.getValue().doubleValue()))
                    .series("Capture frequencies"));
        }
        if (!(data instanceof Histories histories)) {
            return List.of(summary(data));
        }
        List<Histories.Row> commonest = histories.rows().stream()
                .sorted(Comparator.comparingDouble(Histories.Row::count).reversed())
                .limit(MOST_SHOWN_HISTORIES)
                .toList();
        return List.of(
                summary(data),
                histories(
                        commonest,
                        commonest.size() < histories.rows().size()
                                ? "The " + commonest.size() + " commonest of "
                                        + histories.rows().size() + " histories"
                                : "Histories"));
    }
}
