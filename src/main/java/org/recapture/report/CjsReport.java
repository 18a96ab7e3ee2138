package org.recapture.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.selection.Ranking;
import org.recapture.selection.TestChain;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsRates;

/** The document of {@code cjs}. */
public final class CjsReport {
    private static final String METHOD =
            "The Cormack-Jolly-Seber model with logit links (Lebreton, Burnham, Clobert and Anderson 1992, Ecological Monographs 62), by maximum likelihood. Errors come from the observed information and the delta method, and limits are on the logit scale.";
    private static final int CURVE_POINTS = 30;

    private CjsReport() {}

    /** One series of a stratum's rates, numbered from 1. */
    private record Series(
            String key,
            String title,
            String step,
            int count,
            BiFunction<CjsRates, Integer, Optional<Estimate>> rate,
            BiFunction<CjsRates, Integer, Interval> profile) {
        List<Optional<Estimate>> of(IntFunction<Optional<Estimate>> value) {
            return OpenReport.each(count, value);
        }
    }

    public static Document of(Ranking<CjsFit> ranking, Optional<TestChain> chain, Detail detail) {
        CjsFit best = ranking.best().orElse(ranking.fits().get(0));
        Document document = new Document("Survival from marked units", METHOD);
        RankingParts.add(document, ranking, best, best.data().values(), best.sampleSize());
        FitParts.coefficients(document, best, "Coefficients, on the logit scale", new Detail(detail.level(), false));
        for (String name : best.strata().keySet()) {
            Document part = name.isEmpty() ? document : new Document(name, METHOD).status(best.status());
            rates(part, ranking, best, name, detail);
            if (!name.isEmpty()) {
                document.strata.put(name, part);
            }
        }
        chain.ifPresent(tests -> compare(document, tests, detail.level()));
        Optional<FitTest> test = best.fitTest();
        FitParts.fitTest(document, "", test);
        return document.note(Conclusions.join(
                "Survival is per unit of time, and counts a unit that has left for good as dead.",
                best.heldAt().isEmpty()
                        ? ""
                        : "The rates are for a unit with "
                                + Words.and(best.heldAt().entrySet().stream()
                                        .map(held -> held.getKey() + " = " + Words.number(held.getValue()))
                                        .toList())
                                + ".",
                test.isEmpty() || best.tellsNew() || !best.heldAt().isEmpty()
                        ? ""
                        : Conclusions.openFit(
                                test, best.goodnessOfFit(), best.data().values())));
    }

    private static void rates(Document document, Ranking<CjsFit> ranking, CjsFit best, String stratum, Detail detail) {
        CjsRates own = Objects.requireNonNull(best.strata().get(stratum));
        double level = detail.level();
        int intervals = own.occasions() - 1;
        List<Series> all = new ArrayList<>(List.of(new Series(
                "survival",
                "Survival",
                "interval",
                intervals,
                CjsRates::survival,
                (rates, i) -> rates.survivalProfile(i, level))));
        if (ranking.fits().stream().anyMatch(CjsFit::tellsNew)) {
            all.add(new Series(
                    "newSurvival",
                    "Survival of new units",
                    "interval",
                    intervals,
                    CjsRates::newSurvival,
                    (rates, i) -> rates.newSurvivalProfile(i, level)));
        }
        all.add(new Series(
                "captureProbability",
                "Capture probability",
                "occasion",
                intervals + 1,
                CjsRates::captureProbability,
                (rates, i) -> rates.captureProfile(i, level)));
        boolean several = ranking.fits().size() > 1;
        for (Series series : all) {
            List<Optional<Estimate>> values = series.of(i -> series.rate.apply(own, i));
            List<Optional<Estimate>> averaged = series.of(i -> ranking.average(
                    fit -> series.rate.apply(Objects.requireNonNull(fit.strata().get(stratum)), i)));
            Columns<Integer> table =
                    Columns.numbered(series.step, series.count).estimates(Field.of(series.key, "estimate", 4), values);
            if (detail.profiles()) {
                List<Interval> limits = IntStream.rangeClosed(1, series.count)
                        .parallel()
                        .mapToObj(i -> series.profile.apply(own, i))
                        .toList();
                FitParts.limits(document, table, Field.of("", "profile", 4), limits, i -> values.get(i)
                        .isPresent());
                table.estimates(Field.data("profile." + series.key), series.of(i -> values.get(i - 1)
                        .map(value -> Estimate.of(value.estimate()).withLimits(any -> limits.get(i - 1)))));
            }
            document.add(table.series(series.title))
                    .add(Columns.numbered(series.step, series.count)
                            .estimates(Field.of("averaged." + series.key, "estimate", 4), averaged)
                            .series(
                                    several
                                            ? series.title + ", averaged by " + FitParts.label(ranking) + " weight"
                                            : ""));
            document.chart(() -> Charts.overTime(
                    series.title, series.step.equals("interval") ? "Interval" : "Occasion", values, level));
        }
        best.survivalCovariates().forEach((name, range) -> document.chart(() -> curve(own, name, range, level)));
        best.survivalOccasionCovariates(own.group())
                .forEach((name, values) -> document.chart(() -> Charts.against(
                        "survival-by-" + Charts.slug(name),
                        "Survival",
                        name,
                        values,
                        all.get(0).of(own::survival),
                        level)));
    }

    /** Survival against a unit's covariate, in the first interval that has one. */
    private static Optional<Chart> curve(CjsRates rates, String covariate, double[] range, double level) {
        int interval = IntStream.range(1, rates.occasions())
                .filter(i -> rates.survival(i).isPresent())
                .findFirst()
                .orElse(1);
        double[] values = Vectors.of(CURVE_POINTS, i -> range[0] + i * (range[1] - range[0]) / (CURVE_POINTS - 1));
        List<Optional<Estimate>> along = Arrays.stream(values)
                .mapToObj(value -> rates.at(covariate, value).survival(interval))
                .toList();
        Function<ToDoubleFunction<Estimate>, double[]> line = part -> along.stream()
                .mapToDouble(value -> value.isPresent() ? part.applyAsDouble(value.get()) : Double.NaN)
                .toArray();
        return new Chart(
                        "survival-by-" + Charts.slug(covariate),
                        "Survival in interval " + interval + ", with " + Display.percent(level) + " limits",
                        covariate,
                        "Survival")
                .add(Chart.Mark.GUIDE, values, line.apply(value -> value.interval(level)
                        .lower()))
                .add(Chart.Mark.GUIDE, values, line.apply(value -> value.interval(level)
                        .upper()))
                .add(Chart.Mark.LINE, values, line.apply(Estimate::estimate))
                .ifDrawn();
    }

    private static void compare(Document document, TestChain chain, double level) {
        ComparisonReport.tests(document, chain, true, level);
        if (chain.anodev().isEmpty()) {
            document.fact(Field.data("anodev"), Value.empty());
        }
        chain.anodev().ifPresent(test -> document.fact(
                        Field.of("", "Analysis of deviance"),
                        Value.of("F = " + Display.number(test.statistic(), 3) + " on " + test.df() + " and "
                                + test.denominatorDf() + " df, p = " + Display.number(test.pValue(), Field.SIGNIFICANT)
                                + "; the first step explains " + Display.number(100 * test.explained(), 1)
                                + "% of both"))
                .fact(Field.data("anodev.statistic"), Value.of(test.statistic()))
                .fact(Field.data("anodev.df"), Value.of(test.df()))
                .fact(Field.data("anodev.denominatorDf"), Value.of(test.denominatorDf()))
                .fact(Field.data("anodev.pValue"), Value.of(test.pValue()))
                .fact(Field.data("anodev.explained"), Value.of(test.explained())));
    }
}
