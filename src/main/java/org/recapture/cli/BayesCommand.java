package org.recapture.cli;

import java.util.List;
import org.recapture.bayes.BayesModel;
import org.recapture.bayes.GraphModel;
import org.recapture.bayes.LatentModel;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.imputation.Imputations;
import org.recapture.report.BayesReport;
import org.recapture.report.DataReport;
import org.recapture.report.HoldOutReport;
import org.recapture.report.document.Document;

/** {@code bayes}. */
final class BayesCommand {
    private static final Option<String> MODEL = Option.choice(
            "--model",
            List.of("graphs", "latent"),
            "The exact average over the graphs of 2 to 6 lists (the default), or latent classes for up to 20.");
    private static final Option<Double> PRIOR_COUNT = Option.number(
            "--prior-count",
            "A",
            "graphs: the units that the prior spreads over all histories; 1 by default. In sparse tables, a large one favours the graphs that only the prior limits.");
    private static final Option<Integer> CLASSES =
            Option.whole("--classes", "K", "latent: the most classes; 10 by default.");
    private static final Option<Integer> EFFECTIVE_SAMPLES = Option.whole(
            "--effective-samples", "N", "latent: the effective size that the chains must reach; 2000 by default.");
    private static final Option<Integer> MAX_DRAWS =
            Option.whole("--max-draws", "N", "latent: the most draws of each of the four chains; 64000 by default.");

    private BayesCommand() {}

    static Command bayes() {
        return Command.reading(
                "FILE...",
                List.of(
                        MODEL,
                        PRIOR_COUNT,
                        SelectCommand.TOP,
                        CLASSES,
                        EFFECTIVE_SAMPLES,
                        MAX_DRAWS,
                        Input.IMPUTATIONS,
                        Output.DRAWS,
                        SelectCommand.HOLD_OUT,
                        SelectCommand.SEED,
                        SelectCommand.THREADS),
                BayesCommand::bayes);
    }

    private static void bayes(Invocation run) {
        BayesModel<?> model = model(run.arguments);
        if (run.arguments.has(Input.IMPUTATIONS)) {
            run.arguments.refuse(SelectCommand.NOT_WITH_IMPUTATIONS, List.of(SelectCommand.HOLD_OUT, Output.DRAWS));
            run.pool(copies -> Imputations.of(copies, model, run.seed()));
            return;
        }
        CrossedStrata strata = CrossedStrata.of(run.read());
        run.write(run.aboutFile(strata, () -> document(model, strata, run)), strata);
    }

    private static BayesModel<?> model(Arguments arguments) {
        if (arguments.get(MODEL).orElse("graphs").equals("graphs")) {
            arguments.refuse("applies only to --model latent", List.of(CLASSES, EFFECTIVE_SAMPLES, MAX_DRAWS));
            GraphModel graphs = arguments.apply(BayesModel.graphs(), PRIOR_COUNT, GraphModel::withPriorCount);
            graphs = arguments.apply(graphs, SelectCommand.TOP, GraphModel::withTop);
            boolean hasStrata = arguments.peek().has(Input.BY);
            return hasStrata ? arguments.apply(graphs, SelectCommand.THREADS, GraphModel::withThreads) : graphs;
        }
        arguments.refuse("applies only to --model graphs", List.of(PRIOR_COUNT, SelectCommand.TOP));
        LatentModel model = arguments.apply(BayesModel.latent(), CLASSES, LatentModel::withClasses);
        model = arguments.apply(model, EFFECTIVE_SAMPLES, LatentModel::withEffectiveSamples);
        model = arguments.apply(model, MAX_DRAWS, LatentModel::withMaxDraws);
        model = arguments.apply(model, SelectCommand.SEED, LatentModel::withSeed);
        return arguments.apply(model, SelectCommand.THREADS, LatentModel::withThreads);
    }

    private static Document document(BayesModel<?> model, CrossedStrata strata, Invocation run) {
        CaptureData first = strata.values().iterator().next();
        Document document = run.arguments.has(Input.BY)
                ? BayesReport.of(model.fit(strata, run.seed()), run.level())
                : BayesReport.of(model.fit(first), run.level()).about(DataReport.asRead(first));
        if (run.arguments.has(SelectCommand.HOLD_OUT)) {
            model.holdOutEach(strata)
                    .forEach((name, check) ->
                            HoldOutReport.addTo(document.strata.getOrDefault(name, document), check, run.level()));
        }
        return document;
    }
}
