package org.recapture.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Criteria that differ by no more than rounding are a tie, which the simpler and then the earlier model wins. */
public final class Ties {
    public static final double WITHIN = 1e-6;

    private Ties() {}

    /** The models from the best down. */
    public static <M> List<M> ranked(List<M> models, ToDoubleFunction<M> score, Comparator<M> simplest) {
        List<Integer> order = IntStream.range(0, models.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> score.applyAsDouble(models.get(i))))
                .collect(Collectors.toCollection(ArrayList::new));
        Comparator<Integer> simplerThenEarlier =
                Comparator.<Integer, M>comparing(models::get, simplest).thenComparing(Comparator.naturalOrder());
        int from = 0;
        while (from < order.size()) {
            double lowest = score.applyAsDouble(models.get(order.get(from)));
            int to = from + 1;
            while (to < order.size() && score.applyAsDouble(models.get(order.get(to))) <= lowest + WITHIN) {
                to++;
            }
            order.subList(from, to).sort(simplerThenEarlier);
            from = to;
        }
        return order.stream().map(models::get).toList();
    }
}
