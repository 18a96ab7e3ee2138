package org.recapture.selection;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.data.CaptureData;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/**
 * A search of the hierarchical log-linear models of overlapping lists. Every model gets an exact status, and those that
 * are not estimable are never ranked or averaged. Immutable; the results do not depend on the number of threads.
 *
 * <pre>{@code
 * SearchResult result = ListSearch.exhaustive().withMaxOrder(2).run(data);
 * BootstrapResult limits = ListSearch.stepwise().bootstrap(data, 1000, 1);
 * }</pre>
 */
public final class ListSearch {
    private static final int MOST_ROWS = 20_000;

    /** The options of one run: the defaults, with the search's choices applied in order. */
    static final class Settings {
        boolean stepwise;
        boolean pruned;

        /** Whether to prune where the exhaustive search would be refused. */
        boolean automatic;

        double window = 10;

        /** 0 for the default. */
        long budget;

        List<String> covariates = List.of();
        List<String> subgroups = List.of();
        int maxOrder;
        String forced = "";

        @Nullable
        Heterogeneity heterogeneity;

        InformationCriterion criterion = Criterion.BIC;
        double chat = 1;
        int top = 10;
        double threshold = 0.02;
        int threads = Runtime.getRuntime().availableProcessors();
        Progress progress = (done, total) -> {};
        BooleanSupplier cancelled = () -> false;
    }

    private final Consumer<Settings> choices;

    private ListSearch(Consumer<Settings> choices) {
        this.choices = choices;
    }

    /** Every model with all main effects: 8, 113, 6893 and 7785061 of them for 3 to 6 lists. */
    public static ListSearch exhaustive() {
        return new ListSearch(settings -> {});
    }

    /**
     * Finds exactly the estimable models within a window of the best, by branch and bound, without fitting the rest. Weights
     * and averages are over those models alone.
     *
     * @since 0.2.0
     */
    public static ListSearch pruned() {
        return new ListSearch(settings -> settings.pruned = true);
    }

    /**
     * The exhaustive search, or the pruned one where that would be past its limit.
     *
     * @since 0.2.0
     */
    public static ListSearch automatic() {
        return new ListSearch(settings -> settings.automatic = true);
    }

    /** Adds pairs of lists one at a time, while one's overlap is significant (Chan, Silverman and Vincent 2021). */
    public static ListSearch stepwise() {
        return new ListSearch(settings -> settings.stepwise = true);
    }

    /**
     * Adds or removes one term at a time while that improves the criterion. The terms are the pairs of lists and, for each
     * covariate, a shift on all lists and one on each.
     *
     * @since 0.2.0
     */
    public static ListSearch overCovariates(String... covariates) {
        List<String> names = Stream.of(covariates).distinct().toList();
        require(!names.isEmpty(), "The search has no covariates. Name at least one.");
        return new ListSearch(settings -> {
            settings.stepwise = true;
            settings.covariates = names;
        });
    }

    /**
     * Has each model give the abundance of each combination of these covariates.
     *
     * @since 0.2.0
     */
    public ListSearch withSubgroups(String... covariates) {
        List<String> names = List.of(covariates);
        return with(settings -> settings.subgroups = names);
    }

    private ListSearch with(Consumer<Settings> choice) {
        return new ListSearch(choices.andThen(choice));
    }

    /** The most lists in one term of an exhaustive search. The default is one less than the number of lists. */
    public ListSearch withMaxOrder(int order) {
        require(
                order >= 1,
                "The highest order is " + order + ". Give 1 for main effects only, 2 for pairs, and so on.");
        return with(settings -> settings.maxOrder = order);
    }

    /** Terms that every model keeps, written as in a hierarchical name: {@code "12,34"} or {@code "police:hospital"}. */
    public ListSearch withForced(String terms) {
        return with(settings -> settings.forced = terms);
    }

    /** Adds heterogeneity to every model. */
    public ListSearch withHeterogeneity(Heterogeneity heterogeneity) {
        return with(settings -> settings.heterogeneity = heterogeneity);
    }

    /** The default is BIC. */
    public ListSearch withCriterion(Criterion criterion) {
        return with(settings -> settings.criterion = criterion);
    }

    /**
     * The same for any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public ListSearch withCriterion(InformationCriterion criterion) {
        return with(settings -> settings.criterion = criterion);
    }

    /**
     * Allows for overdispersion: c-hat multiplies the coefficients' covariance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.2.0
     */
    public ListSearch withChat(double chat) {
        GoodnessOfFit.checkChat(chat);
        return with(settings -> settings.chat = chat);
    }

    /** The number of rows to keep, 10 by default. All estimable models are averaged, whatever it is. */
    public ListSearch withTop(int rows) {
        require(
                rows >= 1 && rows <= MOST_ROWS,
                "The number of rows to show is " + rows + ". Choose from 1 to " + MOST_ROWS + ".");
        return with(settings -> settings.top = rows);
    }

    /**
     * How far behind the best a model may be for a pruned search to find it, 10 by default.
     *
     * @since 0.2.0
     */
    public ListSearch withWindow(double window) {
        require(
                window >= 0 && Double.isFinite(window),
                "The window is " + Words.number(window) + ". Give 0 or more, such as 10.");
        return with(settings -> settings.window = window);
    }

    /**
     * The fits after which a pruned search stops, and gives the best found as not proven. The default is 5 million up to
     * eight lists, a quarter as many for each further list, and a fiftieth of that with Chao's terms.
     *
     * @since 0.2.0
     */
    public ListSearch withMaxFits(long fits) {
        require(fits >= 1, "The most fits is " + fits + ". Give at least 1.");
        return with(settings -> settings.budget = fits);
    }

    /** The tail probability below which a stepwise search adds a pair, 0.02 by default. */
    public ListSearch withThreshold(double threshold) {
        require(
                threshold >= 0 && threshold <= 1,
                "The threshold is " + Words.number(threshold) + ". Give a probability, such as 0.02.");
        return with(settings -> settings.threshold = threshold);
    }

    /** The default is one thread for each core. */
    public ListSearch withThreads(int threads) {
        require(threads >= 1 && threads <= 1024, "The number of threads is " + threads + ". Choose from 1 to 1024.");
        return with(settings -> settings.threads = threads);
    }

    public ListSearch withProgress(Progress progress) {
        return with(settings -> settings.progress = progress);
    }

    /** The search asks this hook as it goes, and ends with a {@link CancellationException} once it says true. */
    public ListSearch withCancellation(BooleanSupplier cancelled) {
        return with(settings -> settings.cancelled = cancelled);
    }

    /**
     * Runs the search.
     *
     * @throws InvalidInputException unless the data are histories of 2 to 16 lists; a pruned search takes 12, and an exhaustive one 10 million models
     */
    public SearchResult run(CaptureData data) {
        return plan(data).run();
    }

    /**
     * Redraws the units from the observed histories, repeats the whole search for each replicate, and so gives limits
     * that allow for the choice of model.
     */
    public BootstrapResult bootstrap(CaptureData data, int replicates, long seed) {
        return Bootstrap.run(plan(data), replicates, seed);
    }

    /**
     * Runs the search on each list's own units, whose number is known. The limits are the chosen model's profile limits.
     *
     * @since 0.2.0
     */
    public HoldOut holdOut(CaptureData data) {
        SearchPlan whole = plan(data);
        return HoldOut.of(data, (rest, list) -> {
            SearchResult result;
            try {
                result = with(settings -> {
                            settings.maxOrder = Math.min(settings.maxOrder, rest.occasions() - 1);
                            settings.forced = whole.forcedWithout(list);
                            settings.subgroups = List.of();
                        })
                        .run(rest);
            } catch (InvalidInputException refusal) {
                return new HoldOut.Outcome(
                        "unestimable", Optional.empty(), level -> List.of(String.valueOf(refusal.getMessage())));
            }
            return new HoldOut.Outcome(
                    result.best()
                            .map(ClosedFit::status)
                            .orElse(Status.UNESTIMABLE)
                            .name()
                            .toLowerCase(Locale.ROOT),
                    result.best().flatMap(best -> best.abundance().map(size -> size.withLimits(best::interval))),
                    level -> result.warnings());
        });
    }

    /** The number of models that {@link #run} would fit one by one; 0 if its search is not exhaustive. */
    @Internal
    public long exhaustiveSize(CaptureData data) {
        SearchPlan plan = plan(data);
        return plan.pruned || plan.settings.stepwise ? 0 : plan.models;
    }

    private SearchPlan plan(CaptureData data) {
        Settings settings = new Settings();
        choices.accept(settings);
        return new SearchPlan(settings, data.histories());
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
