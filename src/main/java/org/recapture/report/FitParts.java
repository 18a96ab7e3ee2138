package org.recapture.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.report.document.Block;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.selection.Disagreement;
import org.recapture.selection.Support;
import org.recapture.stats.Coefficient;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Residual;

/** The columns, facts and tables that the reports of all likelihood fits share. */
final class FitParts {
    private static final int LARGEST_RESIDUALS = 5;

    private FitParts() {}

    /** Deviance, df and the criteria, under a prefix of keys. */
    static <R> Columns<R> goodness(Columns<R> table, Function<R, GoodnessOfFit> fit) {
        return table.add(
                        Field.of("deviance", "deviance", 3),
                        row -> Value.of(fit.apply(row).deviance()))
                .add(Field.of("df", "df"), row -> Value.of(fit.apply(row).df()))
                .add(Field.of("aic", "AIC", 3), row -> Value.of(fit.apply(row).aic()))
                .add(Field.of("bic", "BIC", 3), row -> Value.of(fit.apply(row).bic()))
                .add(Field.data("parameters"), row -> Value.of(fit.apply(row).parameters()))
                .add(Field.data("logLikelihood"), row -> Value.of(fit.apply(row).logLikelihood()))
                .add(Field.data("pValue"), row -> Value.of(fit.apply(row).pValue()));
    }

    /** People see the differences only where the criteria themselves are unknown. */
    static <R> Columns<R> support(Columns<R> table, Function<R, Optional<Support>> support, boolean showDeltas) {
        return table.add(Field.of("deltaAic", showDeltas ? "deltaAIC" : "", 3), row -> support.apply(row)
                        .map(found -> Value.of(found.deltaAic()))
                        .orElse(Value.empty()))
                .add(Field.of("deltaBic", showDeltas ? "deltaBIC" : "", 3), row -> support.apply(row)
                        .map(found -> Value.of(found.deltaBic()))
                        .orElse(Value.empty()))
                .add(Field.of("weight", "weight", 3), row -> support.apply(row)
                        .map(found -> Value.of(found.weight()))
                        .orElse(Value.empty()));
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

    /** A table without its keys, for people only. */
    static Block.Table forPeople(Block.Table table) {
        return new Block.Table(
                "",
                table.title(),
                table.columns().stream()
                        .map(field -> new Field("", field.label(), field.decimals(), field.limits()))
                        .toList(),
                table.rows());
    }

    static Block.Table coefficients(List<Coefficient> coefficients, String title) {
        return Columns.of(coefficients)
                .add(Field.of("name", "term"), row -> Value.of(row.name()))
                .add(Field.of(Field.INLINE, "estimate", Field.SIGNIFICANT), row -> Value.of(row.estimate()))
                .add(
                        Field.of(
                                "state",
                                coefficients.stream().allMatch(row -> row.state() == Coefficient.State.FREE)
                                        ? ""
                                        : "state"),
                        row -> Value.of(row.state()))
                .table("coefficients", title);
    }

    /** The covariance of the coefficients, with nulls for those that have no estimate. */
    static Value covariance(List<Coefficient> coefficients, DMatrixRMaj covariance) {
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
            document.add(forPeople(residualColumns(largest).series("Largest residuals")));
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
        Map<String, List<String>> names = new LinkedHashMap<>();
        for (ModelFit fit : fits) {
            for (String warning : fit.warnings()) {
                names.computeIfAbsent(warning, key -> new ArrayList<>()).add(fit.name());
            }
        }
        return names.entrySet().stream()
                .map(entry -> (entry.getValue().size() == models && models > 1
                                ? "All models"
                                : entry.getValue().stream().anyMatch(name -> name.contains(", "))
                                        ? String.join("; ", entry.getValue())
                                        : Words.list(entry.getValue()))
                        + ": " + entry.getKey())
                .toList();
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
