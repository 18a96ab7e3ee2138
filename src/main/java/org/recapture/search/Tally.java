package org.recapture.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.closed.Subgroup;
import org.recapture.lists.Candidate;
import org.recapture.lists.Stepwise;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** What a search keeps of the models that it has seen: the top rows, running sums and counts. */
public final class Tally {
    private static final int EXAMPLES = 3;

    /** Kept beyond the rows asked for, because a tie can lift one of them. */
    private static final int SPARE = 16;

    static final Comparator<int[]> SIMPLEST =
            Comparator.<int[]>comparingInt(terms -> terms.length).thenComparing(Arrays::compare);
    static final Comparator<Entry> BEST =
            Comparator.comparingDouble(Entry::score).thenComparing(Entry::terms, SIMPLEST);

    /** A model that can be ranked. Its score is its criterion, up to a constant. */
    public record Entry(
            int[] terms,
            Status status,
            GoodnessOfFit fit,
            double score,
            double abundance,
            double variance,
            List<Subgroup> subgroups) {
        Entry withTerms(int[] others) {
            return new Entry(others, status, fit, score, abundance, variance, subgroups);
        }
    }

    private final TreeSet<Entry> top = new TreeSet<>(BEST);
    private final TreeSet<int[]> simplestUnestimable = new TreeSet<>(SIMPLEST);
    public final Weights weights;
    private final List<Weights> ofSubgroups = new ArrayList<>();
    public final PlausibleRange<int[]> range = new PlausibleRange<>();
    private final Map<Status, Long> byStatus = new EnumMap<>(Status.class);

    private long collapsed;
    private long unscored;

    private final ToDoubleFunction<GoodnessOfFit> criterion;
    private final int rows;

    Tally(ToDoubleFunction<GoodnessOfFit> criterion, int rows) {
        this.criterion = criterion;
        this.rows = rows;
        weights = new Weights(criterion);
    }

    /** The tally of the models on a stepwise search's path. */
    public static Tally of(List<Stepwise.Step> path, ToDoubleFunction<GoodnessOfFit> criterion) {
        Tally tally = new Tally(criterion, 1);
        for (Stepwise.Step step : path) {
            if (step.model().status() == Status.UNESTIMABLE) {
                tally.addUnestimable(step.model().terms(), 1);
            } else {
                tally.add(step.model());
            }
        }
        return tally;
    }

    Tally empty() {
        return new Tally(criterion, rows);
    }

    public long count(Status status) {
        return byStatus.getOrDefault(status, 0L);
    }

    /** The number of models counted, whatever their status. */
    public long models() {
        return byStatus.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The number of models whose heterogeneity term takes the unseen count to 0. */
    public long collapsed() {
        return collapsed;
    }

    /** The number of models that have too many parameters for an AICc. */
    public long unscored() {
        return unscored;
    }

    /** The terms of a few of the simplest unestimable models, of which none contains another. */
    public List<int[]> simplestUnestimable() {
        return simplestUnestimable.stream()
                .filter(terms -> simplestUnestimable.stream().noneMatch(other -> isInside(other, terms)))
                .toList();
    }

    private static boolean isInside(int[] smaller, int[] larger) {
        return smaller.length < larger.length
                && Arrays.stream(smaller).allMatch(term -> Arrays.stream(larger).anyMatch(own -> own == term));
    }

    Optional<Entry> best() {
        return top().stream().findFirst();
    }

    /** The best models, in order. */
    public List<Entry> top() {
        return Ties.ranked(List.copyOf(top), Entry::score, Comparator.comparing(Entry::terms, SIMPLEST)).stream()
                .limit(rows)
                .toList();
    }

    void add(Candidate model) {
        count(model).ifPresent(this::rank);
    }

    /** Counts a model, and gives its entry if it can be ranked. */
    Optional<Entry> count(Candidate model) {
        byStatus.merge(model.status(), 1L, Long::sum);
        if (model.isCollapsed()) {
            collapsed++;
            return Optional.empty();
        }
        Entry entry = model.status().isEstimable() ? entry(model) : null;
        if (entry != null && Double.isNaN(entry.score)) {
            unscored++;
            return Optional.empty();
        }
        return Optional.ofNullable(entry);
    }

    /** Counts a model whose entry was made elsewhere. */
    void count(Entry entry) {
        byStatus.merge(entry.status, 1L, Long::sum);
    }

    void rank(Entry entry) {
        weights.add(entry.fit, entry.abundance, entry.variance);
        for (int group = 0; group < entry.subgroups.size(); group++) {
            Estimate size = entry.subgroups.get(group).abundance().orElseThrow();
            weightsOf(group).add(entry.fit, size.estimate(), size.stderr() * size.stderr());
        }
        range.add(entry.score, entry.abundance, entry.terms);
        if (top.size() < rows + SPARE || entry.score <= top.last().score) {
            keep(top, entry, rows + SPARE);
        }
    }

    private Weights weightsOf(int subgroup) {
        while (ofSubgroups.size() <= subgroup) {
            ofSubgroups.add(new Weights(criterion));
        }
        return ofSubgroups.get(subgroup);
    }

    /** Each subgroup's weighted mean over the ranked models. */
    public List<Subgroup> averagedSubgroups() {
        List<Subgroup> examples = best().map(Entry::subgroups).orElse(List.of());
        return IntStream.range(0, examples.size())
                .mapToObj(group -> {
                    Subgroup example = examples.get(group);
                    return new Subgroup(
                            example.name(),
                            example.captured(),
                            example.abundance().flatMap(ofSubgroups.get(group)::averaged));
                })
                .toList();
    }

    public Entry entry(Candidate model) {
        GoodnessOfFit fit = model.goodnessOfFit();
        return new Entry(
                model.terms(),
                model.status(),
                fit,
                criterion.applyAsDouble(fit),
                model.abundance(),
                model.variance(),
                model.subgroups());
    }

    /** Counts an unestimable model and those that contain it. */
    void addUnestimable(int[] terms, long models) {
        byStatus.merge(Status.UNESTIMABLE, models, Long::sum);
        keep(simplestUnestimable, terms, EXAMPLES);
    }

    void add(Tally other) {
        other.byStatus.forEach((status, models) -> byStatus.merge(status, models, Long::sum));
        collapsed += other.collapsed;
        unscored += other.unscored;
        weights.add(other.weights);
        for (int group = 0; group < other.ofSubgroups.size(); group++) {
            weightsOf(group).add(other.ofSubgroups.get(group));
        }
        range.add(other.range);
        other.top.forEach(entry -> keep(top, entry, rows + SPARE));
        other.simplestUnestimable.forEach(terms -> keep(simplestUnestimable, terms, EXAMPLES));
    }

    private static <T> void keep(NavigableSet<T> kept, T item, int most) {
        kept.add(item);
        if (kept.size() > most) {
            kept.pollLast();
        }
    }
}
