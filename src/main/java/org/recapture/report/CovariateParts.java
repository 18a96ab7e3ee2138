package org.recapture.report;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.Dominance;
import org.recapture.closed.Subgroup;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** What covariates add to the reports of closed models. */
final class CovariateParts {
    static final String METHOD =
            " With covariates, the likelihood is that given the units seen, and the abundance is the Horvitz-Thompson sum (Huggins 1989, Biometrika 76; Alho 1990, Biometrics 46); its profile follows Liu, Li and Qin (2017), Biometrika 104.";

    private static final String GAPS =
            " Gaps in the covariates are estimated by maximum likelihood (Zwane and van der Heijden 2007, Statistics in Medicine 26).";

    private static final int MOST_POINTS = 400;
    private static final int MOST_CHARTS = 6;

    private CovariateParts() {}

    static String method(List<ClosedFit> fits) {
        boolean hasGaps =
                fits.stream().anyMatch(fit -> fit.data().units().gapTable().isPresent());
        return (fits.stream().anyMatch(ClosedFit::hasCovariates) ? METHOD : "") + (hasGaps ? GAPS : "");
    }

    /** The number of gaps that were estimated in each covariate, if any were. People have the reader's warning. */
    static void missing(Document document, CaptureData data) {
        data.units()
                .gapTable()
                .ifPresent(gaps ->
                        document.add(Columns.of(List.copyOf(gaps.missing().entrySet()))
                                .add(Field.data("name"), column -> Value.of(column.getKey()))
                                .add(
                                        Field.data("count"),
                                        column -> Value.of(column.getValue().doubleValue()))
                                .table("missing", "")));
    }

    private static Block.Table table(List<Subgroup> subgroups, String key, String title) {
        return columns(subgroups, "subgroup", 1).table(key, title);
    }

    /** A row for each part of a population. */
    static Columns<Subgroup> columns(List<Subgroup> parts, String heading, int decimals) {
        return Columns.of(parts)
                .add(Field.of("name", heading), group -> Value.of(group.name()))
                .add(Field.of("captured", "seen"), group -> Value.of(group.captured()))
                .add(Field.of("abundance", "abundance", decimals), group -> Value.of(group.abundance()));
    }

    /** Adds each model's dominance and subgroups to its row, if any model has them. */
    static <R> Columns<R> addTo(Columns<R> table, Function<R, Optional<ClosedFit>> fitOf) {
        IdentityHashMap<R, Optional<ClosedFit>> fits = new IdentityHashMap<>();
        table.rows().forEach(row -> fits.put(row, fitOf.apply(row)));
        Function<R, Optional<ClosedFit>> fit = row -> fits.getOrDefault(row, Optional.empty());
        if (fits.values().stream().flatMap(Optional::stream).anyMatch(ClosedFit::hasCovariates)) {
            dominanceParts()
                    .forEach((key, part) -> table.add(Field.data(key), row -> fit.apply(row)
                            .flatMap(ClosedFit::dominance)
                            .map(few -> Value.of(part.applyAsDouble(few)))
                            .orElse(Value.empty())));
        }
        if (fits.values().stream().flatMap(Optional::stream).anyMatch(one -> !one.subgroups()
                .isEmpty())) {
            table.add(
                    Field.data("subgroups"),
                    row -> new Value.Nested(
                            table(fit.apply(row).map(ClosedFit::subgroups).orElse(List.of()), "subgroups", "")));
        }
        return table;
    }

    private static Map<String, ToDoubleFunction<Dominance>> dominanceParts() {
        Map<String, ToDoubleFunction<Dominance>> parts = new LinkedHashMap<>();
        parts.put("dominance.units", Dominance::units);
        parts.put("dominance.share", Dominance::share);
        parts.put("dominance.largestWeight", Dominance::largestWeight);
        return parts;
    }

    /** One fit's dominance, subgroups and charts, under a prefix of keys. */
    static void addTo(Document document, String prefix, ClosedFit fit, double level) {
        Optional<Dominance> dominance = fit.dominance();
        if (dominance.isPresent()) {
            dominanceParts()
                    .forEach((key, part) ->
                            document.fact(Field.data(prefix + key), Value.of(part.applyAsDouble(dominance.get()))));
        } else if (fit.hasCovariates()) {
            document.fact(Field.data(prefix + "dominance"), Value.empty());
        }
        if (fit.data() instanceof Frequencies && fit.design().schema().occasions() == 2) {
            Optional<Estimate> zelterman = fit.zelterman();
            document.fact(
                    Field.of(prefix + "zelterman", zelterman.isPresent() ? "Zelterman's estimate" : "", 1),
                    Value.of(zelterman));
        }
        subgroups(
                document,
                fit.subgroups(),
                prefix + "subgroups",
                prefix.isEmpty() ? "Subgroups" : "Subgroups by the best model",
                level);
        fit.detectionByCovariate().entrySet().stream()
                .limit(MOST_CHARTS)
                .forEach(curve ->
                        document.chart(() -> detection(curve.getKey(), curve.getValue()[0], curve.getValue()[1])));
    }

    static void subgroups(Document document, List<Subgroup> subgroups, String key, String title, double level) {
        if (!subgroups.isEmpty()) {
            Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
            subgroups.forEach(group -> sizes.put(group.name(), group.abundance()));
            document.add(table(subgroups, key, title))
                    .chart(() -> Charts.intervals("subgroups", "Abundance of each subgroup", sizes, level));
        }
    }

    private static Optional<Chart> detection(String covariate, double[] values, double[] probabilities) {
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> values[s]))
                .mapToInt(Integer::intValue)
                .toArray();
        int count = Math.min(MOST_POINTS, order.length);
        int[] shown = IntStream.range(0, count)
                .map(i -> order[(int) ((long) i * (order.length - 1) / Math.max(1, count - 1))])
                .toArray();
        return new Chart(
                        "capture-by-" + Charts.slug(covariate),
                        "Fitted probability of at least one capture, for the units seen",
                        covariate,
                        "Probability")
                .add(
                        Chart.Mark.POINTS,
                        Vectors.of(count, i -> values[shown[i]]),
                        Vectors.of(count, i -> probabilities[shown[i]]))
                .ifDrawn();
    }
}
