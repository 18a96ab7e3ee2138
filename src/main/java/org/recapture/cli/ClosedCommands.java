package org.recapture.cli;

import java.util.ArrayList;
import java.util.List;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.imputation.Imputations;
import org.recapture.report.ClosedReport;
import org.recapture.report.document.Document;
import org.recapture.selection.Criterion;
import org.recapture.selection.InformationCriterion;
import org.recapture.selection.ModelTable;

/** {@code closedp} and {@code fit}. */
final class ClosedCommands {
    private static final Option<Boolean> BIAS_CORRECT =
            Option.flag("--bias-correct", "Correct the abundance for small-sample bias.");
    private static final Option<Boolean> FIRST_CAPTURES =
            Option.flag("--first-captures", "Also show how each model fits and forecasts the new units.");

    private ClosedCommands() {}

    private static List<Option<?>> options(Option<?>... own) {
        List<Option<?>> options = new ArrayList<>(List.of(ModelOptions.MODEL, ModelOptions.DESIGN));
        options.addAll(List.of(own));
        options.addAll(List.of(
                ModelOptions.COUNTS_ONLY,
                ModelOptions.MAX_CAPTURES,
                BIAS_CORRECT,
                ModelOptions.CHAT,
                ModelOptions.UNCONSTRAINED));
        options.addAll(CovariateOptions.CLOSED);
        return options;
    }

    static Command closedp() {
        return Command.analysis(options(ModelOptions.CRITERION, FIRST_CAPTURES), run -> {
            List<ClosedModel> chosen = ModelOptions.closed(run);
            if (run.arguments.has(CovariateOptions.SUBGROUPS)) {
                CovariateOptions.keep(run, List.of());
            }
            InformationCriterion criterion =
                    run.arguments.get(ModelOptions.CRITERION).orElse(Criterion.AIC);
            return read -> {
                CaptureData data = ModelOptions.fitted(read, run.arguments);
                List<ClosedModel> models = new ArrayList<>();
                List<String> uncorrectable = new ArrayList<>();
                for (ClosedModel plain : chosen.isEmpty() ? ClosedModel.standard(data) : chosen) {
                    ClosedModel model = run.arguments.apply(
                            ModelOptions.configured(plain, run.arguments),
                            CovariateOptions.SUBGROUPS,
                            ClosedModel::withSubgroups);
                    if (chosen.isEmpty() && run.arguments.has(BIAS_CORRECT) && !model.hasBiasCorrection(data)) {
                        uncorrectable.add(plain.name());
                    } else {
                        models.add(corrected(model, run.arguments));
                    }
                }
                return ClosedReport.table(
                                ModelTable.fit(models, data), criterion, run.arguments.has(FIRST_CAPTURES), run.level())
                        .warn(ModelOptions.lossWarning(read, data))
                        .warn(
                                uncorrectable.isEmpty()
                                        ? List.of()
                                        : List.of("Left out, because no bias correction exists for them here: "
                                                + Words.list(uncorrectable) + "."));
            };
        });
    }

    static Command fit() {
        return Command.reading("FILE...", options(ModelOptions.PROFILE, Input.IMPUTATIONS), run -> {
            ClosedModel chosen = ModelOptions.one(
                    ModelOptions.closed(run), "Give one --model or one --design, as in --model 'Mth Chao'.");
            ClosedModel model = corrected(ModelOptions.configured(chosen, run.arguments), run.arguments);
            if (run.arguments.has(Input.IMPUTATIONS)) {
                run.pool(copies ->
                        Imputations.of(copies.changed(read -> ModelOptions.fitted(read, run.arguments)), model));
            } else {
                run.analyse(read -> fit(model, read, run));
            }
        });
    }

    private static Document fit(ClosedModel model, CaptureData read, Invocation run) {
        CaptureData data = ModelOptions.fitted(read, run.arguments);

        return ClosedReport.fit(model.fit(data), ModelOptions.detail(run)).warn(ModelOptions.lossWarning(read, data));
    }

    private static ClosedModel corrected(ClosedModel model, Arguments arguments) {
        return arguments.has(BIAS_CORRECT) ? model.biasCorrected() : model;
    }
}
