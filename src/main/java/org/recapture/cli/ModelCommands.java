package org.recapture.cli;

import java.util.List;
import java.util.Map;
import org.recapture.InvalidInputException;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelDesign;
import org.recapture.io.layouts.DesignWriter;
import org.recapture.report.ComparisonReport;
import org.recapture.report.DesignReport;
import org.recapture.selection.LikelihoodRatio;

/** {@code compare} and {@code design}, which take closed and open models alike. */
final class ModelCommands {
    private ModelCommands() {}

    static Command compare() {
        return Command.analysis(
                List.of(
                        ModelOptions.ANY_MODEL,
                        ModelOptions.DESIGN,
                        OpenCommands.PERIODS,
                        ModelOptions.COUNTS_ONLY,
                        ModelOptions.MAX_CAPTURES,
                        ModelOptions.CHAT,
                        ModelOptions.UNCONSTRAINED,
                        CovariateOptions.OCCASION_COVARIATE,
                        CovariateOptions.OCCASION_TABLE,
                        CovariateOptions.SUBGROUPS,
                        CovariateOptions.MISSING),
                run -> {
                    List<ModelOptions.AnyModel> models = ModelOptions.any(run);
                    if (models.size() < 2) {
                        throw new InvalidInputException(
                                "The command has " + Words.count(models.size(), "model")
                                        + ". Give two models or more, each with --model or --design, as in --model M0 --model Mt.");
                    }
                    return read -> {
                        CaptureData data = ModelOptions.fitted(read, run.arguments);
                        return ComparisonReport.of(
                                        LikelihoodRatio.chain(models.stream()
                                                .map(model -> model.fit().apply(data))
                                                .toList()),
                                        run.level())
                                .warn(ModelOptions.lossWarning(read, data));
                    };
                });
    }

    static Command design() {
        return Command.reading(
                "FILE...",
                List.of(
                        ModelOptions.ANY_MODEL,
                        OpenCommands.PERIODS,
                        ModelOptions.COUNTS_ONLY,
                        ModelOptions.MAX_CAPTURES,
                        ModelOptions.UNCONSTRAINED,
                        CovariateOptions.OCCASION_COVARIATE,
                        CovariateOptions.OCCASION_TABLE,
                        CovariateOptions.MISSING),
                run -> {
                    run.arguments.refuse(
                            "does not change a design, and a design has no charts", List.of(Input.BY, Output.PLOTS));
                    ModelOptions.AnyModel model =
                            ModelOptions.one(ModelOptions.any(run), "Give one --model, as in --model Mt.");
                    Map<String, CaptureData> strata = run.read();
                    CaptureData data = strata.values().iterator().next();
                    ModelDesign<?> design = model.design().apply(ModelOptions.fitted(data, run.arguments));
                    if (run.output.describesData()) {
                        run.write(DesignReport.of(design).warn(DesignReport.lostInFile(design)), strata);
                        return;
                    }
                    run.output.write(output -> DesignWriter.write(design, output));
                    run.tell(
                            data.origin(),
                            Warnings.copyOf(design.formulaWarnings()).plus(DesignReport.lostInFile(design)));
                });
    }
}
