package org.recapture.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.open.AddedTermTest;
import org.recapture.open.CommonValue;
import org.recapture.open.OpenFit;
import org.recapture.open.PopanEstimates;
import org.recapture.open.PopanFit;
import org.recapture.open.PopulationSeries;
import org.recapture.selection.PopanSearch;
import org.recapture.selection.Ranking;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** The documents of {@code openp}, {@code robustd} and {@code popan}. */
public final class OpenReport {
    private static final String OPEN =
            "The Jolly-Seber model in log-linear form: Cormack (1989), Biometrics 45; Baillargeon and Rivest (2007), Journal of Statistical Software 19(5). Errors come from the delta method.";
    private static final String ROBUST =
            "The robust design in log-linear form: Rivest and Daigle (2004), Biometrics 60. Errors come from the delta method.";
    private static final String POPAN =
            "The superpopulation model of Schwarz and Arnason (1996), Biometrics 52, by maximum likelihood. Errors come from the observed information and the delta method.";

    private OpenReport() {}

    public static Document open(OpenFit fit, double level) {
        return logLinear(
                new Document("Open population", OPEN),
                fit,
                "trapEffect",
                "Tests for a trap effect",
                fit.trapEffect(),
                level);
    }

    public static Document robust(OpenFit fit, double level) {
        return logLinear(
                new Document("Robust design", ROBUST),
                fit,
                "temporaryEmigration",
                "Tests for temporary emigration",
                fit.temporaryEmigration(),
                level);
    }

    private static Document logLinear(
            Document document, OpenFit fit, String testKey, String testTitle, List<AddedTermTest> tests, double level) {
        document.status(fit.status())
                .warn(fit.warnings())
                .captured(fit.data().captured())
                .fact(Field.data("name"), Value.of(fit.name()))
                .fact(Field.data("periods"), Value.of(fit.periods()));
        FitParts.goodnessFacts(document, "", fit.goodnessOfFit());
        document.add(FitParts.forPeople(FitParts.goodness(
                        Columns.of(List.of(fit)).add(Field.of("", "model"), row -> Value.of(row.name())),
                        OpenFit::goodnessOfFit)
                .add(Field.of("", "status"), row -> Value.of(row.status()))
                .series("Model fit")));
        document.add(
                fit.data() instanceof Histories
                        ? addedTerms(tests).table(testKey, testTitle)
                        : new Block.Fact(Field.data(testKey), Value.empty()));
        series(document, fit, "growth.rates", level);
        document.fact(Field.of("total", "Units that were ever present", 1), Value.of(fit.total()));
        common(document, "growth", "growth rate", fit.commonGrowth());
        common(document, "commonSurvival", "survival", fit.commonSurvival());
        document.fact(Field.data("covariance.names"), Value.many(fit.estimateNames(), Value::of))
                .fact(Field.data("covariance.matrix"), new Value.Matrix(fit.estimateCovariance()));
        document.add(FitParts.coefficients(fit.coefficients(), ""));
        List<Residual> residuals = fit.residuals();
        FitParts.residuals(document, residuals, false);
        StringJoiner meaning =
                new StringJoiner(" ").add(ranges(fit)).add(FitParts.verdict(fit.goodnessOfFit(), fit.data()));
        if (tests.stream()
                .anyMatch(
                        test -> test.test().filter(made -> made.pValue() < 0.05).isPresent())) {
            meaning.add("A test for " + testTitle.substring("Tests for ".length())
                    + " is significant at 5%, so the estimates may be biased.");
        }
        return document.note(meaning.toString().strip()).chart(() -> Charts.residualsByCaptures(residuals, fit));
    }

    private static Columns<AddedTermTest> addedTerms(List<AddedTermTest> tests) {
        return FitParts.goodness(
                        Columns.of(tests).add(Field.of("name", "effect"), row -> Value.of(row.name())),
                        AddedTermTest::goodnessOfFit)
                .add(Field.of("test", "against the fitted model"), row -> Value.chiSquare(row.test()))
                .add(Field.data("effects"), row -> Value.many(row.effects(), effect -> Value.of(effect.estimate())));
    }

    private static void common(Document document, String key, String quantity, Optional<CommonValue> found) {
        document.fact(
                        Field.of(key + ".common", found.isPresent() ? "Common " + quantity : "", 4),
                        Value.of(found.map(CommonValue::common)))
                .fact(
                        Field.of(
                                key + ".test",
                                found.isPresent() ? "Test of one " + quantity + " for all intervals" : ""),
                        Value.chiSquare(found.map(CommonValue::test)));
    }

    static List<Optional<Estimate>> each(int count, IntFunction<Optional<Estimate>> value) {
        return IntStream.rangeClosed(1, count).mapToObj(value).toList();
    }

    private static void series(Document document, PopulationSeries fit, String growthKey, double level) {
        int periods = fit.periods();
        document.add(
                byPeriod("captureProbability", "Capture probabilities", 4, each(periods, fit::captureProbability)));
        demography(
                document,
                each(periods, fit::abundance),
                each(periods - 1, fit::survival),
                each(periods - 1, fit::arrivals),
                level);
        document.add(byInterval(growthKey, "Growth rates", 4, each(periods - 1, fit::growth)));
    }

    /** The tables and charts that every open method has. */
    static void demography(
            Document document,
            List<Optional<Estimate>> abundance,
            List<Optional<Estimate>> survival,
            List<Optional<Estimate>> arrivals,
            double level) {
        if (!survival.isEmpty()) {
            document.add(byInterval("survival", "Survival probabilities", 4, survival));
        }
        document.add(byPeriod("abundance", "Abundances", 1, abundance));
        if (!arrivals.isEmpty()) {
            document.add(byInterval("arrivals", "New arrivals", 1, arrivals));
        }
        document.chart(() -> Charts.overTime("Abundance", "Period", abundance, level))
                .chart(() -> Charts.overTime("Survival", "Interval, from this period to the next", survival, level));
    }

    static Block byPeriod(String key, String title, int decimals, List<Optional<Estimate>> values) {
        return Columns.numbered("period", values.size())
                .estimates(Field.of(key, "estimate", decimals), values)
                .series(title);
    }

    static Block byInterval(String key, String title, int decimals, List<Optional<Estimate>> values) {
        return Columns.intervals(values.size())
                .estimates(Field.of(key, "estimate", decimals), values)
                .series(title);
    }

    private static String ranges(PopulationSeries fit) {
        return ranges(each(fit.periods(), fit::abundance), each(fit.periods() - 1, fit::survival));
    }

    static String ranges(List<Optional<Estimate>> abundance, List<Optional<Estimate>> survival) {
        boolean gaps = Stream.concat(abundance.stream(), survival.stream()).anyMatch(Optional::isEmpty);
        return "Abundance " + range(abundance, 1) + ", and survival " + range(survival, 2) + "."
                + (gaps ? " A dash marks what this method cannot estimate from these data." : "");
    }

    private static String range(List<Optional<Estimate>> values, int decimals) {
        DoubleSummaryStatistics range = values.stream()
                .flatMap(Optional::stream)
                .mapToDouble(Estimate::estimate)
                .summaryStatistics();
        String least = Display.number(range.getMin(), decimals);
        String most = Display.number(range.getMax(), decimals);
        return range.getCount() == 0
                ? "cannot be estimated"
                : least.equals(most) ? "is " + least : "runs from " + least + " to " + most;
    }

    /** Data without groups are one entry in the map. */
    public static Document popan(
            Ranking<PopanFit> ranking, Map<String, CaptureData> groups, boolean grouped, double level) {
        PopanFit best = ranking.best().orElse(ranking.fits().get(0));
        Document document = new Document("Superpopulation model", POPAN)
                .status(best.status())
                .warn(best.warnings())
                .captured(groups.values().stream()
                        .mapToDouble(CaptureData::captured)
                        .sum());
        document.fact(
                Field.of("name", ranking.fits().size() > 1 ? "Best model by AIC" : "Model"), Value.of(best.name()));
        GoodnessOfFit goodness = best.goodnessOfFit();
        document.fact(Field.data("logLikelihood"), Value.of(goodness.logLikelihood()))
                .fact(Field.data("parameters"), Value.of(goodness.parameters()))
                .fact(Field.data("aic"), Value.of(goodness.aic()));
        Columns<PopanFit> models = Columns.of(Stream.concat(ranking.ranked().stream(), ranking.fits().stream())
                        .distinct()
                        .toList())
                .add(Field.of("name", "model"), fit -> Value.of(fit.name()))
                .add(
                        Field.of("logLikelihood", "logLik", 3),
                        fit -> Value.of(fit.goodnessOfFit().logLikelihood()))
                .add(
                        Field.of("parameters", "parameters"),
                        fit -> Value.of(fit.goodnessOfFit().parameters()))
                .add(
                        Field.of("aic", "AIC", 3),
                        fit -> Value.of(fit.goodnessOfFit().aic()));
        document.add(FitParts.support(models, ranking::support, false)
                .add(Field.of("status", "status"), fit -> Value.of(fit.status()))
                .table("models", "Models"));
        if (!grouped) {
            group(document, best.estimates(), level);
            return document;
        }
        best.groups().forEach((name, estimates) -> {
            Document part = new Document(name, POPAN)
                    .about(Objects.requireNonNull(groups.get(name)))
                    .captured(estimates.captured());
            part.status(
                    each(estimates.periods(), estimates::abundance).stream().anyMatch(Optional::isPresent)
                                    || best.status() == Status.FAILED
                            ? best.status()
                            : Status.UNESTIMABLE);
            group(part, estimates, level);
            document.strata.put(name, part);
        });
        Optional<ChiSquareTest> test =
                groups.size() > 1 ? PopanSearch.sameEntryTest(best.model(), groups) : Optional.empty();
        document.fact(Field.of("entryTest", "Test that the groups enter in the same pattern"), Value.chiSquare(test));
        return document.note(
                test.filter(made -> made.df() > 0)
                        .map(made -> "With the survival and capture of this model, the groups' patterns of entry "
                                + (made.pValue() < 1 - level ? "differ" : "do not differ") + " significantly at the "
                                + Display.percent(1 - level) + " level.")
                        .orElse(
                                "The patterns of entry cannot be compared: that needs two groups, and estimable fits with and without a shared pattern."));
    }

    private static void group(Document document, PopanEstimates fit, double level) {
        series(document, fit, "growth", level);
        int periods = fit.periods();
        document.add(byPeriod("entry", "Shares of the superpopulation that enter", 4, each(periods, fit::entry)));
        document.add(Columns.intervals(periods - 1)
                .estimates(Field.of("fecundity", "fecundity", 4).withoutLimits(), each(periods - 1, fit::fecundity))
                .estimates(Field.of("seniority", "seniority", 4).withoutLimits(), each(periods - 1, fit::seniority))
                .series("Derived rates"));
        document.fact(
                        Field.of("superpopulation", "Superpopulation (units that ever enter)", 1),
                        Value.of(fit.superpopulation()))
                .note(ranges(fit) + " Survival is per unit of time.");
    }
}
