package org.recapture.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.open.ComponentTests;
import org.recapture.rates.RateFormula;
import org.recapture.report.CjsReport;
import org.recapture.report.DataReport;
import org.recapture.report.GofReport;
import org.recapture.report.PopanReport;
import org.recapture.report.document.Document;
import org.recapture.selection.CjsSearch;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.selection.PopanSearch;
import org.recapture.selection.Ranking;
import org.recapture.selection.TestChain;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsModel;

/** {@code gof}, {@code cjs} and {@code popan}, which take the strata as groups of one analysis. */
final class SurvivalCommands {
    private static final Option<String> SURVIVAL = Option.text(
                    "--survival",
                    "FORMULA",
                    "How survival varies: constant, time, group, group*time, or a formula such as '~ group + flood'. Repeat it for several; left out, it takes each of the words.")
            .repeated();
    private static final Option<String> CAPTURE = Option.text(
                    "--capture", "FORMULA", "The same for the capture probability.")
            .repeated();
    private static final Option<String> ENTRY = Option.text(
                    "--entry", "FORMULA", "The same for entry. Groups come from --by, and are fitted jointly.")
            .repeated();
    private static final Option<String[]> AT = Option.texts(
                    "--at",
                    "NAME=V,...",
                    "Give the rates for a unit with these numeric covariates; by default their means.")
            .repeated();
    private static final Option<Boolean> COMPARE = Option.flag(
            "--compare", "Test nested models from the smallest up; three also get the analysis of deviance.");

    private SurvivalCommands() {}

    static Command gof() {
        return Command.reading(
                "FILE...",
                List.of(),
                run -> jointly(
                        run,
                        groups -> GofReport.of(
                                run.arguments.has(Input.BY)
                                        ? ComponentTests.of(groups)
                                        : ComponentTests.of(
                                                groups.values().iterator().next()))));
    }

    static Command cjs() {
        return Command.reading(
                "FILE...",
                List.of(
                        SURVIVAL,
                        CAPTURE,
                        CovariateOptions.OCCASION_COVARIATE,
                        CovariateOptions.OCCASION_TABLE,
                        CovariateOptions.MISSING_LEVEL,
                        AT,
                        COMPARE,
                        ModelOptions.PROFILE,
                        ModelOptions.CRITERION,
                        ModelOptions.CHAT),
                run -> {
                    Arguments arguments = run.arguments;
                    List<String> variables = variables(run);
                    CovariateOptions.keep(run, List.of());
                    run.prepare(options -> options.withVariables(variables, RateFormula.WORDS, false));
                    CjsSearch search = arguments
                            .apply(CjsSearch.all(), ModelOptions.CRITERION, CjsSearch::withCriterion)
                            .withSurvival(formulas(arguments, SURVIVAL))
                            .withCapture(formulas(arguments, CAPTURE))
                            .withOptions(model -> held(
                                            arguments.apply(model, ModelOptions.CHAT, CjsModel::withChat), arguments)
                                    .withOccasionCovariates(run.occasionCovariates())
                                    .withGroupColumns(groupColumns(arguments)));
                    jointly(run, groups -> {
                        Ranking<CjsFit> ranking = search.run(groups);
                        return CjsReport.of(
                                ranking,
                                arguments.has(COMPARE) ? Optional.of(chain(ranking.fits())) : Optional.empty(),
                                ModelOptions.detail(run));
                    });
                });
    }

    static Command popan() {
        return Command.reading(
                "FILE...",
                List.of(
                        SURVIVAL,
                        CAPTURE,
                        ENTRY,
                        CovariateOptions.OCCASION_COVARIATE,
                        CovariateOptions.OCCASION_TABLE,
                        ModelOptions.CRITERION,
                        ModelOptions.CHAT),
                run -> {
                    Arguments arguments = run.arguments;
                    // The columns are read only so that a formula which names one can be told why it may not.
                    List<String> variables = variables(run).stream()
                            .filter(name -> !Set.of("group", "time", "trend").contains(name)
                                    && !run.occasionCovariates().has(name))
                            .toList();
                    run.prepare(options -> options.withVariables(variables, RateFormula.WORDS, false)
                            .withMissingSeparate());
                    PopanSearch search = arguments
                            .apply(
                                    arguments.apply(
                                            PopanSearch.all(), ModelOptions.CRITERION, PopanSearch::withCriterion),
                                    ModelOptions.CHAT,
                                    PopanSearch::withChat)
                            .withSurvivalFormulas(formulas(arguments, SURVIVAL))
                            .withCaptureFormulas(formulas(arguments, CAPTURE))
                            .withEntryFormulas(formulas(arguments, ENTRY))
                            .withOccasionCovariates(run.occasionCovariates())
                            .withGroupColumns(groupColumns(arguments));
                    jointly(run, groups -> PopanReport.of(search.run(groups), arguments.has(Input.BY), run.level()));
                });
    }

    private static void jointly(Invocation run, Function<Map<String, CaptureData>, Document> analysis) {
        Map<String, CaptureData> groups = run.readJointly();
        Document document = run.aboutFile(groups, () -> analysis.apply(groups));
        run.write(
                run.arguments.has(Input.BY)
                        ? document
                        : document.about(
                                DataReport.asRead(groups.values().iterator().next())),
                groups);
    }

    private static String[] formulas(Arguments arguments, Option<String> option) {
        return arguments.all(option).toArray(String[]::new);
    }

    private static String[] groupColumns(Arguments arguments) {
        return arguments.get(Input.BY).map(Option::split).orElse(new String[0]);
    }

    /** The names in the formulas, but for those of the groups. */
    private static List<String> variables(Invocation run) {
        List<String> all = Stream.of(SURVIVAL, CAPTURE, ENTRY)
                .flatMap(option -> run.arguments.all(option).stream())
                .flatMap(text -> RateFormula.of(text).columnNames().stream())
                .toList();
        CovariateOptions.requireUsed(run, all);
        return all.stream()
                .filter(name -> !(run.arguments.has(Input.BY) && name.equals("group"))
                        && Arrays.stream(groupColumns(run.arguments)).noneMatch(name::equalsIgnoreCase))
                .toList();
    }

    private static CjsModel held(CjsModel model, Arguments arguments) {
        CjsModel held = model;
        for (String pair : arguments.all(AT).stream().flatMap(Arrays::stream).toList()) {
            String[] sides = Option.sides(AT.name(), pair, "weight=20");
            held = held.at(sides[0], Option.toNumber(AT.name(), sides[1]));
        }
        return held;
    }

    private static TestChain chain(List<CjsFit> fits) {
        TestChain chain = LikelihoodRatio.chain(fits);
        for (int i = 0; i < chain.tests().size(); i++) {
            if (chain.tests().get(i).df() == 0) {
                throw new InvalidInputException(chain.fits().get(i).name() + " and "
                        + chain.fits().get(i + 1).name()
                        + " are not strictly nested: they have as many parameters. Leave one out.");
            }
        }
        return chain;
    }
}
