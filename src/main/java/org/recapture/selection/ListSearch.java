package org.recapture.selection;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.search.Bootstrap;
import org.recapture.search.SearchPlan;
import org.recapture.search.SearchSettings;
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

    /** Sets the options of one run, in the order in which they were chosen. */
    private final Consumer<SearchSettings> choices;

    private final InformationCriterion criterion;
    private final Progress progress;
    private final BooleanSupplier cancelled;

    private ListSearch(
            Consumer<SearchSettings> choices,
            InformationCriterion criterion,
            Progress progress,
            BooleanSupplier cancelled) {
        this.choices = choices;
        this.criterion = criterion;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    private static ListSearch by(SearchSettings.Method method) {
        return new ListSearch(settings -> settings.method = method, Criterion.BIC, (done, total) -> {}, () -> false);
    }

    /** Every model with all main effects: 8, 113, 6893 and 7785061 of them for 3 to 6 lists. */
    public static ListSearch exhaustive() {
        return by(SearchSettings.Method.EXHAUSTIVE);
    }

    /**
     * Finds exactly the estimable models within a window of the best, by branch and bound, without fitting the rest. Weights
     * and averages are over those models alone.
     *
     * @since 0.2.0
     */
    public static ListSearch pruned() {
        return by(SearchSettings.Method.PRUNED);
    }

    /**
     * The exhaustive search, or the pruned one where that would be past its limit.
     *
     * @since 0.2.0
     */
    public static ListSearch automatic() {
        return by(SearchSettings.Method.AUTOMATIC);
    }

    /** Adds pairs of lists one at a time, while one's overlap is significant (Chan, Silverman and Vincent 2021). */
    public static ListSearch stepwise() {
        return by(SearchSettings.Method.STEPWISE);
    }

    /**
     * Adds or removes one term at a time while that improves the criterion. The terms are the pairs of lists and, for each
     * covariate, a shift on all lists and one on each. It runs from independent lists, and up to twelve lists again from the
     * best model with no covariates. It can miss the best model, which {@code pruned().withCovariates(...)} finds.
     *
     * @since 0.2.0
     */
    public static ListSearch overCovariates(String... covariates) {
        return stepwise().withCovariates(covariates);
    }

    /**
     * Lets each model also have, for each covariate, a shift on all lists and one on each. A covariate is a name, or bands
     * such as {@code "cut(age, 15, 30)"}. An exhaustive search then takes a million models, and a pruned one 200,000 fits.
     *
     * @since 0.3.0
     */
    public ListSearch withCovariates(String... covariates) {
        Require.noNulls(covariates, "covariates");
        List<String> names = Stream.of(covariates).distinct().toList();
        require(!names.isEmpty(), "The search has no covariates. Name at least one.");
        return with(settings -> settings.covariates = names);
    }

    /**
     * Has each model give the abundance of each combination of these covariates.
     *
     * @since 0.2.0
     */
    public ListSearch withSubgroups(String... covariates) {
        Require.noNulls(covariates, "covariates");
        List<String> names = List.of(covariates);
        return with(settings -> settings.subgroups = names);
    }

    private ListSearch with(Consumer<SearchSettings> choice) {
        return new ListSearch(choices.andThen(choice), criterion, progress, cancelled);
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
        Require.nonNull(terms, "terms");
        return with(settings -> settings.forced = terms);
    }

    /** Adds heterogeneity to every model. */
    public ListSearch withHeterogeneity(Heterogeneity heterogeneity) {
        Require.nonNull(heterogeneity, "heterogeneity");
        return with(settings -> settings.heterogeneity = heterogeneity);
    }

    /** The default is BIC. */
    public ListSearch withCriterion(Criterion criterion) {
        return withCriterion((InformationCriterion) criterion);
    }

    /**
     * The same for any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public ListSearch withCriterion(InformationCriterion criterion) {
        Require.nonNull(criterion, "criterion");
        return new ListSearch(choices, criterion, progress, cancelled);
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles.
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
        return with(settings -> settings.maxFits = fits);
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
        Steps.checkThreads(threads);
        return with(settings -> settings.threads = threads);
    }

    /** Tells a hook how much of the search, or of its bootstrap, is done. By default nothing is told. */
    public ListSearch withProgress(Progress progress) {
        Require.nonNull(progress, "progress");
        return new ListSearch(choices, criterion, progress, cancelled);
    }

    /** The search asks this hook as it goes, and ends with a {@link CancellationException} once it says true. */
    public ListSearch withCancellation(BooleanSupplier cancelled) {
        Require.nonNull(cancelled, "cancelled");
        return new ListSearch(choices, criterion, progress, cancelled);
    }

    /**
     * Runs the search.
     *
     * @throws InvalidInputException unless the data are histories of 2 to 16 lists; a pruned search takes 12, and an exhaustive one 10 million models of six lists and half as many for each further list
     */
    public SearchResult run(CaptureData data) {
        SearchPlan plan = plan(data);
        Monitor monitor = new Monitor("Models", progress, cancelled, plan.steps());
        int threads = plan.settings.threads;
        if (plan.isExhaustive()) {
            return SearchResult.ofWalk(plan, criterion, monitor.inPool(threads, () -> plan.walk(monitor)));
        }
        SearchResult result = plan.isPruned()
                ? SearchResult.ofPruning(plan, criterion, monitor.inPool(threads, () -> plan.prune(monitor)))
                : SearchResult.ofPath(plan, criterion, monitor.inPool(threads, () -> plan.path(monitor)));
        // These searches seldom need all the steps that they may take.
        progress.update(plan.steps(), plan.steps());
        return result;
    }

    /**
     * Redraws the units from the observed histories, repeats the whole search for each replicate, and so gives limits
     * that allow for the choice of model.
     */
    public BootstrapResult bootstrap(CaptureData data, int replicates, long seed) {
        SearchPlan plan = plan(data);
        Bootstrap bootstrap = new Bootstrap(plan, replicates);
        Monitor monitor = new Monitor("Bootstrap", progress, cancelled, bootstrap.searches());
        return new BootstrapResult(monitor.inPool(plan.settings.threads, () -> bootstrap.run(seed, monitor)), seed);
    }

    /**
     * Runs the search on each list's own units, whose number is known. The limits are the chosen model's profile limits.
     *
     * @since 0.2.0
     */
    public HoldOut holdOut(CaptureData data) {
        SearchPlan whole = plan(data);
        return HoldOut.of(
                data, (rest, list) -> new HoldOut.Trial(withoutList(whole, list).outcome(rest)));
    }

    private ListSearch withoutList(SearchPlan whole, int list) {
        return with(settings -> {
            settings.maxOrder = Math.min(settings.maxOrder, whole.data.occasions() - 2);
            settings.forced = whole.forcedWithout(list);
            settings.subgroups = List.of();
        });
    }

    private HoldOut.Outcome outcome(Histories data) {
        SearchResult result;
        try {
            result = run(data);
        } catch (InvalidInputException refusal) {
            return new HoldOut.Outcome("unestimable", Optional.empty(), level -> Warnings.of(refusal.message()));
        }
        Status status = result.best().map(ClosedFit::status).orElse(Status.UNESTIMABLE);
        return new HoldOut.Outcome(
                status.name().toLowerCase(Locale.ROOT),
                result.best().flatMap(best -> best.abundance()
                        .map(size -> size.withLimits(best::interval, List.of(best.name(), best.fittedCells())))),
                level -> result.warnings());
    }

    /** The number of models that {@link #run} would fit one by one; 0 if its search is not exhaustive. */
    @Internal
    public long exhaustiveSize(CaptureData data) {
        SearchPlan plan = plan(data);
        return plan.isExhaustive() ? plan.steps() : 0;
    }

    @Internal
    public boolean isStepwise() {
        return settings().isStepwise();
    }

    private SearchPlan plan(CaptureData data) {
        Require.nonNull(data, "data");
        return new SearchPlan(settings(), data.histories());
    }

    private SearchSettings settings() {
        SearchSettings settings = new SearchSettings();
        choices.accept(settings);
        settings.criterion = criterion::of;
        return settings;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }

    /** The method and the options that choose its models, such as {@code pruned search by BIC, up to order 2}. */
    @Override
    public String toString() {
        SearchSettings settings = settings();
        StringJoiner words = new StringJoiner(", ");
        boolean byTails = settings.isStepwise() && settings.covariates.isEmpty();
        words.add(settings.method.name().toLowerCase(Locale.ROOT) + " search by "
                + (byTails ? "tails below " + Words.number(settings.threshold) : criterion));
        if (!settings.covariates.isEmpty()) {
            words.add("over " + Words.and(settings.covariates));
        }
        if (settings.maxOrder > 0) {
            words.add("up to order " + settings.maxOrder);
        }
        if (!settings.forced.isBlank()) {
            words.add("keeping " + settings.forced);
        }
        if (settings.heterogeneity != null) {
            words.add("with " + settings.heterogeneity);
        }
        if (settings.chat != 1) {
            words.add("c-hat " + Words.number(settings.chat));
        }
        return words.toString();
    }
}
