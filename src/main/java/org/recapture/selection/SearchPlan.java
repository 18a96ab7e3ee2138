package org.recapture.selection;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Hierarchy;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.FastCandidate;
import org.recapture.lists.GeneralCandidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.lists.Stepwise;
import org.recapture.stats.CountConstants;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Vectors;

/** A search bound to data and checked against the limits, ready to run on them or on a replicate of them. */
final class SearchPlan {
    private static final int MOST_LISTS = 16;

    /** The limit up to six lists. The work for a model doubles with each further list, so the limit halves. */
    private static final long MOST_MODELS = 10_000_000;

    /** Chao's bounded terms need the general engine, which is this much slower. */
    private static final int CHAO_COST = 50;

    private static final int MOST_PRUNED_LISTS = 12;
    private static final long MOST_FITS = 5_000_000;

    final ListSearch.Settings settings;
    final Histories data;
    final long models;
    final long limit;
    final boolean pruned;
    private final long budget;

    /** The pruned searches of replicates that ran out of fits. */
    final AtomicInteger unproven = new AtomicInteger();

    private final ModelSpace space;
    private final int lists;
    private final CovariateSpace covariates;

    SearchPlan(ListSearch.Settings settings, Histories data) {
        this.settings = settings;
        this.data = data;
        lists = data.occasions();
        Counts.requireOccasions(lists, 2, MOST_LISTS, "A search of list models");
        if (data.captured() == 0) {
            throw new InvalidInputException("No unit is left to fit. At least one count must be positive.");
        }
        if (settings.heterogeneity != null) {
            settings.heterogeneity.terms("", 1, lists);
        }
        if (settings.maxOrder >= lists) {
            throw new InvalidInputException("withMaxOrder(...) is " + settings.maxOrder + ", but a term of all " + lists
                    + " lists leaves the unseen count open. Give at most " + (lists - 1) + ".");
        }
        covariates = new CovariateSpace(
                settings.covariates.stream()
                        .map(name -> data.units().get(name).name())
                        .toList(),
                data.occasionNames());
        settings.subgroups.forEach(data.units()::get);
        if (hasCovariates() && settings.maxOrder > 2) {
            throw new InvalidInputException(
                    "A search with covariates takes only pairs of lists. Give withMaxOrder(...) 1 or 2.");
        }
        if (settings.stepwise && !hasCovariates() && (isChao() || (settings.maxOrder != 0 && settings.maxOrder != 2))) {
            throw new InvalidInputException(
                    "A stepwise search adds only pairs, and takes no Chao terms. Leave out withMaxOrder(...) or withHeterogeneity(...), or use ListSearch.exhaustive().");
        }
        if (settings.stepwise && !hasCovariates() && settings.chat != 1) {
            throw new InvalidInputException(
                    "A stepwise search tests each overlap as a Poisson count, so it cannot allow for overdispersion. Use ListSearch.exhaustive().");
        }
        space = new ModelSpace(
                lists,
                settings.stepwise
                        ? Math.min(settings.maxOrder == 1 ? 1 : 2, lists - 1)
                        : settings.maxOrder == 0 ? lists - 1 : settings.maxOrder,
                forced());
        limit = (MOST_MODELS >> Math.max(0, lists - 6)) / (isChao() ? CHAO_COST : 1);
        pruned = settings.pruned
                || (settings.automatic
                        && canPrune()
                        && space.size(limit).models().compareTo(BigInteger.valueOf(limit)) > 0);
        if (pruned) {
            Counts.requireOccasions(lists, 2, MOST_PRUNED_LISTS, "A pruned search");
        }
        budget = settings.budget > 0
                ? settings.budget
                : (MOST_FITS >> (2 * Math.max(0, lists - 8))) / (isChao() ? CHAO_COST : 1);
        models = settings.stepwise ? space.free.length + 1 : pruned ? budget : checked(space.size(limit));
    }

    boolean canPrune() {
        return lists <= MOST_PRUNED_LISTS;
    }

    boolean hasCovariates() {
        return !settings.covariates.isEmpty();
    }

    /** What a bootstrap redraws: the counts of the histories, or with covariates those of the different rows. */
    double[] counts() {
        return hasCovariates()
                ? data.units().rows().stream().mapToDouble(Units.Row::count).toArray()
                : ListTable.counts(data);
    }

    private boolean isChao() {
        return settings.heterogeneity != null && settings.heterogeneity.kind() == Heterogeneity.Kind.CHAO;
    }

    private Set<Integer> forced() {
        if (settings.forced.isBlank()) {
            return Set.of();
        }
        Set<Integer> terms = Hierarchy.parse(settings.forced, data.occasionNames()).stream()
                .map(set -> (int) (set.toLongArray()[0] >> 1))
                .collect(Collectors.toSet());
        if (terms.contains((1 << lists) - 1)) {
            throw new InvalidInputException("withForced(...) " + Words.quote(settings.forced) + " has a term of all "
                    + lists + " lists, which leaves the unseen count open. Force smaller terms.");
        }
        return terms;
    }

    /** The forced terms that do not have a list, numbered as the lists are without it. */
    String forcedWithout(int list) {
        int below = (1 << (list - 1)) - 1;
        int[] kept = forced().stream()
                .filter(term -> (term >> (list - 1) & 1) == 0)
                .mapToInt(term -> (term & below) | (term >> 1 & ~below))
                .toArray();
        return kept.length == 0
                ? ""
                : Hierarchy.name(ListTable.sets(kept), lists - 1).replaceAll("[\\[\\]]", "");
    }

    private long checked(ModelSpace.Size size) {
        if (size.models().compareTo(BigInteger.valueOf(limit)) > 0) {
            String count = size.models().bitLength() > 100
                    ? "2^" + (size.models().bitLength() - 1)
                    : size.models().toString();
            throw new InvalidInputException(
                    "This search of " + lists + " lists has "
                            + (size.exact() ? "" : "at least ") + count + " models, and the limit is " + limit
                            + ". Use " + (canPrune() ? "ListSearch.pruned(), " : "")
                            + "ListSearch.stepwise(), a lower withMaxOrder(...), withForced(...), or fewer lists (Histories.keep(...) or Histories.pool(...)).");
        }
        return size.models().longValue();
    }

    SearchResult run() {
        Monitor monitor = new Monitor(settings.progress, settings.cancelled, models);
        Tally tally = new Tally(settings.criterion, settings.top);
        double[] counts = counts();
        if (settings.stepwise) {
            monitor.advance(0);
            List<Stepwise.Step> path = hasCovariates()
                    ? monitor.inPool(settings.threads, () -> path(counts, monitor))
                    : path(counts, monitor);
            settings.progress.update(models, models);
            return SearchResult.ofPath(this, path);
        }
        if (pruned) {
            PrunedSearch search =
                    monitor.inPool(settings.threads, () -> prune(counts, settings.window, tally, monitor, true));
            settings.progress.update(models, models);
            return SearchResult.ofTally(
                    this,
                    tally,
                    Optional.of(new SearchResult.Pruning(
                            settings.window, search.windowCount(), search.fits, search.proven)));
        }
        return SearchResult.ofTally(
                this,
                monitor.inPool(settings.threads, () -> TreeWalk.walk(space, root(counts), 0, tally, monitor, true)),
                Optional.empty());
    }

    /** The model that the search chooses for some counts of the same lists; empty if none is estimable. */
    Optional<Tally.Entry> choice(double[] counts, boolean byPruning, Monitor monitor) {
        if (Vectors.sum(counts) == 0) {
            return Optional.empty();
        }
        Tally tally = new Tally(settings.criterion, 1);
        if (settings.stepwise) {
            List<Stepwise.Step> path = path(counts, monitor);
            tally.add(path.get(path.size() - 1).model());
        } else if (byPruning) {
            unproven.addAndGet(prune(counts, 0, tally, monitor.inner(), false).proven ? 0 : 1);
        } else {
            TreeWalk.walk(space, root(counts), 0, tally, monitor.inner(), false);
        }
        return tally.top().stream().findFirst();
    }

    private PrunedSearch prune(double[] counts, double window, Tally tally, Monitor monitor, boolean parallel) {
        ListTable table = new ListTable(lists, counts, isChao() ? null : settings.heterogeneity, settings.chat);
        Candidate root = root(counts);
        Ceiling ceiling = !(root instanceof GeneralCandidate general)
                ? Ceiling.of(table)
                : (terms, inside, enough) -> {
                    double kernel =
                            general.fitting().apply(terms).goodnessOfFit().kernel();
                    return Double.isNaN(kernel) ? Double.POSITIVE_INFINITY : kernel + Ties.WITHIN;
                };
        // The models that take the terms in their order are the first in which a heterogeneity column adds nothing.
        int[] all = IntStream.concat(Arrays.stream(space.root), Arrays.stream(space.free))
                .toArray();
        int[] byOrder = Arrays.stream(all)
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] penalties = Vectors.of(
                all.length + 1,
                terms -> settings.criterion.of(new GoodnessOfFit(
                        0,
                        CountConstants.UNKNOWN,
                        table.parameters(Arrays.copyOf(byOrder, terms)),
                        BigInteger.ONE,
                        Vectors.sum(counts),
                        1)));
        PrunedSearch search = new PrunedSearch(space, settings, window, tally);
        search.run(root, counts, ceiling, penalties, budget, monitor, parallel);
        return search;
    }

    private List<Stepwise.Step> path(double[] counts, Monitor monitor) {
        if (hasCovariates()) {
            List<Units.Row> rows = data.units().rows();
            Histories drawn = data.units()
                    .withRows(i ->
                            new Units.Row(rows.get(i).history(), rows.get(i).captures(), counts[i], 0))
                    .histories(data.occasionNames());
            return covariates
                    .path(
                            space.root,
                            space.free,
                            terms -> {
                                monitor.advance(0);
                                return GeneralCandidate.of(
                                        terms, own -> model(own).fit(drawn));
                            },
                            settings.criterion)
                    .stream()
                    .map(model -> new Stepwise.Step(model, Double.NaN))
                    .toList();
        }
        return Stepwise.path(
                new ListTable(lists, counts, settings.heterogeneity, settings.chat), space, settings.threshold);
    }

    private Candidate root(double[] counts) {
        if (settings.heterogeneity == null || !isChao()) {
            return FastCandidate.of(new ListTable(lists, counts, settings.heterogeneity, settings.chat), space.root);
        }
        Histories.Builder builder = Histories.builder(lists);
        IntStream.range(1, counts.length)
                .forEach(cell -> builder.add(History.of(lists, list -> (cell >> (list - 1) & 1) == 1), counts[cell]));
        Histories table = builder.build();
        return GeneralCandidate.of(space.root, terms -> Candidate.model(terms, lists, settings.heterogeneity)
                .withChat(settings.chat)
                .fit(table));
    }

    ClosedModel model(int[] terms) {
        ClosedModel plain = Candidate.model(CovariateSpace.listTerms(terms), lists, settings.heterogeneity)
                .withChat(settings.chat)
                .withSubgroups(settings.subgroups.toArray(String[]::new));
        String formula = covariates.formula(terms, false);
        return formula.isEmpty() ? plain : plain.withCovariates(formula);
    }

    /** A model with the lists' own names. */
    String describe(int[] terms) {
        String formula = covariates.formula(terms, true);
        return Hierarchy.describe(ListTable.sets(CovariateSpace.listTerms(terms)), data.occasionNames())
                + (formula.isEmpty() ? "" : " + " + formula);
    }
}
