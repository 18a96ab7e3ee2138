package org.recapture.report;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.data.Histories;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.BootstrapResult;
import org.recapture.selection.Criterion;
import org.recapture.selection.SearchResult;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** The document of {@code select}. */
public final class SearchReport {
    private static final String METHOD =
            "A search of hierarchical log-linear models (Fienberg 1972, Biometrika 59), with the exact conditions for an estimate to exist of Fienberg and Rinaldo (2012), Annals of Statistics 40. The stepwise search and its bootstrap follow Chan, Silverman and Vincent (2021), Journal of the American Statistical Association 116. Profile limits follow Cormack (1992), Biometrics 48.";

    /** The names of two estimates that strata add up. */
    static final String BEST = "best";

    static final String BOOTSTRAP = "bootstrap";

    private SearchReport() {}

    public static Document of(SearchResult result, Optional<BootstrapResult> bootstrap, double level) {
        Histories data = result.data();

        Document document = new Document(
                        "Model search for overlapping lists",
                        METHOD + CovariateParts.method(result.best().stream().toList()))
                .status(result.best().map(ClosedFit::status).orElse(Status.UNESTIMABLE))
                .warn(result.warnings())
                .captured(data.captured());
        document.fact(
                        Field.data("search"),
                        Value.of(
                                result.isStepwise()
                                        ? "stepwise"
                                        : result.pruning().isPresent() ? "pruned" : "exhaustive"))
                .fact(Field.data("criterion"), FitParts.key(result.informationCriterion()));
        ListParts.lists(document, data.occasionNames());
        result.pruning().ifPresent(found -> document.fact(Field.data("window"), Value.of(found.window()))
                .fact(
                        Section.RANKING,
                        Field.of(
                                "windowCount",
                                "Models within " + Words.number(found.window()) + " of the best " + criterion(result)
                                        + (found.proven() ? "" : " found (not proven)")),
                        Value.of((double) found.windowCount()))
                .fact(Field.data("fitCount"), Value.of((double) found.fits()))
                .fact(Field.data("proven"), Value.of(found.proven())));
        document.fact(
                Section.RANKING,
                Field.of(
                        "modelCount",
                        result.isStepwise()
                                ? "Models on the path"
                                : result.pruning().isPresent() ? "Models fitted" : "Models"),
                Value.of((double) result.modelCount()));
        document.fact(
                Section.RANKING,
                Field.of("boundaryCount", "With some infinite coefficients but a finite estimate"),
                Value.of((double) result.count(Status.BOUNDARY)));
        document.fact(Section.RANKING, Field.of("unestimableCount", "Unestimable, and so not ranked"), Value.of((double)
                        result.count(Status.UNESTIMABLE)))
                .fact(Field.data("failedCount"), Value.of((double) result.count(Status.FAILED)));
        document.add(Section.RANKING, models(result));
        result.best().ifPresent(best -> FitParts.chat(document, best.goodnessOfFit()));
        List<ClosedFit> unestimable = result.simplestUnestimable();
        Function<ClosedFit, Message> reason = fit ->
                Warnings.copyOf(fit.warnings()).messages().stream().findFirst().orElse(Message.EMPTY);
        document.add(Columns.of(unestimable)
                .add(Field.data("name"), fit -> Value.of(fit.name()))
                .add(Field.data("reason"), fit -> Value.of(reason.apply(fit)))
                .table("unestimable", ""));
        unestimable.forEach(fit -> document.note(
                Section.RANKING,
                Message.of(
                        (data.units().gapTable().isPresent()
                                        ? "Unestimable: "
                                        : "Unestimable, with every model that contains it: ")
                                + fit.name() + ". ",
                        reason.apply(fit))));
        if (result.best().isEmpty()) {
            document.fact(Field.data("best"), Value.empty())
                    .conclude("No model gives an estimate for these data; the warnings say why.");
        }
        result.best().ifPresent(best -> {
            document.headline("best model", 0, Value.of(best.name()))
                    .fact(
                            Field.data("best.lists"),
                            Value.of(result.rows().get(0).lists()))
                    .fact(Field.data("best.status"), Value.of(best.status()));
            ClosedReport.headline(
                    document,
                    "best.",
                    best,
                    result.fitTest(),
                    level,
                    Message.of(chosen(result)),
                    aboutTheChoice(result, bootstrap, level));
            bootstrap
                    .filter(found -> !Double.isNaN(found.biasCorrection()))
                    .ifPresent(found ->
                            document.quoted = best.abundance().map(size -> size.withLimits(found::safeInterval)));
            document.chart(() -> Charts.profile(best, level));
        });
        document.allowsBootstrap = allowsBootstrap(result);
        ListParts.heterogeneity(document, result.checks(), "the best model");
        document.abundances.put(BEST, result.best().flatMap(ClosedFit::abundance));
        document.fact(
                Section.CONCLUSION,
                Field.of(
                        "averaged",
                        result.isStepwise()
                                ? ""
                                : "Averaged by " + criterion(result) + " weight over "
                                        + (result.pruning().isPresent() ? "the window" : "all ranked models"),
                        1),
                Value.of(result.averaged()));
        if (!result.isStepwise()) {
            document.abundances.put("averaged", result.averaged());
        }
        CovariateParts.subgroups(
                document,
                result.averagedSubgroups(),
                "subgroups",
                "Subgroups, averaged by " + criterion(result) + " weight",
                level);
        if (result.isStepwise() && result.hasCovariates()) {
            document.check(
                    Message.of("A stepwise search can miss the best model; ", Setting.PRUNED_SEARCH, " finds it."));
        }
        CovariateParts.missing(document, data);
        FitParts.disagreement(document, result.disagreement());
        result.disagreement()
                .filter(range -> !result.isStepwise()
                        && result.pruning().map(SearchResult.Pruning::proven).orElse(true))
                .ifPresent(range -> document.check(Conclusions.disagreement(range, criterion(result))));
        bootstrap.ifPresent(replicates -> bootstrap(document, replicates, level));
        return charts(document, result.rows(), level);
    }

    private static String chosen(SearchResult result) {
        SearchResult.Row best = result.rows().get(0);
        String name = best.name() + (isNumbered(result) ? "" : " = " + best.lists());
        if (result.isStepwise()) {
            return "The search ends at " + name + ".";
        }
        boolean proven = result.pruning().map(SearchResult.Pruning::proven).orElse(true);
        return "The best model by " + criterion(result)
                + (proven
                        ? " is " + name + "."
                        : " that was found is " + name + "; the search did not prove that none is better.");
    }

    private static Message aboutTheChoice(SearchResult result, Optional<BootstrapResult> bootstrap, double level) {
        if (bootstrap.isPresent()) {
            return Message.of(allowingForChoice(bootstrap.get(), level));
        }
        boolean wasChosen = result.modelCount() > 1 || result.pruning().isPresent();
        return wasChosen
                ? Message.of("One model's limits ignore that it was chosen from many", remedy(allowsBootstrap(result)))
                : Message.EMPTY;
    }

    /** A bootstrap redraws whole units one by one. */
    private static boolean allowsBootstrap(SearchResult result) {
        return result.best().filter(best -> best.goodnessOfFit().chat() == 1).isPresent()
                && Arrays.stream(result.data().counts()).allMatch(count -> count == Math.rint(count));
    }

    /** The end of a sentence on limits that ignore the choice of model. */
    static Message remedy(boolean allowsBootstrap) {
        return allowsBootstrap ? Message.of("; ", Setting.BOOTSTRAP, " allows for that.") : Message.of(".");
    }

    private static boolean isNumbered(SearchResult result) {
        return result.data()
                .occasionNames()
                .equals(Histories.numberedNames(result.data().occasions()));
    }

    static Document of(BootstrapResult result, double level) {
        Document document = new Document("Bootstrap of a model search", METHOD)
                .estimable(result.abundance().isPresent());
        bootstrap(document, result, level);
        return document.conclude(allowingForChoice(result, level));
    }

    private static String criterion(SearchResult result) {
        return FitParts.label(
                result.informationCriterion(),
                result.best().map(fit -> fit.goodnessOfFit().chat()).orElse(1.0));
    }

    private static Block models(SearchResult result) {
        boolean numbered = isNumbered(result);
        Columns<SearchResult.Row> table = Columns.of(result.rows())
                .add(Field.of("name", "model"), row -> Value.of(row.name()))
                .add(Field.of("abundance", "abundance", 1).withoutLimits(), row -> Value.of(row.abundance()));
        FitParts.support(
                        FitParts.goodness(table, SearchResult.Row::goodnessOfFit),
                        SearchResult.Row::goodnessOfFit,
                        SearchResult.Row::support,
                        result.informationCriterion(),
                        result.least(Criterion.AICC))
                .add(Field.of("stepPValue", "p of last pair", Field.SIGNIFICANT), row -> Value.of(row.pValue()))
                .add(Field.of("status", "status"), row -> Value.of(row.status()))
                .add(Field.of("lists", numbered ? "" : "lists"), row -> Value.of(row.lists()));
        CovariateParts.addTo(
                table,
                row -> result.data().covariateNames().isEmpty()
                        ? Optional.empty()
                        : Optional.of(row.model().fit(result.data())));
        return table.table(
                "models",
                result.isStepwise()
                        ? "The path of the search, its last model first"
                        : "The best models by " + criterion(result));
    }

    private static void bootstrap(Document document, BootstrapResult result, double level) {
        document.warn(result.warnings(level))
                .fact(Field.of("", "Bootstrap of the whole search (BCa)", 1), Value.of(result.abundance()));
        document.abundances.put(BOOTSTRAP, result.forTotal());
        document.draws = Optional.of(result::shuffled);
        Map<String, Double> parts = Value.of(result.abundance()).parts(level);
        Value.ESTIMATE_PARTS.forEach(part -> document.fact(
                Field.data("bootstrap." + part),
                Value.of(parts.getOrDefault(part, Double.NaN).doubleValue())));
        document.fact(Field.of("bootstrap.replicates", "Replicates"), Value.of(result.replicates()))
                .fact(
                        Field.of("bootstrap.unestimableCount", "Replicates with no estimable model"),
                        Value.of(result.unestimableCount()))
                .fact(
                        Field.data("bootstrap.safeLower"),
                        Value.of(result.safeInterval(level).lower()))
                .fact(
                        Field.data("bootstrap.safeUpper"),
                        Value.of(result.safeInterval(level).upper()))
                .fact(Field.data("bootstrap.seed"), Value.of(BigInteger.valueOf(result.seed())))
                .fact(Field.data("bootstrap.biasCorrection"), Value.of(result.biasCorrection()))
                .fact(Field.data("bootstrap.acceleration"), Value.of(result.acceleration()));
    }

    private static String allowingForChoice(BootstrapResult result, double level) {
        Interval limits = result.safeInterval(level);
        if (Double.isNaN(result.biasCorrection())) {
            return "The bootstrap gives no limits for these data.";
        }
        return limits.equals(result.interval(level))
                ? "The bootstrap allows for the choice of model, and gives limits of " + Display.range(limits, 1) + "."
                : "The overlaps are too few for the bootstrap alone, so take the wider of its limits and the profile's: "
                        + Display.range(limits, 1) + ".";
    }

    private static Document charts(Document document, List<SearchResult.Row> rows, double level) {
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        rows.forEach(row -> sizes.put(row.name(), Optional.of(row.abundance())));
        double lowest = rows.stream()
                .mapToDouble(row -> row.goodnessOfFit().relativeBic())
                .min()
                .orElse(0);
        return document.chart(() -> Charts.intervals("Abundance", sizes, level))
                .chart(() -> Charts.againstBic(
                        Vectors.of(rows.size(), i -> rows.get(i).goodnessOfFit().relativeBic() - lowest),
                        Vectors.of(rows.size(), i -> rows.get(i).abundance().estimate())));
    }
}
