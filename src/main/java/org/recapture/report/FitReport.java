package org.recapture.report;

import java.util.Optional;
import java.util.function.Function;
import org.recapture.Message;
import org.recapture.design.ModelFit;
import org.recapture.design.ModelName;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.Ranking;
import org.recapture.stats.FitTest;

/** The documents that any fit, or any ranking of fits, can have. */
final class FitReport {
    private FitReport() {}

    static Document of(ModelFit fit, Detail detail) {
        Document document = new Document(
                        "Poisson regression", "Maximum likelihood, by iteratively reweighted least squares.")
                .status(fit.status())
                .warn(fit.warnings())
                .fact(Field.data("name"), Value.of(fit.name()));
        FitParts.oneRow(document, fit);
        FitParts.coefficients(document, Section.VALUES, fit, "Coefficients", detail);
        FitParts.residuals(document, fit.residuals(), true);
        Optional<FitTest> test = fit.fitTest();
        FitParts.fitTest(document, "", test);
        return document.check(Conclusions.devianceFit(test, fit.goodnessOfFit()));
    }

    static <F extends ModelFit> Document ranking(Ranking<F> ranking) {
        Function<ModelFit, String> label = ModelName.labels(ranking.fits());
        Columns<F> table = FitParts.goodness(
                Columns.of(ranking.fits()).add(Field.of("name", "model"), fit -> Value.of(label.apply(fit))),
                ModelFit::goodnessOfFit);
        return new Document("Ranked models", "Information criteria and their weights: Burnham and Anderson (2002).")
                .estimable(ranking.best().isPresent())
                .warn(FitParts.groupedWarnings(ranking.fits(), ranking.fits().size()))
                .fact(Field.data("criterion"), FitParts.key(ranking.informationCriterion()))
                .add(
                        Section.RANKING,
                        FitParts.support(table, ranking)
                                .add(Field.of("status", "status"), fit -> Value.of(fit.status()))
                                .table("models", "Models"))
                .fact(
                        Field.data("best"),
                        ranking.best().map(fit -> Value.of(label.apply(fit))).orElse(Value.empty()))
                .conclude(
                        ranking.best().isEmpty()
                                ? Message.of("No model can be ranked; the warnings say why.")
                                : Conclusions.join(Conclusions.lowest(ranking), Conclusions.passedOver(ranking)));
    }
}
