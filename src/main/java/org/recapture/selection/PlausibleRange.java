package org.recapture.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the extreme estimates among the plausible models in one pass, keeping only the models that could still be one. */
final class PlausibleRange<M> {
    /** Estimates closer than this share are the same, and the model that came first stands for both. */
    private static final double SAME_ESTIMATE = 1e-7;

    private record Entry<M>(double score, double estimate, M model) {}

    private final List<Entry<M>> low = new ArrayList<>();
    private final List<Entry<M>> high = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;

    void add(double score, double estimate, M model) {
        best = Math.min(best, score);
        if (score <= best + Disagreement.PLAUSIBLE_DELTA) {
            Entry<M> entry = new Entry<>(score, estimate, model);
            offer(low, entry, -1);
            offer(high, entry, 1);
        }
    }

    void add(PlausibleRange<M> other) {
        Stream.concat(other.low.stream(), other.high.stream())
                .forEach(entry -> add(entry.score, entry.estimate, entry.model));
    }

    private void offer(List<Entry<M>> extremes, Entry<M> entry, int sign) {
        if (extremes.stream().noneMatch(other -> beats(other, entry, sign))) {
            extremes.removeIf(other -> beats(entry, other, sign));
            extremes.add(entry);
        }
    }

    private boolean beats(Entry<M> one, Entry<M> other, int sign) {
        return one.score <= other.score + Ties.WITHIN
                && sign * (one.estimate - other.estimate) >= -SAME_ESTIMATE * other.estimate;
    }

    Optional<Disagreement> disagreement(Function<M, String> name) {
        Comparator<Entry<M>> byEstimate = Comparator.comparingDouble(Entry::estimate);
        return plausible(low).min(byEstimate).flatMap(lowest -> plausible(high)
                .max(byEstimate)
                .map(highest -> new Disagreement(
                        name.apply(lowest.model), lowest.estimate, name.apply(highest.model), highest.estimate)));
    }

    private Stream<Entry<M>> plausible(List<Entry<M>> entries) {
        return entries.stream().filter(entry -> entry.score <= best + Disagreement.PLAUSIBLE_DELTA);
    }
}
