package org.recapture.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.FirstCaptureFit;
import org.recapture.closed.Profile;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.design.ModelFit;
import org.recapture.design.ModelName;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.InformationCriterion;
import org.recapture.selection.ModelTable;
import org.recapture.selection.Ranking;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/** The documents of {@code closedp} and {@code fit}. */
public final class ClosedReport {
    /** Two kinds of limit differ a little in any case. */
    private static final double CLEARLY_LOWER = 0.9;

    static final String METHOD =
            "Poisson log-linear models of a closed population: Cormack (1989), Biometrics 45; Baillargeon and Rivest (2007), Journal of Statistical Software 19(5). Limits are log-normal (Chao 1987, Biometrics 43) or from the multinomial profile likelihood (Cormack 1992, Biometrics 48).";

    private static final String CORRECTED =
            "The abundances are corrected for bias (Rivest and Levesque 2001); the deviances, criteria and coefficients are those of the plain fits.";

    private ClosedReport() {}

    public static Document table(
            ModelTable table, InformationCriterion criterion, boolean firstCaptures, double level) {
        List<ClosedFit> fits = table.fits();
        Ranking<ClosedFit> ranking = table.ranking(criterion);
        CaptureData data = fits.get(0).data();
        Document document = new Document("Closed population models", METHOD + CovariateParts.method(fits))
                .estimable(ranking.best().isPresent())
                .captured(data.captured())
                .fact(Field.data("criterion"), FitParts.key(criterion));
        Function<ModelFit, String> label = ModelName.labels(fits);
        Columns<ClosedFit> columns = models(fits, label);
        FitParts.support(columns, ranking)
                .add(Field.of("status", "status"), fit -> Value.of(fit.status()))
                .add(Field.data("lowerBound"), fit -> Value.of(fit.isLowerBound()))
                .add(Field.data("bias"), fit -> Value.of(fit.bias()))
                .add(Field.data("rcaptureStderr"), fit -> Value.of(fit.rcaptureStderr()))
                .add(Field.data("captureProbability"), fit -> Value.many(fit.captureProbabilities(), Value::of))
                .add(Field.data("recaptureProbability"), fit -> Value.many(fit.recaptureProbabilities(), Value::of))
                .add(Field.data("warnings"), fit -> Value.warnings(fit.warnings()));
        document.add(
                        Section.RANKING,
                        CovariateParts.addTo(columns, Optional::of)
                                .table("models", "Abundance estimates and model fits"))
                .warn(FitParts.groupedWarnings(fits, fits.size()));
        if (firstCaptures) {
            document.add(firstCaptureFits(fits, label));
        }
        Optional<Estimate> averaged = table.averaged(criterion);
        Value bestName = ranking.best().map(fit -> Value.of(label.apply(fit))).orElse(Value.empty());
        Optional<FitTest> test = ranking.best().flatMap(ClosedFit::fitTest);
        conclude(document, table, ranking, test, level);
        document.fact(Field.data("best"), bestName)
                .headline("best model", 0, bestName)
                .fact(
                        Section.CONCLUSION,
                        Field.of(
                                "averaged",
                                fits.size() > 1 ? "Averaged by " + FitParts.label(ranking) + " weight" : "",
                                1),
                        Value.of(averaged));
        CovariateParts.subgroups(
                document,
                table.averagedSubgroups(criterion),
                "subgroups",
                "Subgroups, averaged by " + FitParts.label(ranking) + " weight",
                level);
        FitParts.disagreement(document, table.disagreement(criterion));
        document.abundances.put("averaged", averaged);
        fits.forEach(fit -> document.abundances.put(label.apply(fit), size(fit)));
        CovariateParts.missing(document, data);
        footnotes(document, fits);
        FitParts.chat(document, fits.get(0).goodnessOfFit());
        FitParts.fitTest(document, "", test);
        List<ClosedFit> ranked = ranking.ranked();
        return document.chart(() -> Charts.intervals("Abundance", document.abundances, level))
                .chart(() -> Charts.residualBoxes(fits))
                .chart(() -> Charts.againstBic(
                        Vectors.of(ranked.size(), i -> ranking.support(ranked.get(i))
                                .orElseThrow()
                                .deltaBic()),
                        Vectors.of(
                                ranked.size(),
                                i -> ranked.get(i).abundance().orElseThrow().estimate())));
    }

    private static void conclude(
            Document document, ModelTable table, Ranking<ClosedFit> ranking, Optional<FitTest> test, double level) {
        if (ranking.best().isEmpty()) {
            document.conclude("No model can be ranked for these data; the warnings say why.");
            return;
        }
        ClosedFit best = ranking.best().get();
        Interval limits = best.interval(level);
        boolean wasChosen = ranking.ranked().size() > 1 && !Double.isNaN(limits.lower());
        boolean isAverageNarrower = table.averaged(ranking.informationCriterion())
                .filter(average -> average.interval(level).upper() < CLEARLY_LOWER * limits.upper())
                .isPresent();
        document.conclude(Conclusions.join(
                Conclusions.lowest(ranking),
                Conclusions.ifItHolds(best, limits, level),
                wasChosen ? "Such limits tend to be too narrow, since they ignore that the model was chosen." : "",
                !wasChosen
                        ? ""
                        : isAverageNarrower
                                ? "The average's upper limit is lower still, so do not rely on it."
                                : "The average's allow for that."));
        if (isAverageNarrower) {
            document.headline("remark", 0, Value.of("the best model's limits are " + Display.range(limits, 1)));
        }
        document.check(Conclusions.join(
                Conclusions.passedOver(ranking),
                ranking.fits().size() == 1
                        ? ""
                        : Conclusions.disagreement(
                                table.disagreement(ranking.informationCriterion())
                                        .orElseThrow(),
                                FitParts.label(ranking)),
                Conclusions.closedFit(test, best)));
    }

    /** A row for each fit, with the abundance of those that are closed. */
    static <F extends ModelFit> Columns<F> models(List<F> fits, Function<ModelFit, String> label) {
        return FitParts.goodness(
                Columns.of(fits)
                        .add(Field.data("name"), fit -> Value.of(label.apply(fit)))
                        .add(
                                Field.of("", "model"),
                                fit -> Value.of(label.apply(fit)
                                        + (fit instanceof ClosedFit closed && closed.isLowerBound() ? " (LB)" : "")))
                        .add(
                                Field.of("abundance", "abundance", 1).withoutLimits(),
                                fit -> fit instanceof ClosedFit closed ? Value.of(closed.abundance()) : Value.empty()),
                ModelFit::goodnessOfFit);
    }

    /** The abundance, if it is an estimate of size that can be drawn or added up. */
    static Optional<Estimate> size(ClosedFit fit) {
        return fit.abundance().filter(size -> !fit.isCollapsed());
    }

    private static Block firstCaptureFits(List<ClosedFit> fits, Function<ModelFit, String> label) {
        List<Map.Entry<String, FirstCaptureFit>> found = fits.stream()
                .flatMap(fit -> fit.firstCaptureFit().map(first -> Map.entry(label.apply(fit), first)).stream())
                .toList();
        if (fits.get(0).data() instanceof Frequencies) {
            throw new InvalidInputException(
                    "The fit to the first captures needs to know when units were first caught, and counts-only data do not say. Leave the option out.");
        }
        return Columns.of(found)
                .add(Field.of("name", "model"), row -> Value.of(row.getKey()))
                .add(
                        Field.of("chiSquare", "chi-square", 3),
                        row -> Value.of(row.getValue().chiSquare()))
                .add(Field.data("predicted"), row -> numbers(row.getValue().predicted()))
                .add(
                        Field.of("forecast", "new units on five more occasions", 1),
                        row -> numbers(row.getValue().forecast()))
                .table("firstCaptureFits", "Fit to the first captures");
    }

    private static Value numbers(List<Double> values) {
        return values.isEmpty() ? Value.empty() : Value.many(values, value -> Value.of(value.doubleValue()));
    }

    static void footnotes(Document document, List<ClosedFit> fits) {
        StringJoiner notes = new StringJoiner(" ");
        if (fits.stream().anyMatch(ClosedFit::isLowerBound)) {
            notes.add("LB: Chao's model estimates a lower bound for the population.");
        }
        fits.forEach(fit -> fit.rcaptureStderr()
                .ifPresent(stderr -> notes.add("For Mbh, Rcapture prints a stderr of " + Display.number(stderr, 1)
                        + ", from a slip in its gradient.")));
        if (fits.stream().anyMatch(ClosedFit::isBiasCorrected)) {
            notes.add(CORRECTED);
        }
        if (notes.length() > 0) {
            document.note(Section.RANKING, Message.of(notes));
        }
    }

    public static Document fit(ClosedFit fit, Detail detail) {
        double level = detail.level();
        Document document = new Document(
                        "Closed population: " + fit.name(), METHOD + CovariateParts.method(List.of(fit)))
                .status(fit.status())
                .warn(fit.warnings());
        if (fit.isCollapsed()) {
            document.conclude(Conclusions.collapsed(fit, level));
        }
        document.captured(fit.data().captured());
        document.add(
                Section.RANKING,
                models(List.of(fit), ModelFit::stem)
                        .add(Field.of("", "status"), row -> Value.of(row.status()))
                        .series("Abundance estimate and model fit")
                        .forPeople());
        headline(document, "", fit, fit.fitTest(), level, Message.EMPTY, Message.EMPTY);
        document.abundances.put(fit.stem(), size(fit));
        document.fact(Field.data("biasCorrected"), Value.of(fit.isBiasCorrected()))
                .fact(Field.data("rcaptureStderr"), Value.of(fit.rcaptureStderr()));
        document.fact(
                Field.of("bias", fit.bias().isPresent() ? "First-order bias of the estimate" : "", 2),
                Value.of(fit.bias()));
        document.fact(Field.data("pearsonChiSquare"), Value.of(fit.pearsonChiSquare()));
        FitParts.coefficients(document, Section.VALUES, fit, "Coefficients", detail);
        byOccasion(document, fit);
        List<Residual> residuals = fit.residuals();
        FitParts.residuals(document, residuals, true);
        CovariateParts.missing(document, fit.data());
        footnotes(document, List.of(fit));
        FitParts.chat(document, fit.goodnessOfFit());

        return document.chart(() -> Charts.profile(fit, level).filter(chart -> !fit.isCollapsed()))
                .chart(() -> Charts.residualsByCaptures(residuals, fit))
                .chart(() -> Charts.residualsByFitted(residuals, fit))
                .chart(() -> Charts.residualBoxes(List.of(fit)));
    }

    /** A fit's name, abundance, goodness and profile, under a prefix of keys. Its conclusion stands between some words before and after. */
    static void headline(
            Document document,
            String prefix,
            ClosedFit fit,
            Optional<FitTest> test,
            double level,
            Message before,
            Message after) {
        document.fact(Field.data(prefix + "name"), Value.of(fit.stem()))
                .fact(Field.data(prefix + "lowerBound"), Value.of(fit.isLowerBound()));
        document.fact(
                Field.of(prefix + "abundance", size(fit).isPresent() ? "Abundance, with log-normal limits" : "", 1),
                Value.of(fit.abundance()));
        FitParts.goodnessFacts(document, prefix, fit.goodnessOfFit());
        Interval limits = profile(document, prefix, fit, level);
        CovariateParts.addTo(document, prefix, fit, level);

        FitParts.fitTest(document, prefix, test);
        document.quoted = size(fit).map(size -> size.withLimits(any -> limits));
        if (size(fit).isPresent()) {
            document.conclude(Conclusions.join(before, Conclusions.ifItHolds(before, fit, limits, level), after))
                    .check(Conclusions.closedFit(test, fit));
        } else if (!fit.isCollapsed()) {
            document.conclude("These data cannot support " + fit.name() + "; the warnings say why.");
        }
    }

    /** Returns the fit's best limits. */
    private static Interval profile(Document document, String prefix, ClosedFit fit, double level) {
        if (!fit.hasProfile()) {
            document.fact(Field.data(prefix + "profile"), Value.empty());
            return fit.interval(level);
        }
        Profile profile = fit.profile();
        Interval limits = profile.interval(level);
        if (Double.isNaN(limits.lower() + limits.upper())) {
            document.warn(List.of("A refit along the profile likelihood did not converge, so its limits are missing."));
        }
        document.fact(
                Field.of(prefix + "profile", fit.isCollapsed() ? "" : "Profile likelihood", 1),
                Value.of(Estimate.ifFinite(profile.estimate()).map(peak -> peak.withLimits(any -> limits))));
        return limits;
    }

    private static void byOccasion(Document document, ClosedFit fit) {
        List<Optional<Estimate>> capture = fit.captureProbabilities();
        List<Optional<Estimate>> recapture = fit.recaptureProbabilities();
        document.fact(Field.data("captureProbability"), Value.many(capture, Value::of))
                .fact(Field.data("recaptureProbability"), Value.many(recapture, Value::of));
        Optional<FirstCaptureFit> found = fit.firstCaptureFit();
        if (found.isEmpty()) {
            document.fact(Field.data("firstCaptureFit"), Value.empty())
                    .fact(
                            Field.of("", capture.isEmpty() ? "" : "Capture probability", 4),
                            capture.isEmpty() ? Value.empty() : Value.of(capture.get(0)));
            return;
        }
        FirstCaptureFit first = found.get();
        List<String> names = fit.data().occasionNames();
        Columns<Integer> table = Columns.numbered("i", names.size())
                .add(Field.of("", "occasion"), i -> Value.of(names.get(i)))
                .numbers(Field.of("firstCaptureFit.observed", "new units"), first.observed())
                .numbers(Field.of("firstCaptureFit.predicted", "predicted", 1), first.predicted());
        if (!capture.isEmpty()) {
            table.estimates(Field.of("", "capture probability", 4).withoutLimits(), capture);
        }
        if (!recapture.isEmpty()) {
            table.estimates(Field.of("", "recapture", 4).withoutLimits(), recapture);
        }
        document.add(table.series("By occasion"))
                .fact(
                        Field.of("firstCaptureFit.chiSquare", "Chi-square of the new units", 3),
                        Value.of(first.chiSquare()))
                .fact(
                        Field.of(
                                "firstCaptureFit.forecast",
                                first.forecast().isEmpty() ? "" : "New units expected on five more occasions",
                                1),
                        numbers(first.forecast()));
    }
}
