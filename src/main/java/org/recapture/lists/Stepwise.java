package org.recapture.lists;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.stats.Distributions;

/**
 * The forward search of Chan, Silverman and Vincent (2021). It adds the pair of lists whose overlap is least likely
 * under the current fit, while that tail probability is below a threshold.
 */
public final class Stepwise {
    private Stepwise() {}

    /** A model on the path, with the tail probability of the pair that was added to reach it. */
    public record Step(Candidate model, double pValue) {}

    public static List<Step> path(ListTable table, ModelSpace pairs, double threshold) {
        List<Step> path = new ArrayList<>();
        Optional<Move> next = Optional.of(new Move(FastCandidate.of(table, pairs.root), Double.NaN));
        while (next.isPresent()) {
            FastCandidate current = next.get().model;
            path.add(new Step(current, next.get().pValue));
            next = current.status().isEstimable() ? next(table, pairs, current, threshold) : Optional.empty();
        }
        return path;
    }

    private record Move(FastCandidate model, double pValue) {}

    private static Optional<Move> next(ListTable table, ModelSpace pairs, FastCandidate current, double threshold) {
        boolean[] present = pairs.presence(current.terms());
        double[] fitted = current.fittedMargins();
        Map<Integer, Double> tails = new LinkedHashMap<>();
        Arrays.stream(pairs.free)
                .filter(pair -> !present[pair])
                .forEach(pair -> tails.put(pair, Distributions.smallerPoissonTail(table.margins[pair], fitted[pair])));
        return tails.entrySet().stream()
                .filter(tail -> tail.getValue() < threshold)
                .sorted(Map.Entry.comparingByValue())
                .map(tail -> new Move(current.plus(tail.getKey()), tail.getValue()))
                .filter(step -> step.model.isRegular())
                .findFirst();
    }
}
