package org.recapture.cli;

import java.util.Arrays;
import java.util.List;
import org.recapture.data.History;
import org.recapture.formula.Variables;
import org.recapture.open.OpenModel;
import org.recapture.open.PeriodModel;
import org.recapture.open.RobustDesign;
import org.recapture.report.OpenReport;

/** {@code openp} and {@code robustd}. */
final class OpenCommands {
    static final Option<Boolean> EQUAL_CAPTURE =
            Option.flag("--equal-capture", "One capture probability for all periods.");
    static final Option<int[]> PERIODS =
            Option.wholes("--periods", "N,N,...", "The number of occasions in each primary period.");

    private static final Option<int[]> EXCLUDE_CAPTURES =
            Option.wholes("--exclude-captures", "K,K,...", "Leave out the histories with these numbers of captures.");
    private static final Option<String[]> EXCLUDE = Option.texts(
                    "--exclude", "HISTORY,...", "Leave out these histories, such as 111111.")
            .repeated();
    private static final Option<String> PERIOD_MODELS = Option.text(
                    "--model",
                    "MODEL,...",
                    "M0 (the default), Mt, Mh H, Mth H or none: one for all periods, or one for each.")
            .repeated();
    private static final Option<Boolean> COUNTS_ONLY = Option.flag(
            "--counts-only",
            "Take each period's number of captures as the data. Only the deviance, df and criteria change.");

    private OpenCommands() {}

    static Command openp() {
        return Command.analysis(
                List.of(
                        EQUAL_CAPTURE,
                        EXCLUDE_CAPTURES,
                        EXCLUDE,
                        ModelOptions.PROFILE,
                        ModelOptions.CHAT,
                        ModelOptions.UNCONSTRAINED),
                run -> {
                    OpenModel model = run.arguments
                            .apply(openModel(run.arguments), EXCLUDE_CAPTURES, OpenModel::excludingCaptures)
                            .excluding(run.arguments.all(EXCLUDE).stream()
                                    .flatMap(Arrays::stream)
                                    .map(History::of)
                                    .toArray(History[]::new));
                    return data -> OpenReport.of(model.fit(data), ModelOptions.detail(run));
                });
    }

    static OpenModel openModel(Arguments arguments) {
        OpenModel model =
                arguments.has(EQUAL_CAPTURE) ? OpenModel.jollySeber().withEqualCapture() : OpenModel.jollySeber();
        return arguments.apply(
                arguments.has(ModelOptions.UNCONSTRAINED) ? model.unconstrained() : model,
                ModelOptions.CHAT,
                OpenModel::withChat);
    }

    static Command robustd() {
        return Command.analysis(
                List.of(
                        PERIODS,
                        PERIOD_MODELS,
                        COUNTS_ONLY,
                        ModelOptions.PROFILE,
                        ModelOptions.CHAT,
                        ModelOptions.UNCONSTRAINED),
                run -> {
                    RobustDesign design = robustDesign(run.arguments, run.arguments.all(PERIOD_MODELS));
                    RobustDesign chosen = run.arguments.has(COUNTS_ONLY) ? design.countsOnly() : design;
                    return data -> OpenReport.of(chosen.fit(data), ModelOptions.detail(run));
                });
    }

    static RobustDesign robustDesign(Arguments arguments, List<String> models) {
        RobustDesign design = RobustDesign.withPeriods(arguments.require(PERIODS));
        design = models.isEmpty()
                ? design
                : design.withModels(models.stream()
                        .flatMap(list -> Variables.split(list).stream())
                        .map(PeriodModel::parse)
                        .toArray(PeriodModel[]::new));
        return arguments.apply(
                arguments.has(ModelOptions.UNCONSTRAINED) ? design.unconstrained() : design,
                ModelOptions.CHAT,
                RobustDesign::withChat);
    }
}
