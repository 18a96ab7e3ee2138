package org.recapture.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.open.AddedTermTest;
import org.recapture.open.CommonValue;
import org.recapture.open.OpenFit;
import org.recapture.open.PopulationSeries;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.Residual;

/** The documents of {@code openp} and {@code robustd}, and the tables that all open methods share. */
public final class OpenReport {
    private static final String OPEN =
            "The Jolly-Seber model in log-linear form: Cormack (1989), Biometrics 45; Baillargeon and Rivest (2007), Journal of Statistical Software 19(5). Errors come from the delta method.";
    private static final String ROBUST =
            "The robust design in log-linear form: Rivest and Daigle (2004), Biometrics 60. Errors come from the delta method.";

    private OpenReport() {}

    public static Document of(OpenFit fit, Detail detail) {
        double level = detail.level();
        Document document =
                fit.isRobust() ? new Document("Robust design", ROBUST) : new Document("Open population", OPEN);
        AddedEffect added = fit.isRobust() ? AddedEffect.EMIGRATION : AddedEffect.TRAP;
        List<AddedTermTest> tests = fit.isRobust() ? fit.temporaryEmigration() : fit.trapEffect();
        document.status(fit.status())
                .warn(fit.warnings())
                .captured(fit.data().captured())
                .fact(Field.data("name"), Value.of(fit.stem()))
                .fact(Field.data("periods"), Value.of(fit.periods()));
        FitParts.oneRow(document, fit);
        Optional<FitTest> test = fit.fitTest();
        FitParts.fitTest(document, "", test);
        added.addTables(document, fit, tests);
        series(document, fit, "growth.rates", level);
        if (detail.profiles()) {
            profiles(document, fit, level);
        }
        document.fact(
                Field.of(
                        "total",
                        "Units that were ever present"
                                + (fit.estimatesEnds()
                                        ? ""
                                        : ", less the uncaught ones of only the first or last period"),
                        1),
                Value.of(fit.total()));
        common(document, "growth", "growth rate", fit.commonGrowth(), fit.commonGrowthReason());
        common(document, "commonSurvival", "survival", fit.commonSurvival(), fit.commonSurvivalReason());
        document.fact(Field.data("covariance.names"), Value.many(fit.estimateNames(), Value::of))
                .fact(Field.data("covariance.matrix"), new Value.Matrix(fit.estimateCovariance()));
        document.add(FitParts.coefficients(fit.coefficients())
                .table("coefficients", fit.design().edits().isEdited() ? "Coefficients" : ""));
        List<Residual> residuals = fit.residuals();
        FitParts.residuals(document, residuals, false);
        return document.note(Conclusions.join(
                        ranges(fit),
                        Conclusions.openFit(test, fit.goodnessOfFit(), List.of(fit.data())),
                        added.meaning(fit, tests, level)))
                .chart(() -> Charts.residualsByCaptures(residuals, fit));
    }

    private static void profiles(Document document, OpenFit fit, double level) {
        Columns<Integer> capture = Columns.numbered("period", fit.periods());
        FitParts.limits(
                document,
                capture,
                Field.of("profile.captureProbability", "profile", 4),
                IntStream.rangeClosed(1, fit.periods())
                        .parallel()
                        .mapToObj(period -> fit.captureProfile(period, level))
                        .toList(),
                i -> fit.captureProbability(i + 1).isPresent());
        Columns<Integer> survival = Columns.intervals(fit.periods() - 1);
        FitParts.limits(
                document,
                survival,
                Field.of("profile.survival", "profile", 4),
                IntStream.range(1, fit.periods())
                        .parallel()
                        .mapToObj(interval -> fit.survivalProfile(interval, level))
                        .toList(),
                i -> fit.survival(i + 1).isPresent());
        document.add(capture.series("Profile limits of capture")).add(survival.series("Profile limits of survival"));
    }

    /** People are not shown a common value whose equality is rejected, because it describes no interval. */
    private static void common(
            Document document, String key, String quantity, Optional<CommonValue> found, Optional<String> reason) {
        Optional<ChiSquareTest> test = found.map(CommonValue::test).filter(made -> made.df() > 0);
        boolean shown = found.filter(value -> !(value.test().pValue() < 0.05)).isPresent();
        document.fact(
                        Field.of(key + ".common", shown ? "Common " + quantity : "", 4),
                        Value.of(found.map(CommonValue::common)))
                .fact(
                        Field.of(
                                key + ".test",
                                test.isPresent() ? "Test of one " + quantity + " for all intervals" : ""),
                        Value.chiSquare(test))
                .fact(
                        Field.of(
                                key + ".reason",
                                reason.isEmpty()
                                        ? ""
                                        : (found.isPresent() ? "No test of one " : "No common ") + quantity),
                        reason.map(Value::of).orElse(Value.empty()));
    }

    static List<Optional<Estimate>> each(int count, IntFunction<Optional<Estimate>> value) {
        return IntStream.rangeClosed(1, count).mapToObj(value).toList();
    }

    static void series(Document document, PopulationSeries fit, String growthKey, double level) {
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

    static String ranges(PopulationSeries fit) {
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
}
