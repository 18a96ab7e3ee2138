package org.recapture.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.design.Heterogeneity;
import org.recapture.imputation.Imputations;
import org.recapture.report.HoldOutReport;
import org.recapture.report.SearchReport;
import org.recapture.report.document.Document;
import org.recapture.selection.BootstrapResult;
import org.recapture.selection.ListSearch;

/** {@code select}. */
final class SelectCommand {
    static final Option<Long> SEED = new Option<>(
                    "--seed", "S", "The seed of the random numbers; 1 by default.", SelectCommand::toSeed, false)
            .unusedIf("nothing in this analysis is random");

    private static final Option<String> SEARCH = Option.choice(
            "--search",
            List.of("exhaustive", "pruned", "stepwise"),
            "Fit every model; find just the best ones, exactly; or add pairs one at a time. The default is the first, or the second where there are too many.");
    private static final Option<Double> WINDOW = Option.number(
            "--window", "W", "How far behind the best a model may be for a pruned search to find it; 10 by default.");
    private static final Option<Integer> MAX_FITS = Option.whole(
            "--max-fits",
            "N",
            "The budget of a pruned search; 5 million up to eight lists, and 200,000 with covariates.");
    private static final Option<Integer> MAX_ORDER =
            Option.whole("--max-order", "K", "The most lists in one term; by default one less than all.");
    private static final Option<String> FORCE = Option.text(
                    "--force", "TERMS", "Terms that every model keeps, such as 12,34 or police:hospital.")
            .repeated();
    private static final Option<Heterogeneity> HETEROGENEITY = new Option<>(
            "--heterogeneity",
            "H",
            "Add Chao, Poisson2, Darroch, Gamma3.5 or your own, such as 'h(k^3)', to every model.",
            Heterogeneity::parse,
            false);
    static final Option<Integer> TOP = Option.whole(
                    "--top", "N", "The number of models to show; 10 by default. All are averaged.")
            .unusedIf("a stepwise search shows its whole path");
    private static final Option<Double> THRESHOLD = Option.number(
            "--threshold", "P", "The p-value below which a stepwise search adds a pair; 0.02 by default.");
    private static final Option<Integer> BOOTSTRAP =
            Option.whole("--bootstrap", "B", "Repeat the whole search on this many resamples, for BCa limits.");
    static final Option<Boolean> HOLD_OUT = Option.flag(
            "--hold-out",
            "Check the method: estimate each list's own units, whose number is known, from the other lists.");
    static final Option<Integer> THREADS =
            Option.whole("--threads", "N", "One for each core by default. The result is the same for any number.");

    private static final Option<String[]> COVARIATES = Option.variables(
            "--covariates",
            "Also search the effects on each list of these columns, or of bands such as cut(age, 15, 30). The search is then stepwise by default.");

    /** An exhaustive search of more models than this keeps its user waiting. */
    private static final int SLOW = 1_000_000;

    static final String NOT_WITH_IMPUTATIONS = "does not apply with --imputations, which pools the copies' estimates";

    private SelectCommand() {}

    static Command select() {
        return Command.reading(
                "FILE...",
                List.of(
                        SEARCH,
                        WINDOW,
                        MAX_FITS,
                        MAX_ORDER,
                        FORCE,
                        HETEROGENEITY,
                        COVARIATES,
                        CovariateOptions.SUBGROUPS,
                        CovariateOptions.MISSING,
                        Input.IMPUTATIONS,
                        ModelOptions.CRITERION,
                        ModelOptions.CHAT,
                        TOP,
                        THRESHOLD,
                        BOOTSTRAP,
                        Output.DRAWS,
                        HOLD_OUT,
                        SEED,
                        THREADS),
                SelectCommand::select);
    }

    private static void select(Invocation run) {
        Arguments arguments = run.arguments;
        ListSearch search = search(arguments);
        CovariateOptions.keep(run, arguments.get(COVARIATES).map(List::of).orElse(List.of()));
        if (arguments.has(Input.IMPUTATIONS)) {
            arguments.refuse(NOT_WITH_IMPUTATIONS, List.of(BOOTSTRAP, HOLD_OUT, Output.DRAWS));
            run.pool(copies -> Imputations.of(copies, search));
            return;
        }
        if (!arguments.has(BOOTSTRAP) && arguments.has(Output.DRAWS)) {
            throw new InvalidInputException(
                    "--draws writes the replicates of a bootstrap. Add --bootstrap 1000, or leave it out.");
        }
        AtomicBoolean told = new AtomicBoolean(arguments.has(SEARCH));
        run.analyse(data -> {
            long models = told.get() ? 0 : search.exhaustiveSize(data);
            if (models > SLOW && !told.getAndSet(true)) {
                run.console
                        .err()
                        .print("Fitting all " + models
                                + " models. --search pruned finds the best of them far more quickly.\n");
            }
            return document(search, data, run);
        });
    }

    private static Document document(ListSearch search, CaptureData data, Invocation run) {
        // The bootstrap goes first, so that one past the limit is refused before the search takes its time.
        Optional<BootstrapResult> bootstrap =
                run.arguments.get(BOOTSTRAP).map(replicates -> search.bootstrap(data, replicates, run.seed()));
        Document document = SearchReport.of(search.run(data), bootstrap, run.level());
        return run.arguments.has(HOLD_OUT)
                ? HoldOutReport.addTo(document, search.holdOut(data), run.level())
                : document;
    }

    private static ListSearch search(Arguments arguments) {
        ListSearch search = arguments
                .apply(kind(arguments), CovariateOptions.SUBGROUPS, ListSearch::withSubgroups)
                .withForced(arguments.all(FORCE).stream()
                        .map(terms -> terms.strip().replaceFirst("^\\[(.*)]$", "$1"))
                        .collect(Collectors.joining(",")));
        search = arguments.apply(search, MAX_ORDER, ListSearch::withMaxOrder);
        search = arguments.apply(search, HETEROGENEITY, ListSearch::withHeterogeneity);
        search = arguments.apply(search, ModelOptions.CRITERION, ListSearch::withCriterion);
        search = arguments.apply(search, ModelOptions.CHAT, ListSearch::withChat);
        search = arguments.apply(search, WINDOW, ListSearch::withWindow);
        search = arguments.apply(search, MAX_FITS, (plain, fits) -> plain.withMaxFits(fits));
        search = arguments.apply(search, COVARIATES, ListSearch::withCovariates);
        search = method(arguments).equals("stepwise") ? search : arguments.apply(search, TOP, ListSearch::withTop);
        search = arguments.apply(search, THRESHOLD, ListSearch::withThreshold);
        return arguments.apply(search, THREADS, ListSearch::withThreads);
    }

    /** Empty if it is left to the number of models. */
    private static String method(Arguments arguments) {
        if (arguments.has(SEARCH) || arguments.has(WINDOW) || arguments.has(MAX_FITS)) {
            return arguments.get(SEARCH).orElse("pruned");
        }
        return arguments.has(COVARIATES) ? "stepwise" : "";
    }

    private static ListSearch kind(Arguments arguments) {
        String kind = method(arguments);
        if (!kind.equals("pruned")) {
            arguments.refuse("applies only to --search pruned", List.of(WINDOW, MAX_FITS));
        }
        if (arguments.has(COVARIATES)) {
            arguments.refuse("does not apply with --covariates, whose searches go by --criterion", List.of(THRESHOLD));
        } else if (kind.equals("stepwise")) {
            arguments.refuse("applies only to --search exhaustive or pruned", List.of(ModelOptions.CRITERION));
        } else {
            arguments.refuse("applies only to --search stepwise", List.of(THRESHOLD));
        }
        return switch (kind) {
            case "stepwise" -> ListSearch.stepwise();
            case "pruned" -> ListSearch.pruned();
            case "exhaustive" -> ListSearch.exhaustive();
            default -> ListSearch.automatic();
        };
    }

    private static long toSeed(String text) {
        if (!text.matches("-?\\d{1,18}")) {
            throw new InvalidInputException(
                    "--seed has " + Words.quote(text) + ". Give a whole number of at most 18 digits.");
        }
        return Long.parseLong(text);
    }
}
