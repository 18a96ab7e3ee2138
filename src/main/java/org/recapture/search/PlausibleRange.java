package org.recapture.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the extreme estimates among the plausible models in one pass, keeping only the models that could still be one. */
public final class PlausibleRange<M> {
    /** How far behind the best criterion a plausible model may be. */
    public static final double DELTA = 6;

    /** Estimates closer than this share are the same, and the model that came first stands for both. */
    private static final double SAME_ESTIMATE = 1e-7;

    /** A model with its criterion and its estimate. */
    public record Entry<M>(double score, double estimate, M model) {}

    private final List<Entry<M>> low = new ArrayList<>();
    private final List<Entry<M>> high = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;

    public void add(double score, double estimate, M model) {
        best = Math.min(best, score);
        if (score <= best + DELTA) {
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

    /** The plausible model with the lowest estimate; empty if there is no model. */
    public Optional<Entry<M>> lowest() {
        return plausible(low).min(Comparator.comparingDouble(Entry::estimate));
    }

    /** The plausible model with the highest estimate; empty if there is no model. */
    public Optional<Entry<M>> highest() {
        return plausible(high).max(Comparator.comparingDouble(Entry::estimate));
    }

    private Stream<Entry<M>> plausible(List<Entry<M>> entries) {
        return entries.stream().filter(entry -> entry.score <= best + DELTA);
    }
}
