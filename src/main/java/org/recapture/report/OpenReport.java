package org.recapture.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.open.AddedTermTest;
import org.recapture.open.CommonValue;
import org.recapture.open.OpenFit;
import org.recapture.open.PopulationSeries;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Columns;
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
        Timeline time = fit.isRobust() ? Timeline.numbered("period", fit.periods()) : Timeline.of("period", fit.data());
        series(document, time, fit, "The model: " + fit.name() + ".", level);
        document.add(time.byInterval("growth.rates", "Growth rates", 4, each(fit.periods() - 1, fit::growth)));
        if (detail.profiles()) {
            profiles(document, time, fit, level);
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
        return document.conclude(conclusion(fit, level))
                .check(Conclusions.join(
                        detail.profiles() ? Message.EMPTY : onBounds(each(fit.periods() - 1, fit::survival)),
                        Conclusions.openFit(test, fit.goodnessOfFit(), List.of(fit.data())),
                        added.meaning(fit, tests, level)))
                .chart(() -> Charts.residualsByCaptures(residuals, fit));
    }

    private static void profiles(Document document, Timeline time, OpenFit fit, double level) {
        Columns<Integer> capture = time.periods();
        FitParts.limits(
                document,
                capture,
                Field.of("profile.captureProbability", "profile", 4),
                FitParts.profiles(fit.periods(), period -> fit.captureProfile(period, level)),
                i -> fit.captureProbability(i + 1).isPresent());
        Columns<Integer> survival = time.intervals();
        FitParts.limits(
                document,
                survival,
                Field.of("profile.survival", "profile", 4),
                FitParts.profiles(fit.periods() - 1, interval -> fit.survivalProfile(interval, level)),
                i -> fit.survival(i + 1).isPresent());
        document.add(capture.series("Profile limits of capture")).add(survival.series("Profile limits of survival"));
    }

    /** Wald's limits cover too seldom in a study that is sparse enough to put a survival on its bound. */
    static Message onBounds(List<Optional<Estimate>> survival) {
        boolean any = survival.stream().flatMap(Optional::stream).anyMatch(value -> value.stderr() == 0);
        return any
                ? Message.of(
                        "Some survivals are on a bound and have no limits, so the limits shown do not cover as often as they say; those of ",
                        Setting.PROFILES,
                        " do.")
                : Message.EMPTY;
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

    /** The tables of capture, survival, abundance and arrivals. The charts' caption says what model they show. */
    static void series(Document document, Timeline time, PopulationSeries fit, String caption, double level) {
        int periods = fit.periods();
        document.add(time.byPeriod(
                "captureProbability", "Capture probabilities", 4, each(periods, fit::captureProbability)));
        demography(
                document,
                time,
                new Demography(
                        each(periods, fit::abundance),
                        each(periods - 1, fit::survival),
                        each(periods - 1, fit::arrivals)),
                caption,
                level);
    }

    /** What every open method estimates. A method without a survival or arrivals by interval has an empty list. */
    record Demography(
            List<Optional<Estimate>> abundance, List<Optional<Estimate>> survival, List<Optional<Estimate>> arrivals) {}

    /** For a method with only one model, which its title names. */
    static void demography(Document document, Timeline time, Demography values, double level) {
        demography(document, time, values, document.title + ".", level);
    }

    /** The tables and charts that every open method has. */
    static void demography(Document document, Timeline time, Demography values, String caption, double level) {
        if (!values.survival.isEmpty()) {
            document.add(time.byInterval("survival", "Survival probabilities", 4, values.survival));
        }
        document.add(time.byPeriod("abundance", "Abundances", 1, values.abundance));
        if (!values.arrivals.isEmpty()) {
            document.add(time.byInterval("arrivals", "New arrivals", 1, values.arrivals));
        }
        document.headline("abundance (least to most)", 0, RateSentences.span(values.abundance, 1))
                .headline("survival (least to most)", 0, RateSentences.span(values.survival, 2))
                .sharedChart(() -> time.chartByPeriod("Abundance", values.abundance, level)
                        .map(chart -> chart.withCaption(caption)))
                .sharedChart(() -> time.chartByInterval("Survival", values.survival, level)
                        .map(chart -> chart.withCaption(caption)));
    }

    static String conclusion(PopulationSeries fit, double level) {
        return conclusion(each(fit.periods(), fit::abundance), each(fit.periods() - 1, fit::survival), level);
    }

    static String conclusion(List<Optional<Estimate>> abundance, List<Optional<Estimate>> survival, double level) {
        boolean gaps = Stream.concat(abundance.stream(), survival.stream()).anyMatch(Optional::isEmpty);
        return RateSentences.of("Abundance", abundance, 1, level) + ". "
                + RateSentences.of("Survival", survival, 2, level) + "."
                + (gaps ? " A dash marks what this method cannot estimate from these data." : "");
    }
}
