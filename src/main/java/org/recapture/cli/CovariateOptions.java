package org.recapture.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.OccasionCovariates;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

/** The options that name covariates, and the columns that they make the reader keep. */
final class CovariateOptions {
    static final Option<String> OCCASION_COVARIATE = Option.text(
                    "--occasion-covariate",
                    "NAME=V,...",
                    "A number or a level for each occasion, as in effort=2,3,1 or moon=new,full,new; in a closed model also a column for each, as in heat=h1:h3. Repeat it for several.")
            .repeated();
    static final Option<Path> OCCASION_TABLE = Option.path(
                    "--occasion-table",
                    "FILE",
                    "Occasion covariates as a table, with a column 'occasion' numbered from 1.")
            .unusedIf("no model names any of its columns");
    static final Option<String> MISSING = Option.choice(
                    "--missing",
                    List.of("estimate", "separate"),
                    "Estimate a covariate's missing values by maximum likelihood, or make them a level of their own. By default they are refused.")
            .unusedIf("no covariate that is used has a missing value");

    /** The same for models of rates, which cannot estimate gaps. */
    static final Option<String> MISSING_LEVEL = Option.choice(
                    MISSING.name(),
                    List.of("separate"),
                    "Make a covariate's missing values a level of their own. By default they are refused.")
            .unusedIf(MISSING.whyUnused());

    static final Option<String[]> SUBGROUPS = Option.variables(
            "--subgroups",
            "Also estimate each combination of these columns' values, or of bands such as cut(age, 15, 30).");

    /** Those of the commands that fit closed models. */
    static final List<Option<?>> CLOSED = List.of(OCCASION_COVARIATE, OCCASION_TABLE, SUBGROUPS, MISSING);

    private CovariateOptions() {}

    static OccasionCovariates byOccasion(Invocation run) {
        OccasionCovariates found = run.arguments
                .peek()
                .get(OCCASION_TABLE)
                .map(file -> CaptureFiles.readOccasions(run.output.protect(file), run.cellOptions()))
                .orElse(OccasionCovariates.none());
        for (String text : run.arguments.all(OCCASION_COVARIATE)) {
            String[] sides = Option.sides(OCCASION_COVARIATE.name(), text, "effort=2,3,1");
            found = CaptureFiles.addTyped(found, sides[0], List.of(Option.split(sides[1])), run.cellOptions());
        }
        return found;
    }

    /** Has the reader keep these columns, and those of the subgroups. */
    static void keep(Invocation run, List<String> columns) {
        String[] all = Stream.concat(
                        columns.stream(), run.arguments.get(SUBGROUPS).stream().flatMap(Arrays::stream))
                .toArray(String[]::new);
        run.prepare(options -> options.withCovariates(all));
    }

    /** The options with the command's rule for gaps. It counts as followed only if the data have one. */
    static ReadOptions withMissing(ReadOptions options, Arguments arguments) {
        return arguments
                .peek()
                .get(MISSING)
                .map(rule -> rule.equals("estimate") ? options.withMissingEstimated() : options.withMissingSeparate())
                .orElse(options);
    }

    /** The model with the command's covariates. The reader will keep the columns that it names. */
    static ClosedModel bound(ClosedModel model, Invocation run) {
        List<String> variables = model.variables();
        if (variables.isEmpty() && !run.arguments.has(SUBGROUPS)) {
            return model;
        }
        OccasionCovariates byOccasion = run.occasionCovariates();
        List<String> required = new ArrayList<>();
        List<String> possible = new ArrayList<>();
        for (String name : variables.stream().filter(byOccasion::has).toList()) {
            (byOccasion.mayBeLevels(name) ? possible : required).addAll(byOccasion.columns(name));
        }
        keep(run, required);
        run.prepare(options -> options.withVariables(variables, model.words(), true)
                .withVariables(possible, Set.of(), false)
                .withTableOf(model.functions()));
        return run.arguments.apply(model.withOccasionCovariates(byOccasion), SUBGROUPS, ClosedModel::withSubgroups);
    }

    /** Refuses an inline covariate that no formula names, and vouches for a table if a formula names one of its columns. */
    static void requireUsed(Invocation run, List<String> variables) {

        for (String text : run.arguments.all(OCCASION_COVARIATE)) {
            String name = text.split("=", 2)[0].strip();
            if (variables.stream().noneMatch(name::equalsIgnoreCase)) {
                throw new InvalidInputException("No model names the occasion covariate " + Words.quote(name)
                        + ". Add it to a formula, or leave the option out.");
            }
        }
        int inline = run.arguments.all(OCCASION_COVARIATE).size();
        if (!variables.isEmpty()
                && variables.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .filter(run.occasionCovariates()::has)
                                .count()
                        > inline) {
            run.arguments.follow(OCCASION_TABLE);
        }
    }
}
