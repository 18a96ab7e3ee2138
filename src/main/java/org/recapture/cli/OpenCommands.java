package org.recapture.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.open.Effect;
import org.recapture.open.OpenModel;
import org.recapture.open.PeriodModel;
import org.recapture.open.RobustDesign;
import org.recapture.report.DataReport;
import org.recapture.report.OpenReport;
import org.recapture.report.PopanReport;
import org.recapture.report.document.Document;
import org.recapture.selection.PopanSearch;

/** {@code openp}, {@code robustd} and {@code popan}. */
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
    private static final Option<String[]> PERIOD_MODELS = Option.texts(
                    "--model",
                    "MODEL,...",
                    "M0 (the default), Mt, Mh H, Mth H or none: one for all periods, or one for each.")
            .repeated();
    private static final Option<Boolean> COUNTS_ONLY = Option.flag(
            "--counts-only",
            "Take each period's number of captures as the data. Only the deviance, df and criteria change.");
    private static final Option<Effect> SURVIVAL = Option.choice(
            "--survival",
            List.of(Effect.values()),
            "How survival varies. An effect that is not given takes every form, ranked by AIC.");
    private static final Option<Effect> CAPTURE =
            Option.choice("--capture", List.of(Effect.values()), "How the capture probability varies.");
    private static final Option<Effect> ENTRY = Option.choice(
            "--entry", List.of(Effect.values()), "How entry varies. Groups come from --by, and are fitted jointly.");

    private OpenCommands() {}

    static Command openp() {
        return Command.analysis(
                List.of(EQUAL_CAPTURE, EXCLUDE_CAPTURES, EXCLUDE, ClosedCommands.UNCONSTRAINED), run -> {
                    OpenModel model = run.arguments
                            .apply(openModel(run.arguments), EXCLUDE_CAPTURES, OpenModel::excludingCaptures)
                            .excluding(run.arguments.all(EXCLUDE).stream()
                                    .flatMap(Arrays::stream)
                                    .map(History::of)
                                    .toArray(History[]::new));
                    return data -> OpenReport.open(model.fit(data), run.level);
                });
    }

    static OpenModel openModel(Arguments arguments) {
        OpenModel model =
                arguments.has(EQUAL_CAPTURE) ? OpenModel.jollySeber().withEqualCapture() : OpenModel.jollySeber();
        return arguments.has(ClosedCommands.UNCONSTRAINED) ? model.unconstrained() : model;
    }

    static Command robustd() {
        return Command.analysis(List.of(PERIODS, PERIOD_MODELS, COUNTS_ONLY, ClosedCommands.UNCONSTRAINED), run -> {
            RobustDesign design = robustDesign(
                    run.arguments,
                    run.arguments.all(PERIOD_MODELS).stream()
                            .flatMap(Arrays::stream)
                            .toList());
            RobustDesign chosen = run.arguments.has(COUNTS_ONLY) ? design.countsOnly() : design;
            return data -> OpenReport.robust(chosen.fit(data), run.level);
        });
    }

    static RobustDesign robustDesign(Arguments arguments, List<String> models) {
        RobustDesign design = RobustDesign.withPeriods(arguments.require(PERIODS));
        design = models.isEmpty()
                ? design
                : design.withModels(models.stream().map(PeriodModel::parse).toArray(PeriodModel[]::new));
        return arguments.has(ClosedCommands.UNCONSTRAINED) ? design.unconstrained() : design;
    }

    static Command popan() {
        return Command.reading("FILE...", List.of(SURVIVAL, CAPTURE, ENTRY), run -> {
            Arguments arguments = run.arguments;
            PopanSearch search = arguments.apply(
                    arguments.apply(
                            arguments.apply(PopanSearch.all(), SURVIVAL, PopanSearch::withSurvival),
                            CAPTURE,
                            PopanSearch::withCapture),
                    ENTRY,
                    PopanSearch::withEntry);
            Map<String, CaptureData> groups = run.read();
            Document document = run.aboutFile(
                    groups, () -> PopanReport.of(search.run(groups), groups, arguments.has(Input.BY), run.level));
            run.write(
                    arguments.has(Input.BY)
                            ? document
                            : document.about(
                                    DataReport.asRead(groups.values().iterator().next())),
                    groups);
        });
    }
}
