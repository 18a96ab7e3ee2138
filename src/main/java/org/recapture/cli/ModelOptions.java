package org.recapture.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelFit;
import org.recapture.io.CaptureFiles;
import org.recapture.open.OpenModel;
import org.recapture.open.RobustDesign;
import org.recapture.report.Detail;
import org.recapture.selection.Criterion;
import org.recapture.selection.InformationCriterion;

/** The options that several commands' models share, and the models that {@code --model} can name. */
final class ModelOptions {
    static final Option<Boolean> UNCONSTRAINED = Option.flag("--unconstrained", "Lift the bounds on coefficients.");
    static final Option<InformationCriterion> CRITERION = Option.choice(
            "--criterion",
            List.of(Criterion.AIC, Criterion.AICC, Criterion.BIC),
            "What ranks and weighs the models: by default bic for select, aicc for cjs, and otherwise aic.");
    static final Option<Double> CHAT = Option.number(
            "--chat", "C", "Allow for this overdispersion, at least 1, in the errors, limits, criteria and tests.");
    static final Option<Boolean> PROFILE = Option.flag(
            "--profile", "Add profile limits: of each coefficient in fit, and otherwise of survival and capture.");
    static final Option<String> MODEL = Option.text(
                    "--model",
                    "MODEL",
                    "A name such as 'Mth Chao', a hierarchical name such as '[12,3,4]', or a formula such as '~ . + c1:c2'. Each can end with a heterogeneity, or with your own, as in 'Mh h(k^3)'. Covariates follow a name, as in 'Mt + sex + weight'.")
            .repeated();
    static final Option<String> ANY_MODEL = Option.text(
                    "--model",
                    "MODEL",
                    "A closed model as in fit; 'Jolly-Seber' or 'Jolly-Seber, equal capture'; or with --periods a robust design, as in 'robust M0'.")
            .repeated();
    static final Option<Path> DESIGN = Option.path(
                    "--design", "FILE", "A model as a table: a history column, then one for each term.")
            .repeated();
    static final Option<Boolean> COUNTS_ONLY = Option.flag("--counts-only", "Use only each unit's number of captures.");
    static final Option<Integer> MAX_CAPTURES = Option.whole(
            "--max-captures", "K", "Fit counts only, up to this many captures. Units above it still count as seen.");

    private ModelOptions() {}

    /** A model of any kind, with the command's options. */
    record AnyModel(
            Function<CaptureData, ModelFit> fit,
            Function<CaptureData, ModelDesign<?>> design,
            List<String> variables) {}

    static List<ClosedModel> closed(Invocation run) {
        List<ClosedModel> models = Stream.concat(
                        run.arguments.all(MODEL).stream().map(ClosedModel::parse), designs(run))
                .map(model -> CovariateOptions.bound(model, run))
                .toList();
        CovariateOptions.requireUsed(
                run,
                models.stream().flatMap(model -> model.variables().stream()).toList());
        return models;
    }

    private static Stream<ClosedModel> designs(Invocation run) {
        return run.arguments.all(DESIGN).stream()
                .map(file -> CaptureFiles.readDesign(run.output.protect(file), run.cellOptions()));
    }

    static List<AnyModel> any(Invocation run) {
        Arguments arguments = run.arguments;
        if (arguments.all(ANY_MODEL).stream().noneMatch(ModelOptions::isRobust)) {
            arguments.refuse("applies to a robust design, such as --model 'robust M0'", List.of(OpenCommands.PERIODS));
        }
        List<AnyModel> models = Stream.concat(
                        arguments.all(ANY_MODEL).stream().map(name -> any(name, run)),
                        designs(run).map(model -> any(model, run)))
                .toList();
        CovariateOptions.requireUsed(
                run, models.stream().flatMap(model -> model.variables.stream()).toList());
        return models;
    }

    private static boolean isRobust(String name) {
        return name.strip().toLowerCase(Locale.ROOT).startsWith("robust");
    }

    private static AnyModel any(String name, Invocation run) {
        Arguments arguments = run.arguments;
        String words = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        if (isRobust(name)) {
            String periods = name.strip().replaceFirst("(?i)robustd?( design)?:?", "");
            RobustDesign design =
                    OpenCommands.robustDesign(arguments, periods.isBlank() ? List.of() : List.of(periods));
            return new AnyModel(design::fit, design::design, List.of());
        }
        if (words.equals("jollyseber") || words.equals("jollyseberequalcapture")) {
            OpenModel plain = OpenCommands.openModel(arguments);
            OpenModel model = words.equals("jollyseber") ? plain : plain.withEqualCapture();
            return new AnyModel(model::fit, model::design, List.of());
        }
        return any(ClosedModel.parse(name), run);
    }

    private static AnyModel any(ClosedModel plain, Invocation run) {
        ClosedModel model = configured(CovariateOptions.bound(plain, run), run.arguments);
        return new AnyModel(model::fit, model::design, model.variables());
    }

    static ClosedModel configured(ClosedModel model, Arguments arguments) {
        ClosedModel capped = arguments.apply(
                arguments.has(UNCONSTRAINED) ? model.unconstrained() : model,
                MAX_CAPTURES,
                ClosedModel::withMaxCaptures);
        return arguments.apply(capped, CHAT, ClosedModel::withChat);
    }

    static CaptureData fitted(CaptureData data, Arguments arguments) {
        return arguments.has(COUNTS_ONLY) || arguments.has(MAX_CAPTURES) ? data.frequencies() : data;
    }

    /** Frequencies do not remember losses, so the fit cannot warn of them. */
    static List<String> lossWarning(CaptureData read, CaptureData fitted) {
        return fitted.losses() == 0 ? Counts.lossWarning(read) : List.of();
    }

    static <T> T one(List<T> models, String remedy) {
        if (models.size() != 1) {
            throw new InvalidInputException("The command has " + Words.count(models.size(), "model") + ". " + remedy);
        }
        return models.get(0);
    }

    static Detail detail(Invocation run) {
        return new Detail(run.level(), run.arguments.has(PROFILE));
    }
}
