package org.recapture.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.design.Hierarchy;
import org.recapture.formula.Variables;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.FastCandidate;
import org.recapture.lists.GeneralCandidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.lists.Stepwise;
import org.recapture.stats.Vectors;

/** A search bound to data and checked against the limits, ready to run on them or on a replicate of them. */
public final class SearchPlan {
    public final SearchSettings settings;
    public final Histories data;
    final SearchLimits limits;

    private final int lists;
    private final CovariateSpace covariates;
    private final ModelSpace space;
    private final boolean pruned;
    private final long steps;

    /**
     * The model that a search chose.
     *
     * @param best empty if none is estimable
     * @param proof of a pruned search; any other's is complete
     */
    record Choice(Optional<Tally.Entry> best, PrunedSearch.Proof proof) {
        double abundance() {
            return best.map(Tally.Entry::abundance).orElse(Double.NaN);
        }
    }

    public SearchPlan(SearchSettings settings, Histories data) {
        this.settings = settings;
        this.data = data;
        lists = data.occasions();
        limits = new SearchLimits(settings, lists);
        limits.check(data);
        covariates = new CovariateSpace(covariateNames(settings.covariates), data.occasionNames());
        // This refuses a subgroup that is no covariate.
        settings.subgroups.forEach(name -> Variables.values(name, data.units()));
        space = new ModelSpace(lists, maxOrder(), forced());
        pruned = settings.method == SearchSettings.Method.PRUNED
                || (limits.prunesIfNeeded() && limits.isPassedBy(space.size(limits.models())));
        if (pruned) {
            limits.checkPruned();
            steps = limits.fits();
        } else {
            steps = settings.isStepwise() ? space.free.length + 1 : limits.checkedCount(space.size(limits.models()));
        }
    }

    private List<String> covariateNames(List<String> typed) {
        return typed.stream()
                .map(name -> Variables.of(name, data.units()).toString())
                .toList();
    }

    private int maxOrder() {
        int order = settings.maxOrder == 0 ? lists - 1 : settings.maxOrder;
        return settings.isStepwise() ? Math.min(2, order) : order;
    }

    private Set<Integer> forced() {
        if (settings.forced.isBlank()) {
            return Set.of();
        }
        Set<Integer> terms = Hierarchy.parse(settings.forced, data.occasionNames()).stream()
                .map(set -> (int) (set.toLongArray()[0] >> 1))
                .collect(Collectors.toSet());
        if (terms.contains((1 << lists) - 1)) {
            throw new InvalidInputException(Message.of(
                    Setting.FORCED,
                    " " + Words.quote(settings.forced) + " has a term of all " + lists
                            + " lists, which leaves the unseen count open. Force smaller terms."));
        }
        return terms;
    }

    /** The forced terms that do not have a list, numbered as the lists are without it. */
    public String forcedWithout(int list) {
        int below = (1 << (list - 1)) - 1;
        int[] kept = forced().stream()
                .filter(term -> (term >> (list - 1) & 1) == 0)
                .mapToInt(term -> (term & below) | (term >> 1 & ~below))
                .toArray();
        return kept.length == 0
                ? ""
                : Hierarchy.name(ListTable.sets(kept), lists - 1).replaceAll("[\\[\\]]", "");
    }

    public boolean isExhaustive() {
        return !pruned && !settings.isStepwise();
    }

    public boolean isPruned() {
        return pruned;
    }

    /** What progress counts up to: the models, or the most fits or moves that the search may make. */
    public long steps() {
        return steps;
    }

    /** What a bootstrap redraws: the counts of the histories, or with covariates those of the different rows. */
    double[] counts() {
        return settings.hasCovariates()
                ? data.units().rows().stream().mapToDouble(Units.Row::count).toArray()
                : ListTable.counts(data);
    }

    /** Fits every model, on the threads of the fork-join pool in which it is called. */
    public Tally walk(Watcher watcher) {
        return TreeWalk.walk(space, root(counts()), 0, new Tally(settings.criterion, settings.top), watcher, true);
    }

    /** Finds the models in the window, on the threads of the fork-join pool in which it is called. */
    public PrunedSearch.Outcome prune(Watcher watcher) {
        return prune(counts(), settings.window, settings.top, watcher, true);
    }

    /** The models that a stepwise search passes through. */
    public List<Stepwise.Step> path(Watcher watcher) {
        watcher.advance(0);
        return path(counts(), watcher);
    }

    /** Runs the search, on one thread, for other counts of the same lists. */
    Choice choose(double[] counts, boolean byPruning, Watcher watcher) {
        if (Vectors.sum(counts) == 0) {
            return new Choice(Optional.empty(), PrunedSearch.Proof.COMPLETE);
        }
        if (byPruning) {
            PrunedSearch.Outcome found = prune(counts, 0, 1, watcher.inner(), false);
            return new Choice(found.tally().best(), found.proof());
        }
        Tally tally = new Tally(settings.criterion, 1);
        if (settings.isStepwise()) {
            List<Stepwise.Step> path = path(counts, watcher);
            tally.add(path.get(path.size() - 1).model());
        } else {
            TreeWalk.walk(space, root(counts), 0, tally, watcher.inner(), false);
        }
        return new Choice(tally.best(), PrunedSearch.Proof.COMPLETE);
    }

    private PrunedSearch.Outcome prune(double[] counts, double window, int rows, Watcher watcher, boolean parallel) {
        Supplier<ModelSpace> pairs = () -> new ModelSpace(lists, Math.min(2, maxOrder()), forced());
        Supplier<List<int[]>> stepwise = () -> Stepwise.path(table(counts), pairs.get(), settings.threshold).stream()
                .map(step -> step.model().terms())
                .toList();
        Supplier<Optional<PrunedSearch.Outcome>> pairsAlone = () -> maxOrder() <= 2
                ? Optional.empty()
                : Optional.of(pruning(pairs.get(), counts, window, rows)
                        .run(
                                limits.fits(),
                                watcher.inner(),
                                parallel,
                                new PrunedSearch.Leads(Optional::empty, stepwise)));
        return pruning(space, counts, window, rows)
                .run(limits.fits(), watcher, parallel, new PrunedSearch.Leads(pairsAlone, stepwise));
    }

    private PrunedSearch pruning(ModelSpace space, double[] counts, double window, int rows) {
        ListTable table = table(counts);
        Candidate root = root(counts);
        Ceiling ceiling = Ceiling.of(table);
        if (root instanceof GeneralCandidate general) {
            ceiling = Ceiling.byFitting(general.fitting());
            root = general.judgedByAncestorsIn(space, table);
        }
        Branching.Bounds bounds =
                new Branching.Bounds(ceiling, leastPenalties(space, table), settings.chat, table.saturatedKernel());
        return new PrunedSearch(space, root, bounds, window, new Tally(settings.criterion, rows));
    }

    /** For each number of terms. The models that take the lowest orders first are the first in which a heterogeneity column adds nothing. */
    private double[] leastPenalties(ModelSpace space, ListTable table) {
        int[] byOrder = IntStream.concat(Arrays.stream(space.root), Arrays.stream(space.free))
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .mapToInt(Integer::intValue)
                .toArray();
        return Vectors.of(
                byOrder.length + 1,
                terms -> settings.criterion.applyAsDouble(table.goodnessOfFit(0, Arrays.copyOf(byOrder, terms))));
    }

    private List<Stepwise.Step> path(double[] counts, Watcher watcher) {
        if (!settings.hasCovariates()) {
            return Stepwise.path(table(counts), space, settings.threshold);
        }
        List<Units.Row> rows = data.units().rows();
        Histories drawn = data.units()
                .withRows(i -> new Units.Row(rows.get(i).history(), rows.get(i).captures(), counts[i], 0))
                .histories(data.occasionNames());
        Function<int[], Candidate> fitting = terms -> {
            watcher.advance(0);
            return GeneralCandidate.of(terms, own -> model(own).fit(drawn));
        };
        return covariates.path(space, fitting, settings.criterion).stream()
                .map(model -> new Stepwise.Step(model, Double.NaN))
                .toList();
    }

    /** A table of margins cannot hold Chao's bounded terms, so it goes without them. */
    private ListTable table(double[] counts) {
        return new ListTable(lists, counts, settings.hasChaoTerms() ? null : settings.heterogeneity, settings.chat);
    }

    private Candidate root(double[] counts) {
        if (!settings.hasChaoTerms()) {
            return FastCandidate.of(table(counts), space.root);
        }
        Histories histories = histories(counts);
        return GeneralCandidate.of(space.root, terms -> listModel(terms).fit(histories));
    }

    private Histories histories(double[] counts) {
        Histories.Builder builder = Histories.builder(lists);
        IntStream.range(1, counts.length)
                .forEach(cell -> builder.add(History.of(lists, list -> (cell >> (list - 1) & 1) == 1), counts[cell]));
        return builder.build();
    }

    private ClosedModel listModel(int[] terms) {
        return Candidate.model(terms, lists, settings.heterogeneity).withChat(settings.chat);
    }

    /** The closed model with these terms and the search's options. */
    public ClosedModel model(int[] terms) {
        ClosedModel plain =
                listModel(CovariateSpace.listTerms(terms)).withSubgroups(settings.subgroups.toArray(String[]::new));
        String formula = covariates.formula(terms, false);
        return formula.isEmpty() ? plain : plain.withCovariates(formula);
    }

    /** A model with the lists' own names. */
    public String describe(int[] terms) {
        String formula = covariates.formula(terms, true);
        return Hierarchy.describe(ListTable.sets(CovariateSpace.listTerms(terms)), data.occasionNames())
                + (formula.isEmpty() ? "" : " + " + formula);
    }
}
