package org.recapture.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.ModelDesign;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.FastCandidate;
import org.recapture.lists.GeneralCandidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.lists.Stepwise;
import org.recapture.stats.Vectors;

/** A plan's search of one table: the data themselves, or a replicate of them. */
final class TableSearch {
    private final SearchPlan plan;
    private final SearchSettings settings;
    private final ModelSpace space;

    /** The counts of the histories. A table of margins cannot hold Chao's bounded terms, so it goes without them. */
    private final ListTable table;

    /** Fits any model of the space. It is empty if the table of margins can. */
    private final Optional<Function<int[], ClosedFit>> fitting;

    private final double[] counts;
    private final boolean hasGaps;

    private TableSearch(
            SearchPlan plan,
            ModelSpace space,
            double[] counts,
            Optional<Function<int[], ClosedFit>> fitting,
            boolean hasGaps) {
        this.plan = plan;
        this.space = space;
        this.counts = counts;
        this.fitting = fitting;
        this.hasGaps = hasGaps;
        settings = plan.settings;
        table = new ListTable(
                space.effects.lists(), counts, settings.hasChaoTerms() ? null : settings.heterogeneity, settings.chat);
    }

    /** A search of models with no covariates, for the counts of the histories. */
    static TableSearch ofLists(SearchPlan plan, ModelSpace space, double[] counts) {
        if (!plan.settings.hasChaoTerms()) {
            return new TableSearch(plan, space, counts, Optional.empty(), false);
        }
        Histories histories = histories(space.effects.lists(), counts);
        return new TableSearch(
                plan, space, counts, Optional.of(terms -> plan.listModel(terms).fit(histories)), false);
    }

    static TableSearch withCovariates(
            SearchPlan plan, ModelSpace space, Histories data, Function<int[], ModelDesign<ClosedFit>> design) {
        return new TableSearch(
                plan,
                space,
                ListTable.counts(data),
                Optional.of(terms -> design.apply(terms).fit(data)),
                data.units().gapTable().isPresent());
    }

    private static Histories histories(int lists, double[] counts) {
        Histories.Builder builder = Histories.builder(lists);
        IntStream.range(1, counts.length)
                .forEach(cell -> builder.add(History.of(lists, list -> (cell >> (list - 1) & 1) == 1), counts[cell]));
        return builder.build();
    }

    Tally walk(int rows, Watcher watcher, boolean parallel) {
        return TreeWalk.walk(space, root(watcher), 0, new Tally(settings.criterion, rows), watcher, parallel);
    }

    PrunedSearch.Outcome prune(double window, int rows, long budget, Watcher watcher, boolean parallel) {
        Supplier<List<int[]>> stepwise =
                () -> path(watcher).stream().map(step -> step.model().terms()).toList();
        Supplier<Optional<PrunedSearch.Outcome>> pairsAlone = () -> space.hasHigherTerms()
                ? Optional.of(pruning(space.ofPairs(), window, rows, watcher)
                        .run(
                                budget,
                                watcher.inner(),
                                parallel,
                                new PrunedSearch.Leads(Optional::empty, () -> ofPairs(stepwise.get()))))
                : Optional.empty();
        return pruning(space, window, rows, watcher)
                .run(budget, watcher, parallel, new PrunedSearch.Leads(pairsAlone, stepwise));
    }

    /** The models that have no free term of more than two lists. */
    private List<int[]> ofPairs(List<int[]> models) {
        ModelSpace pairs = space.ofPairs();
        return models.stream()
                .filter(terms -> pairs.inOrder(terms).length == space.inOrder(terms).length)
                .toList();
    }

    private PrunedSearch pruning(ModelSpace models, double window, int rows, Watcher watcher) {
        Candidate root = root(watcher);
        Ceiling ceiling = Ceiling.of(table);
        if (root instanceof GeneralCandidate general) {
            ceiling = Ceiling.byFitting(terms -> general.fitting().apply(models.inOrder(terms)));
            root = settings.hasChaoTerms() && !hasGaps ? general.judgedByAncestorsIn(models, table) : general;
        }
        double saturated = models.effects.isEmpty() ? table.saturatedKernel() : Double.POSITIVE_INFINITY;
        Branching.Bounds bounds = new Branching.Bounds(ceiling, leastPenalties(models), settings.chat, saturated);
        return new PrunedSearch(models, root, bounds, window, new Tally(settings.criterion, rows));
    }

    /** For terms of each width. The models that take the lowest orders first are the first in which a heterogeneity column adds nothing. */
    private double[] leastPenalties(ModelSpace models) {
        int[] byOrder = IntStream.concat(Arrays.stream(models.root), Arrays.stream(models.effects.others(models.free)))
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .mapToInt(Integer::intValue)
                .toArray();
        return Vectors.of(models.width(models.root) + models.width(models.free) + 1, width -> {
            int ofLists = Math.min(width, byOrder.length);
            return settings.criterion.applyAsDouble(
                    table.penalised(table.parameters(Arrays.copyOf(byOrder, ofLists)) + width - ofLists));
        });
    }

    List<Stepwise.Step> path(Watcher watcher) {
        if (space.effects.isEmpty()) {
            return Stepwise.path(table, space.ofPairs(), settings.threshold);
        }
        Function<int[], ClosedFit> watched = watched(watcher);
        Descent descent =
                new Descent(space.ofPairs(), terms -> GeneralCandidate.of(terms, watched), settings.criterion);
        return descent.path(bestOfLists(watcher)).stream()
                .map(model -> new Stepwise.Step(model, Double.NaN))
                .toList();
    }

    /** One pair at a time may not reach a model whose pairs help only together, so the descent also starts from the best with no covariates. */
    private Optional<int[]> bestOfLists(Watcher watcher) {
        if (!plan.limits.canPrune()) {
            return Optional.empty();
        }
        return ofLists(plan, space.ofLists(), counts)
                .prune(0, 1, plan.limits.fitsOfLists(), watcher.inner(), false)
                .tally()
                .best()
                .map(Tally.Entry::terms);
    }

    private Candidate root(Watcher watcher) {
        if (fitting.isEmpty()) {
            return FastCandidate.of(table, space.root);
        }
        GeneralCandidate root = GeneralCandidate.of(space.root, watched(watcher));
        return hasGaps ? root.judgedAlone() : root;
    }

    /** The general engine is slow enough to ask before each fit whether to go on. */
    private Function<int[], ClosedFit> watched(Watcher watcher) {
        return terms -> {
            watcher.advance(0);
            return fitting.orElseThrow().apply(terms);
        };
    }
}
