package org.recapture.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.io.CaptureFiles;
import org.recapture.report.ClosedReport;
import org.recapture.selection.Criterion;
import org.recapture.selection.ModelTable;

/** {@code closedp}, {@code fit} and {@code compare}. */
final class ClosedCommands {
    static final Option<Boolean> UNCONSTRAINED = Option.flag("--unconstrained", "Lift the bounds on coefficients.");
    static final Option<Criterion> CRITERION = Option.choice(
            "--criterion",
            List.of(Criterion.values()),
            "What ranks and weighs the models: aic by default for closedp, bic for select.");

    private static final Option<ClosedModel> MODEL = new Option<>(
            "--model",
            "MODEL",
            "A name such as 'Mth Chao', a hierarchical name such as '[12,3,4]', or a formula such as '~ . + c1:c2'.",
            ClosedModel::parse,
            true);
    private static final Option<Path> DESIGN = Option.path(
                    "--design", "FILE", "A model as a table: a history column, then one for each term.")
            .repeated();
    private static final Option<Boolean> COUNTS_ONLY =
            Option.flag("--counts-only", "Use only each unit's number of captures.");
    private static final Option<Integer> MAX_CAPTURES = Option.whole(
            "--max-captures", "K", "Fit counts only, up to this many captures. Units above it still count as seen.");
    private static final Option<Boolean> BIAS_CORRECT =
            Option.flag("--bias-correct", "Correct the abundance for small-sample bias.");
    private static final Option<Boolean> FIRST_CAPTURES =
            Option.flag("--first-captures", "Also show how each model fits and forecasts the new units.");

    private ClosedCommands() {}

    static Command closedp() {
        return Command.analysis(
                List.of(
                        CRITERION,
                        MODEL,
                        DESIGN,
                        COUNTS_ONLY,
                        MAX_CAPTURES,
                        BIAS_CORRECT,
                        FIRST_CAPTURES,
                        UNCONSTRAINED),
                run -> {
                    List<ClosedModel> chosen = chosen(run);
                    Criterion criterion = run.arguments.get(CRITERION).orElse(Criterion.AIC);
                    return read -> {
                        CaptureData data = fitted(read, run.arguments);
                        List<ClosedModel> models = new ArrayList<>();
                        List<String> uncorrectable = new ArrayList<>();
                        for (ClosedModel model : chosen.isEmpty() ? ClosedModel.standard(data) : chosen) {
                            ClosedModel capped = capped(model, run.arguments);
                            if (chosen.isEmpty()
                                    && run.arguments.has(BIAS_CORRECT)
                                    && !capped.hasBiasCorrection(data)) {
                                uncorrectable.add(model.name());
                            } else {
                                models.add(corrected(capped, run.arguments));
                            }
                        }
                        return ClosedReport.table(
                                        ModelTable.fit(models, data),
                                        criterion,
                                        run.arguments.has(FIRST_CAPTURES),
                                        run.level)
                                .warn(lossWarning(read, data))
                                .warn(
                                        uncorrectable.isEmpty()
                                                ? List.of()
                                                : List.of("Left out, because no bias correction exists for them here: "
                                                        + Words.list(uncorrectable) + "."));
                    };
                });
    }

    static Command fit() {
        return Command.analysis(List.of(MODEL, DESIGN, COUNTS_ONLY, MAX_CAPTURES, BIAS_CORRECT, UNCONSTRAINED), run -> {
            ClosedModel model = corrected(
                    exactly(1, run, "Give one --model or one --design, as in --model 'Mth Chao'.")
                            .get(0),
                    run.arguments);
            return read -> {
                CaptureData data = fitted(read, run.arguments);
                return ClosedReport.fit(model.fit(data), run.level).warn(lossWarning(read, data));
            };
        });
    }

    static Command compare() {
        return Command.analysis(List.of(MODEL, DESIGN, COUNTS_ONLY, MAX_CAPTURES, UNCONSTRAINED), run -> {
            List<ClosedModel> models =
                    exactly(2, run, "Give two models, each with --model or --design, as in --model M0 --model Mt.");
            return read -> {
                CaptureData data = fitted(read, run.arguments);
                return ClosedReport.comparison(
                                models.get(0).fit(data), models.get(1).fit(data), run.level)
                        .warn(lossWarning(read, data));
            };
        });
    }

    private static List<ClosedModel> chosen(Invocation run) {
        List<ClosedModel> models = run.arguments.all(MODEL);
        for (Path file : run.arguments.all(DESIGN)) {
            models.add(CaptureFiles.readDesign(run.output.protect(file)));
        }
        return models;
    }

    private static List<ClosedModel> exactly(int count, Invocation run, String remedy) {
        List<ClosedModel> models = chosen(run);
        if (models.size() != count) {
            throw new InvalidInputException("The command has " + Words.count(models.size(), "model") + ". " + remedy);
        }
        return models.stream().map(model -> capped(model, run.arguments)).toList();
    }

    private static CaptureData fitted(CaptureData data, Arguments arguments) {
        return arguments.has(COUNTS_ONLY) || arguments.has(MAX_CAPTURES) ? data.frequencies() : data;
    }

    // Frequencies do not remember losses, so the fit cannot warn of them.
    private static List<String> lossWarning(CaptureData read, CaptureData fitted) {
        return fitted.losses() == 0 ? Counts.lossWarning(read) : List.of();
    }

    private static ClosedModel capped(ClosedModel model, Arguments arguments) {
        return arguments.apply(
                arguments.has(UNCONSTRAINED) ? model.unconstrained() : model,
                MAX_CAPTURES,
                ClosedModel::withMaxCaptures);
    }

    private static ClosedModel corrected(ClosedModel model, Arguments arguments) {
        return arguments.has(BIAS_CORRECT) ? model.biasCorrected() : model;
    }
}
