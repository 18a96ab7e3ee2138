package org.recapture.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Covariate;
import org.recapture.data.GapTable;
import org.recapture.data.Histories;
import org.recapture.data.Units;
import org.recapture.design.Hierarchy;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.formula.Variables;
import org.recapture.lists.Candidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.lists.Stepwise;
import org.recapture.stats.Vectors;

/** A search bound to data and checked against the limits, ready to run on them or on a replicate of them. */
public final class SearchPlan {
    /** Many models with covariates share their terms of lists, whose design is slow to make. */
    private static final int MOST_DESIGNS_KEPT = 1000;

    public final SearchSettings settings;
    public final Histories data;
    final SearchLimits limits;

    private final int lists;
    private final CovariateSpace covariates;
    private final ModelSpace space;

    /** The data with one row for the units that the search cannot tell apart. */
    private final Histories merged;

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
        covariates = new CovariateSpace(
                settings.covariates.stream()
                        .map(text -> Variables.of(text, data.units()))
                        .distinct()
                        .toList(),
                data.occasionNames());
        List<Covariate> named = Stream.concat(settings.covariates.stream(), settings.subgroups.stream())
                .map(text -> Variables.values(text, data.units()))
                .toList();
        merged = settings.hasCovariates() ? data.withUnits(data.units().mergedBy(named)) : data;
        space = space(merged);
        pruned = settings.method == SearchSettings.Method.PRUNED
                || (limits.prunesIfNeeded() && limits.isPassedBy(space.size(limits.models())));
        if (pruned) {
            limits.checkPruned();
            steps = limits.fits();
        } else {
            steps = settings.isStepwise()
                    ? space.ofPairs().free.length + 1
                    : limits.checkedCount(space.size(limits.models()));
        }
    }

    private ModelSpace space(Histories table) {
        return new ModelSpace(
                settings.maxOrder == 0 ? lists - 1 : settings.maxOrder, forced(), covariates.effects(table));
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
                ? merged.units().rows().stream().mapToDouble(Units.Row::count).toArray()
                : ListTable.counts(data);
    }

    /** Fits every model, on the threads of the fork-join pool in which it is called. */
    public Tally walk(Watcher watcher) {
        return ofData().walk(settings.top, watcher, true);
    }

    /** Finds the models in the window, on the threads of the fork-join pool in which it is called. */
    public PrunedSearch.Outcome prune(Watcher watcher) {
        return ofData().prune(settings.window, settings.top, limits.fits(), watcher, true);
    }

    /** The models that a stepwise search passes through. */
    public List<Stepwise.Step> path(Watcher watcher) {
        watcher.advance(0);
        return ofData().path(watcher);
    }

    private TableSearch ofData() {
        return settings.hasCovariates()
                ? withCovariates(space, merged, settings.subgroups)
                : TableSearch.ofLists(this, space, counts());
    }

    /** Runs the search, on one thread, for other counts of the same lists. */
    Choice choose(double[] counts, boolean byPruning, Watcher watcher) {
        TableSearch search = ofReplicate(counts).orElse(null);
        if (search == null) {
            return new Choice(Optional.empty(), PrunedSearch.Proof.COMPLETE);
        }
        if (byPruning) {
            PrunedSearch.Outcome found = search.prune(0, 1, limits.fits(), watcher.inner(), false);
            return new Choice(found.tally().best(), found.proof());
        }
        if (!settings.isStepwise()) {
            return new Choice(search.walk(1, watcher.inner(), false).best(), PrunedSearch.Proof.COMPLETE);
        }
        Tally tally = new Tally(settings.criterion, 1);
        List<Stepwise.Step> path = search.path(watcher);
        tally.add(path.get(path.size() - 1).model());
        return new Choice(tally.best(), PrunedSearch.Proof.COMPLETE);
    }

    /** Empty if the counts leave no unit, or one whose gaps fit no pattern. */
    private Optional<TableSearch> ofReplicate(double[] counts) {
        if (Vectors.sum(counts) == 0) {
            return Optional.empty();
        }
        if (!settings.hasCovariates()) {
            return Optional.of(TableSearch.ofLists(this, space, counts));
        }
        List<Units.Row> rows = merged.units().rows();
        Histories drawn = merged.units()
                .withRows(i -> new Units.Row(rows.get(i).history(), rows.get(i).captures(), counts[i], 0))
                .histories(data.occasionNames());
        return drawn.units().gapTable().map(GapTable::fitsAll).orElse(true)
                ? Optional.of(withCovariates(space(drawn), drawn, List.of()))
                : Optional.empty();
    }

    private TableSearch withCovariates(ModelSpace models, Histories table, List<String> subgroups) {
        Map<Integer, List<Term>> columns = covariates.columns(models.effects, table);
        Map<List<Integer>, ModelDesign<ClosedFit>> designs = new ConcurrentHashMap<>();
        Function<int[], ModelDesign<ClosedFit>> ofLists = terms -> {
            if (designs.size() > MOST_DESIGNS_KEPT) {
                designs.clear();
            }
            return designs.computeIfAbsent(Arrays.stream(terms).sorted().boxed().toList(), key -> listModel(terms)
                    .withSubgroups(subgroups.toArray(String[]::new))
                    .design(table));
        };
        return TableSearch.withCovariates(this, models, table, terms -> ofLists.apply(models.effects.others(terms))
                .plus(Arrays.stream(terms)
                        .sorted()
                        .mapToObj(term -> columns.getOrDefault(term, List.of()))
                        .flatMap(List::stream)
                        .toArray(Term[]::new)));
    }

    ClosedModel listModel(int[] terms) {
        return Candidate.model(terms, lists, settings.heterogeneity).withChat(settings.chat);
    }

    /** The closed model with these terms and the search's options. */
    public ClosedModel model(int[] terms) {
        ClosedModel plain =
                listModel(space.effects.others(terms)).withSubgroups(settings.subgroups.toArray(String[]::new));
        String formula = covariates.formula(terms, space.effects, false);
        return formula.isEmpty() ? plain : plain.withCovariates(formula);
    }

    /** A model with the lists' own names. */
    public String describe(int[] terms) {
        String formula = covariates.formula(terms, space.effects, true);
        return Hierarchy.describe(ListTable.sets(space.effects.others(terms)), data.occasionNames())
                + (formula.isEmpty() ? "" : " + " + formula);
    }
}
