package org.recapture.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.lists.Candidate;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.GoodnessOfFit;

/** The stepwise search with covariates. It adds or removes the pair of lists, or the term with a covariate, that gains most, until none gains. */
final class Descent {
    /** The gain in the criterion that makes a move worth taking. */
    private static final double LEAST_GAIN = 1e-4;

    private final ModelSpace pairs;
    private final Function<int[], Candidate> fitting;
    private final ToDoubleFunction<GoodnessOfFit> criterion;

    /** Two paths pass by many of the same models. */
    private final Map<BitSet, Double> scores = new ConcurrentHashMap<>();

    /** The space's free terms are the pairs of lists and the terms with covariates. */
    Descent(ModelSpace pairs, Function<int[], Candidate> fitting, ToDoubleFunction<GoodnessOfFit> criterion) {
        this.pairs = pairs;
        this.fitting = fitting;
        this.criterion = criterion;
    }

    /** The path from the space's root, unless that from another start ends clearly lower. */
    List<Candidate> path(Optional<int[]> secondStart) {
        List<int[]> first = pathFrom(pairs.root);
        List<int[]> chosen = secondStart
                .map(this::pathFrom)
                .filter(second -> end(second) < end(first) - LEAST_GAIN)
                .orElse(first);
        return chosen.stream().map(fitting).toList();
    }

    private double end(List<int[]> path) {
        return score(path.get(path.size() - 1));
    }

    private List<int[]> pathFrom(int[] start) {
        int[] moves = moves(start);
        List<int[]> path = new ArrayList<>();
        for (int[] current = start; current != null; current = bestMove(current, moves)) {
            path.add(current);
        }
        return path;
    }

    /** The terms that can come and go, in the order that settles a tie. A pair stays if a larger term of the start has it. */
    private int[] moves(int[] start) {
        IntStream byFirstList = Arrays.stream(pairs.effects.others(pairs.free))
                .filter(pair -> Arrays.stream(start).noneMatch(term -> term != pair && pairs.contains(term, pair)))
                .boxed()
                .sorted(Comparator.comparingInt(Integer::lowestOneBit).thenComparing(Comparator.naturalOrder()))
                .mapToInt(Integer::intValue);
        return IntStream.concat(byFirstList, Arrays.stream(pairs.effects.terms()))
                .toArray();
    }

    /** Null if none gains. */
    private int @Nullable [] bestMove(int[] terms, int[] moves) {
        double[] reached = Arrays.stream(moves)
                .parallel()
                .mapToDouble(move -> score(toggled(terms, move)))
                .toArray();
        double lowest = score(terms);
        int[] best = null;
        for (int i = 0; i < moves.length; i++) {
            if (reached[i] < lowest - LEAST_GAIN) {
                lowest = reached[i];
                best = toggled(terms, moves[i]);
            }
        }
        return best;
    }

    private double score(int[] terms) {
        BitSet key = new BitSet();
        Arrays.stream(terms).forEach(key::set);
        Double known = scores.get(key);
        double score = known != null ? known : score(fitting.apply(terms));
        scores.put(key, score);
        return score;
    }

    /** Infinite for a model that cannot be ranked. */
    private double score(Candidate model) {
        double score = model.status().isEstimable() && !model.isCollapsed()
                ? criterion.applyAsDouble(model.goodnessOfFit())
                : Double.NaN;
        return Double.isNaN(score) ? Double.POSITIVE_INFINITY : score;
    }

    private static int[] toggled(int[] terms, int move) {
        return Arrays.stream(terms).anyMatch(term -> term == move)
                ? Arrays.stream(terms).filter(term -> term != move).toArray()
                : IntStream.concat(Arrays.stream(terms), IntStream.of(move)).toArray();
    }
}
