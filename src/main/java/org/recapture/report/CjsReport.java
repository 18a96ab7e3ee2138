package org.recapture.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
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

    private final Ranking<CjsFit> ranking;
    private final CjsFit best;
    private final Detail detail;
    private final Timeline time;
    private final List<Series> series = new ArrayList<>();

    /** One series of a stratum's rates, numbered from 1. */
    private record Series(
            String key,
            String title,
            boolean byInterval,
            BiFunction<CjsRates, Integer, Optional<Estimate>> rate,
            BiFunction<CjsRates, Integer, Interval> profile) {
        int count(CjsRates rates) {
            return rates.occasions() - (byInterval ? 1 : 0);
        }

        List<Optional<Estimate>> of(CjsRates rates) {
            return OpenReport.each(count(rates), i -> rate.apply(rates, i));
        }
    }

    private CjsReport(Ranking<CjsFit> ranking, Detail detail) {
        this.ranking = ranking;
        this.detail = detail;
        best = ranking.best().orElse(ranking.fits().get(0));
        time = Timeline.of("occasion", best.data().values().iterator().next());
        double level = detail.level();
        series.add(new Series(
                "survival", "Survival", true, CjsRates::survival, (rates, i) -> rates.survivalProfile(i, level)));
        if (ranking.fits().stream().anyMatch(CjsFit::tellsNew)) {
            series.add(new Series(
                    "newSurvival",
                    "Survival of new units",
                    true,
                    CjsRates::newSurvival,
                    (rates, i) -> rates.newSurvivalProfile(i, level)));
        }
        series.add(new Series(
                "captureProbability",
                "Capture probability",
                false,
                CjsRates::captureProbability,
                (rates, i) -> rates.captureProfile(i, level)));
    }

    public static Document of(Ranking<CjsFit> ranking, Optional<TestChain> chain, Detail detail) {
        return new CjsReport(ranking, detail).document(chain);
    }

    private Document document(Optional<TestChain> chain) {
        Document document = new Document("Survival from marked units", METHOD);
        document.isJoint = true;
        RankingParts.add(document, ranking, best, best.data().values(), best.sampleSize());
        // The coefficients of a word only repeat the rates, on another scale.
        FitParts.coefficients(
                document,
                best.name().contains("~") ? Section.VALUES : Section.DETAIL,
                best,
                "Coefficients, on the logit scale",
                new Detail(detail.level(), false));
        if (detail.profiles()) {
            traceProfiles();
        }
        for (String name : best.strata().keySet()) {
            Document part = name.isEmpty() ? document : new Document(name, METHOD).status(best.status());
            series.forEach(one -> rates(part, one, name));
            curves(part, ratesOf(best, name));
            if (!name.isEmpty()) {
                document.strata.put(name, part);
            }
        }
        document.conclude(conclusion());
        chain.ifPresent(tests -> compare(document, tests, detail.level()));
        Optional<FitTest> test = best.fitTest();
        FitParts.fitTest(document, "", test);
        List<Optional<Estimate>> survival =
                byStratum(series.get(0)).values().stream().flatMap(List::stream).toList();
        return document.check(Conclusions.join(
                detail.profiles() ? Message.EMPTY : OpenReport.onBounds(survival),
                test.isEmpty() || best.tellsNew() || !best.heldAt().isEmpty()
                        ? ""
                        : Conclusions.openFit(
                                test, best.goodnessOfFit(), best.data().values()),
                "Survival is per unit of time, and counts a unit that has left for good as dead."));
    }

    private String conclusion() {
        StringJoiner text = new StringJoiner(" ").add(RankingParts.chosen(ranking, best));
        for (Series one : series) {
            if (best.tellsNew() || !one.key.equals("newSurvival")) {
                text.add(RateSentences.of(one.title, quoted(one), 3, detail.level()) + ".");
            }
        }
        if (detail.profiles()) {
            text.add("The limits are the profile's.");
        }
        if (!best.heldAt().isEmpty()) {
            text.add("The rates are for a unit with " + heldAt("") + ".");
        }
        return text.toString();
    }

    /** The values at which the units' covariates are held, but for one. */
    private String heldAt(String except) {
        return Words.and(best.heldAt().entrySet().stream()
                .filter(held -> !held.getKey().equals(except))
                .map(held -> held.getKey() + " = " + Display.number(held.getValue(), Field.SIGNIFICANT))
                .toList());
    }

    private static CjsRates ratesOf(CjsFit fit, String stratum) {
        return Objects.requireNonNull(fit.strata().get(stratum));
    }

    private Map<String, List<Optional<Estimate>>> byStratum(Series one) {
        Map<String, List<Optional<Estimate>>> strata = new LinkedHashMap<>();
        best.strata().forEach((name, rates) -> strata.put(name, one.of(rates)));
        return strata;
    }

    /** The rates with the best limits that were asked for. */
    private Map<String, List<Optional<Estimate>>> quoted(Series one) {
        Map<String, List<Optional<Estimate>>> strata = byStratum(one);
        if (detail.profiles()) {
            strata.replaceAll((name, values) -> withProfiles(one, ratesOf(best, name)));
        }
        return strata;
    }

    private static List<Optional<Estimate>> withProfiles(Series one, CjsRates rates) {
        return OpenReport.each(
                one.count(rates), i -> one.rate.apply(rates, i).map(value -> Estimate.of(value.estimate())
                        .withLimits(any -> one.profile.apply(rates, i))));
    }

    /** The fit keeps its profiles, so all of them are traced here, as one stage that uses every core. */
    private void traceProfiles() {
        List<Supplier<Interval>> profiles = new ArrayList<>();
        for (CjsRates rates : best.strata().values()) {
            for (Series one : series) {
                IntStream.rangeClosed(1, one.count(rates))
                        .forEach(i -> profiles.add(() -> one.profile.apply(rates, i)));
            }
        }
        Steps.inParallel("Profile limits", profiles, Supplier::get);
    }

    private void rates(Document document, Series one, String stratum) {
        CjsRates own = ratesOf(best, stratum);
        List<Optional<Estimate>> values = one.of(own);
        Columns<Integer> table = steps(one).estimates(Field.of(one.key, "estimate", 4), values);
        if (detail.profiles()) {
            List<Interval> limits = IntStream.rangeClosed(1, values.size())
                    .mapToObj(i -> one.profile.apply(own, i))
                    .toList();
            FitParts.limits(document, table, Field.of("", "profile", 4), limits, i -> values.get(i)
                    .isPresent());
            table.estimates(Field.data("profile." + one.key), withProfiles(one, own));
        }
        List<Optional<Estimate>> averaged =
                OpenReport.each(values.size(), i -> ranking.average(fit -> one.rate.apply(ratesOf(fit, stratum), i)));
        String averagedTitle =
                ranking.fits().size() > 1 ? one.title + ", averaged by " + FitParts.label(ranking) + " weight" : "";
        document.add(table.series(one.title))
                .add(
                        Section.DETAIL,
                        steps(one)
                                .estimates(Field.of("averaged." + one.key, "estimate", 4), averaged)
                                .series(averagedTitle));
        List<Optional<Estimate>> drawn = detail.profiles() ? withProfiles(one, own) : values;
        document.sharedChart(() -> (one.byInterval
                        ? time.chartByInterval(one.title, drawn, detail.level())
                        : time.chartByPeriod(one.title, drawn, detail.level()))
                .map(chart -> chart.withCaption(caption() + (detail.profiles() ? " Profile limits." : ""))));
    }

    private String caption() {
        return RankingParts.caption(ranking, best)
                + (best.heldAt().isEmpty() ? "" : " For a unit with " + heldAt("") + ".");
    }

    private Columns<Integer> steps(Series one) {
        return one.byInterval ? time.intervals() : time.periods();
    }

    private void curves(Document document, CjsRates own) {
        best.survivalCovariates().forEach((name, range) -> document.sharedChart(() -> curve(own, name, range)));
        best.survivalOccasionCovariates(own.group())
                .forEach((name, values) -> document.sharedChart(() -> Charts.against(
                                "Survival", name, values, series.get(0).of(own), detail.level())
                        .map(chart -> chart.withCaption(caption()))));
    }

    /** Survival against a unit's covariate, in the first interval that every stratum has one for. */
    private Optional<Chart> curve(CjsRates rates, String covariate, double[] range) {
        int interval = IntStream.range(1, rates.occasions())
                .filter(i -> best.strata().values().stream()
                        .allMatch(other -> other.survival(i).isPresent()))
                .findFirst()
                .orElse(1);
        double[] values = Vectors.of(CURVE_POINTS, i -> range[0] + i * (range[1] - range[0]) / (CURVE_POINTS - 1));
        List<Optional<Estimate>> along = Arrays.stream(values)
                .mapToObj(value -> rates.at(covariate, value).survival(interval))
                .toList();
        String where = " From " + time.noun() + " " + time.names().get(interval - 1) + " to the next"
                + (best.heldAt().size() > 1 ? ", with " + heldAt(covariate) : "") + ".";
        return Charts.along("Survival", covariate, values, along, detail.level())
                .withCaption(RankingParts.caption(ranking, best) + where)
                .ifDrawn();
    }

    private static void compare(Document document, TestChain chain, double level) {
        ComparisonReport.tests(document, chain, true, level);
        if (chain.anodev().isEmpty()) {
            document.fact(Field.data("anodev"), Value.empty());
        }
        chain.anodev().ifPresent(test -> document.fact(
                        Section.RANKING,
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
