package org.recapture.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelFit;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.Criterion;
import org.recapture.selection.InformationCriterion;
import org.recapture.selection.Ranking;
import org.recapture.stats.GoodnessOfFit;

/** The table of models that {@code cjs} and {@code popan} share, whose likelihoods have no deviance. */
final class RankingParts {
    /** A longer table is cut to its first models. */
    private static final int MOST_MODELS = 16;

    private static final int FIRST_MODELS = 10;

    private RankingParts() {}

    /** The sentence that names the model whose values are shown. */
    static <F extends ModelFit> String chosen(Ranking<F> ranking, F best) {
        if (ranking.fits().size() == 1) {
            return "The model is " + best.name() + ".";
        }
        return ranking.support(best)
                .map(support -> "The best model by " + FitParts.label(ranking) + " is " + best.name()
                        + ", with a weight of " + Display.number(support.weight(), 2) + ".")
                .orElse("No model can be ranked; the values are those of " + best.name() + ".");
    }

    /** What a chart of that model's values says of itself. */
    static <F extends ModelFit> String caption(Ranking<F> ranking, F best) {
        return (ranking.fits().size() > 1 && ranking.best().isPresent()
                        ? "The best model by " + FitParts.label(ranking) + ", not the average: "
                        : "The model: ")
                + best.name() + ".";
    }

    static <F extends ModelFit> void add(
            Document document,
            Ranking<F> ranking,
            F best,
            Collection<? extends CaptureData> groups,
            double sampleSize) {
        document.status(best.status())
                .warn(best.warnings())
                .warn(FitParts.groupedWarnings(
                        ranking.fits().stream()
                                .filter(fit -> !fit.isRankable() && !fit.equals(best))
                                .toList(),
                        ranking.fits().size()))
                .warn(ofOtherFormulas(ranking, best))
                .captured(groups.stream().mapToDouble(CaptureData::captured).sum());
        GoodnessOfFit goodness = best.goodnessOfFit();
        InformationCriterion criterion = ranking.informationCriterion();
        document.fact(Field.data("name"), Value.of(best.name()))
                .fact(Field.data("criterion"), FitParts.key(criterion))
                .fact(Field.data("sampleSize"), Value.of(sampleSize));
        Columns<F> models = Columns.of(Stream.concat(ranking.ranked().stream(), ranking.fits().stream())
                        .distinct()
                        .toList())
                .add(Field.of("name", "model"), fit -> Value.of(fit.name()));
        BiConsumer<Field, Function<GoodnessOfFit, Value>> both = (field, value) -> {
            document.fact(Field.data(field.key()), value.apply(goodness));
            models.add(field, fit -> value.apply(fit.goodnessOfFit()));
        };
        both.accept(Field.of("logLikelihood", "logLik", 3), fit -> Value.of(fit.logLikelihood()));
        both.accept(Field.of("parameters", "parameters"), fit -> Value.of(fit.parameters()));
        both.accept(
                Field.of("aic", criterion.equals(Criterion.AIC) ? FitParts.label(ranking) : "", 3),
                fit -> Value.of(fit.aic()));
        both.accept(Field.data("aicc"), fit -> Value.of(fit.aicc()));
        both.accept(
                Field.of("bic", criterion.equals(Criterion.BIC) ? FitParts.label(ranking) : "", 3),
                fit -> Value.of(fit.bic()));
        document.add(
                Section.RANKING,
                FitParts.support(models, ranking)
                        .add(Field.of("status", "status"), fit -> Value.of(fit.status()))
                        .add(Field.data("warnings"), fit -> Value.warnings(fit.warnings()))
                        .table("models", "Models")
                        .showingAtMost(ranking.fits().size() > MOST_MODELS ? FIRST_MODELS : MOST_MODELS));
        FitParts.chat(document, goodness);
        if (!ranking.unrankedAhead().isEmpty()) {
            document.check(Conclusions.join(Conclusions.lowest(ranking), Conclusions.passedOver(ranking)));
        }
        List<String> unscored = ranking.fits().stream()
                .filter(fit -> fit.isRankable() && ranking.support(fit).isEmpty())
                .map(ModelFit::name)
                .toList();
        document.warn(
                unscored.isEmpty()
                        ? List.of()
                        : List.of("Not ranked, because the sample is too small for an AICc: "
                                + String.join("; ", unscored) + "."));
    }

    /** A name in the table must not promise a term that was not fitted, whatever its rank. */
    private static List<String> ofOtherFormulas(Ranking<?> ranking, ModelFit best) {
        Map<Message, List<String>> models = new LinkedHashMap<>();
        for (ModelFit fit : ranking.fits()) {
            for (Message warning : Warnings.copyOf(fit.isRankable() ? fit.formulaWarnings() : List.of())
                    .messages()) {
                models.computeIfAbsent(warning, any -> new ArrayList<>()).add(fit.name());
            }
        }
        Warnings.copyOf(best.formulaWarnings()).messages().forEach(models::remove);
        return Warnings.of(models.entrySet().stream()
                .map(shared -> Message.of(String.join("; ", shared.getValue()) + ": ", shared.getKey()))
                .toList());
    }
}
