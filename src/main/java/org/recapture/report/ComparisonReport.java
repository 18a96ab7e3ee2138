package org.recapture.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.design.ModelFit;
import org.recapture.design.ModelName;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.TestChain;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

/** The document of {@code compare}. */
public final class ComparisonReport {
    private ComparisonReport() {}

    public static Document of(TestChain chain, double level) {
        List<ModelFit> fits = chain.fits();
        List<ClosedFit> closed = fits.stream()
                .filter(ClosedFit.class::isInstance)
                .map(ClosedFit.class::cast)
                .toList();
        Function<ModelFit, String> label = ModelName.labels(fits);
        Document document = new Document(
                        "Likelihood-ratio test",
                        "Twice the gain in log-likelihood between nested models, against chi-square. "
                                + (closed.isEmpty() ? "" : ClosedReport.METHOD + CovariateParts.method(closed)))
                .warn(FitParts.groupedWarnings(fits, fits.size()));
        Documents.dataOf(fits.get(0)).ifPresent(data -> document.captured(data.captured()));
        document.add(
                Section.RANKING,
                CovariateParts.addTo(
                                ClosedReport.models(fits, label),
                                fit -> closed.stream().filter(fit::equals).findFirst())
                        .add(Field.of("status", "status"), fit -> Value.of(fit.status()))
                        .table("models", "Nested models"));
        boolean pair = fits.size() == 2;

        document.headline(
                "p of the last step",
                Field.SIGNIFICANT,
                Value.of(chain.tests().get(chain.tests().size() - 1).pValue()));
        document.fact(
                Section.RANKING,
                Field.of("test", pair ? "Likelihood-ratio test" : ""),
                pair ? Value.chiSquare(Optional.of(chain.tests().get(0))) : Value.empty());
        tests(document, chain, !pair, level);
        ClosedReport.footnotes(document, closed);
        FitParts.chat(document, fits.get(0).goodnessOfFit());
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        closed.forEach(fit -> sizes.put(label.apply(fit), ClosedReport.size(fit)));
        return document.chart(() -> Charts.intervals("Abundance", sizes, level))
                .chart(() -> Charts.residualBoxes(closed));
    }

    /** Each step's test, with what it means. */
    static void tests(Document document, TestChain chain, boolean shown, double level) {
        List<ModelFit> fits = chain.fits();
        Function<ModelFit, String> label = ModelName.labels(fits);
        List<Integer> steps = IntStream.range(0, chain.tests().size()).boxed().toList();
        document.add(
                Section.RANKING,
                Columns.of(steps)
                        .add(Field.of("smaller", "smaller"), i -> Value.of(label.apply(fits.get(i))))
                        .add(Field.of("larger", "larger"), i -> Value.of(label.apply(fits.get(i + 1))))
                        .add(
                                Field.of("statistic", "chi-square", 3),
                                i -> Value.of(chain.tests().get(i).statistic()))
                        .add(
                                Field.of("df", "df"),
                                i -> Value.of(chain.tests().get(i).df()))
                        .add(
                                Field.of("pValue", "p", Field.SIGNIFICANT),
                                i -> Value.of(chain.tests().get(i).pValue()))
                        .table("tests", shown ? "Likelihood-ratio tests" : ""));
        if (fits.stream().anyMatch(ModelFit::hasBounds)
                || fits.stream().skip(1).anyMatch(fit -> fit.status() != Status.OK)) {
            document.warn(
                    List.of(
                            "Some coefficients are bounded or infinite, so the chi-square distribution of the statistic is only approximate."));
        }
        document.conclude(steps.stream()
                .map(i -> verdict(
                        label.apply(fits.get(i)),
                        label.apply(fits.get(i + 1)),
                        chain.tests().get(i),
                        level))
                .collect(Collectors.joining(" ")));
    }

    private static String verdict(String smaller, String larger, ChiSquareTest test, double level) {
        return test.df() == 0
                ? larger + " has no more free parameters than " + smaller + ", so there is nothing to test."
                : larger
                        + (test.pValue() < 1 - level
                                ? " fits significantly better than "
                                : " does not fit significantly better than ")
                        + smaller + " at the " + Display.percent(1 - level) + " level (p = "
                        + Display.number(test.pValue(), Field.SIGNIFICANT) + ").";
    }
}
