package org.recapture.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Message;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.design.ModelName;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.Criterion;
import org.recapture.selection.Disagreement;
import org.recapture.selection.InformationCriterion;
import org.recapture.selection.Ranking;
import org.recapture.selection.Support;
import org.recapture.stats.Coefficient;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;

/** The columns, facts and tables that the reports of all likelihood fits share. */
final class FitParts {
    private static final int LARGEST_RESIDUALS = 5;

    private FitParts() {}

    /** Deviance, df and the criteria, under a prefix of keys. */
    static <R> Columns<R> goodness(Columns<R> table, Function<R, GoodnessOfFit> fit) {
        String quasi = table.rows().stream().anyMatch(row -> fit.apply(row).chat() > 1) ? "Q" : "";
        return table.add(
                        Field.of("deviance", "deviance", 3),
                        row -> Value.of(fit.apply(row).deviance()))
                .add(
                        Field.of("df", "df"),
                        row -> fit.apply(row).hasTable()
                                ? Value.of(fit.apply(row).df())
                                : Value.empty())
                .add(
                        Field.of("aic", quasi + "AIC", 3),
                        row -> Value.of(fit.apply(row).aic()))
                .add(
                        Field.of("bic", quasi + "BIC", 3),
                        row -> Value.of(fit.apply(row).bic()))
                .add(Field.data("aicc"), row -> Value.of(fit.apply(row).aicc()))
                .add(Field.data("parameters"), row -> Value.of(fit.apply(row).parameters()))
                .add(Field.data("logLikelihood"), row -> Value.of(fit.apply(row).logLikelihood()))
                .add(Field.data("pValue"), row -> Value.of(fit.apply(row).pValue()));
    }

    static <F extends ModelFit> Columns<F> support(Columns<F> table, Ranking<F> ranking) {
        return support(
                table,
                ModelFit::goodnessOfFit,
                ranking::support,
                ranking.informationCriterion(),
                ranking.least(Criterion.AICC));
    }

    /** People see the differences only where the criteria themselves are unknown, and AICc only where it ranks. */
    static <R> Columns<R> support(
            Columns<R> table,
            Function<R, GoodnessOfFit> fit,
            Function<R, Optional<Support>> support,
            InformationCriterion criterion,
            double leastAicc) {
        boolean deltas =
                table.rows().stream().allMatch(row -> fit.apply(row).aic().isEmpty());
        boolean corrected = criterion.equals(Criterion.AICC);
        String quasi = table.rows().stream().anyMatch(row -> fit.apply(row).chat() > 1) ? "Q" : "";
        BiFunction<R, ToDoubleFunction<Support>, Value> ifRanked = (row, value) -> support.apply(row)
                .map(found -> Value.of(value.applyAsDouble(found)))
                .orElse(Value.empty());
        return table.add(
                        Field.of("", corrected ? quasi + "AICc" : "", 3),
                        row -> Value.of(fit.apply(row).aicc()))
                .add(
                        Field.of("deltaAic", deltas ? "delta" + quasi + "AIC" : "", 3),
                        row -> ifRanked.apply(row, Support::deltaAic))
                .add(
                        Field.of("deltaBic", deltas ? "delta" + quasi + "BIC" : "", 3),
                        row -> ifRanked.apply(row, Support::deltaBic))
                .add(
                        Field.of("deltaAicc", deltas && corrected ? "delta" + quasi + "AICc" : "", 3),
                        row -> ifRanked.apply(row, any -> fit.apply(row).relativeAicc() - leastAicc))
                .add(Field.of("weight", "weight", 3), row -> ifRanked.apply(row, Support::weight));
    }

    /** A criterion for programs. */
    static Value key(InformationCriterion criterion) {
        return Value.of(criterion.toString().toLowerCase(Locale.ROOT));
    }

    /** A criterion for people. */
    static String label(InformationCriterion criterion, double chat) {
        return (chat > 1 ? "Q" : "") + criterion;
    }

    static String label(Ranking<?> ranking) {
        return label(
                ranking.informationCriterion(),
                ranking.fits().get(0).goodnessOfFit().chat());
    }

    static void chat(Document document, GoodnessOfFit fit) {
        document.fact(
                Section.CHECKS,
                Field.of(
                        "chat",
                        fit.chat() > 1
                                ? "Overdispersion (c-hat) allowed for in the errors, limits, criteria and tests"
                                : ""),
                Value.of(fit.chat()));
    }

    /** One fit's goodness: a row for people, and facts for programs. */
    static void oneRow(Document document, ModelFit fit) {
        goodnessFacts(document, "", fit.goodnessOfFit());
        document.add(
                Section.RANKING,
                goodness(
                                Columns.of(List.of(fit)).add(Field.of("", "model"), row -> Value.of(row.name())),
                                ModelFit::goodnessOfFit)
                        .add(Field.of("", "status"), row -> Value.of(row.status()))
                        .series("Model fit")
                        .forPeople());
        chat(document, fit.goodnessOfFit());
    }

    /** A fit's coefficients and their covariance, with their profile limits on request. */
    static void coefficients(Document document, Section section, ModelFit fit, String title, Detail detail) {
        List<Coefficient> coefficients = fit.coefficients();
        Columns<Coefficient> table = coefficients(coefficients);
        if (detail.profiles()) {
            limits(
                    document,
                    table,
                    Field.of("profile", "profile", Field.SIGNIFICANT),
                    Steps.inParallel(
                            "Profile limits", coefficients, row -> fit.profileInterval(row.name(), detail.level())),
                    i -> coefficients.get(i).estimate().isPresent());
        }
        document.add(section, table.table("coefficients", title))
                .fact(Field.data("coefficientCovariance"), covariance(coefficients, fit.covariance()));
    }

    /** The profile limits of the values numbered from 1. */
    static List<Interval> profiles(int count, IntFunction<Interval> limits) {
        return Steps.inParallel(
                "Profile limits", IntStream.rangeClosed(1, count).boxed().toList(), limits::apply);
    }

    /** Adds a column of profile limits, and warns if some are missing for a value that has an estimate. */
    static void limits(
            Document document, Columns<?> table, Field field, List<Interval> limits, IntPredicate estimated) {
        Iterator<Interval> each = limits.iterator();
        table.add(field, row -> Value.of(each.next()));
        if (IntStream.range(0, limits.size())
                .anyMatch(i -> estimated.test(i)
                        && (Double.isNaN(limits.get(i).lower())
                                || Double.isNaN(limits.get(i).upper())))) {
            document.warn(List.of(
                    "A refit along a profile likelihood did not converge, so some profile limits are missing."));
        }
    }

    /** One fit's goodness as facts for programs, with keys that start with the prefix. */
    static void goodnessFacts(Document document, String prefix, GoodnessOfFit fit) {
        Block.Table table = goodness(Columns.of(List.of(fit)), row -> row).series("");
        for (int j = 0; j < table.columns().size(); j++) {
            document.fact(
                    Field.data(prefix + table.columns().get(j).key()),
                    table.rows().get(0).get(j));
        }
    }

    static Columns<Coefficient> coefficients(List<Coefficient> coefficients) {
        return Columns.of(coefficients)
                .add(Field.of("name", "term"), row -> Value.of(row.name()))
                .add(Field.of(Field.INLINE, "estimate", Field.SIGNIFICANT), row -> Value.of(row.estimate()))
                .add(
                        Field.of(
                                "state",
                                coefficients.stream().allMatch(row -> row.state() == Coefficient.State.FREE)
                                        ? ""
                                        : "state"),
                        row -> Value.of(row.state()));
    }

    /** The covariance of the coefficients, with nulls for those that have no estimate. */
    private static Value covariance(List<Coefficient> coefficients, DMatrixRMaj covariance) {
        for (int i = 0; i < coefficients.size(); i++) {
            for (int j = 0;
                    j < coefficients.size() && coefficients.get(i).estimate().isEmpty();
                    j++) {
                covariance.set(i, j, Double.NaN);
                covariance.set(j, i, Double.NaN);
            }
        }
        return new Value.Matrix(covariance);
    }

    /** All residuals for programs, and the largest for people. */
    static void residuals(Document document, List<Residual> residuals, boolean showLargest) {
        document.add(residualColumns(residuals).table("residuals", ""));
        if (showLargest) {
            List<Residual> largest = residuals.stream()
                    .filter(cell -> Math.abs(cell.deviance()) > 1e-3)
                    .sorted(Comparator.comparingDouble(cell -> -Math.abs(cell.deviance())))
                    .limit(LARGEST_RESIDUALS)
                    .toList();
            document.add(residualColumns(largest).series("Largest residuals").forPeople());
        }
    }

    private static Columns<Residual> residualColumns(List<Residual> residuals) {
        return Columns.of(residuals)
                .add(Field.of("cell", "cell"), row -> Value.of(row.cell()))
                .add(Field.of("observed", "observed"), row -> Value.of(row.observed()))
                .add(Field.of("fitted", "fitted", Field.SIGNIFICANT), row -> Value.of(row.fitted()))
                .add(Field.of("pearson", "Pearson", 2), row -> Value.of(row.pearson()))
                .add(Field.of("deviance", "deviance", 2), row -> Value.of(row.deviance()));
    }

    /** The test of fit, for programs. People get a sentence. */
    static void fitTest(Document document, String prefix, Optional<FitTest> found) {
        if (found.isEmpty()) {
            document.fact(Field.data(prefix + "fitTest"), Value.empty());
        }
        found.ifPresent(test -> document.fact(Field.data(prefix + "fitTest.name"), Value.of(test.name()))
                .fact(Field.data(prefix + "fitTest.statistic"), Value.of(test.statistic()))
                .fact(Field.data(prefix + "fitTest.df"), Value.of(test.df()))
                .fact(Field.data(prefix + "fitTest.pValue"), Value.of(test.pValue())));
    }

    /** Each different warning once, after the names of the models that have it. */
    static List<String> groupedWarnings(List<? extends ModelFit> fits, int models) {
        Map<Message, List<String>> names = new LinkedHashMap<>();
        Function<ModelFit, String> label = ModelName.labels(fits);
        for (ModelFit fit : fits) {
            for (Message warning : Warnings.copyOf(fit.warnings()).messages()) {
                names.computeIfAbsent(warning, key -> new ArrayList<>()).add(label.apply(fit));
            }
        }
        Warnings.Builder grouped = Warnings.builder();
        names.forEach((warning, sharers) -> grouped.add(Message.of(nameTogether(sharers, models) + ": ", warning)));
        return grouped.build();
    }

    private static String nameTogether(List<String> names, int models) {
        if (names.size() == models && models > 1) {
            return "All models";
        }
        return names.stream().anyMatch(name -> name.contains(", ")) ? String.join("; ", names) : Words.list(names);
    }

    static void disagreement(Document document, Optional<Disagreement> found) {
        if (found.isEmpty()) {
            document.fact(Field.data("plausible"), Value.empty());
        }
        found.ifPresent(range -> document.fact(Field.data("plausible.lowest"), Value.of(range.lowest()))
                .fact(Field.data("plausible.lowestModel"), Value.of(range.lowestModel()))
                .fact(Field.data("plausible.highest"), Value.of(range.highest()))
                .fact(Field.data("plausible.highestModel"), Value.of(range.highestModel())));
    }
}
