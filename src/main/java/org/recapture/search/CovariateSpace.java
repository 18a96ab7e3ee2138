package org.recapture.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.data.Histories;
import org.recapture.design.Interactions;
import org.recapture.formula.Formula;
import org.recapture.lists.Candidate;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.GoodnessOfFit;

/** The models of a search with covariates. A term is a set of lists as a bit mask, or a negative number for one with a covariate. */
record CovariateSpace(List<String> covariates, List<String> lists) {
    /** The gain in the criterion that makes a move worth taking. */
    private static final double LEAST_GAIN = 1e-4;

    /** For each covariate z: z, c1:z, ..., ct:z. */
    private IntStream terms() {
        return IntStream.rangeClosed(1, covariates.size() * (lists.size() + 1)).map(number -> -number);
    }

    static int[] listTerms(int[] terms) {
        return Arrays.stream(terms).filter(term -> term > 0).toArray();
    }

    /** The terms with covariates as a formula, with the lists numbered or named. */
    String formula(int[] terms, boolean named) {
        List<String> labels = named || numbersAreAmbiguous() ? lists : Histories.numberedNames(lists.size());
        return Arrays.stream(terms)
                .filter(term -> term < 0)
                .map(term -> -term - 1)
                .sorted()
                .mapToObj(number -> name(number, labels))
                .collect(Collectors.joining(" + "));
    }

    /** Whether a name such as c2 would be read as another list, which has that name of its own. */
    private boolean numbersAreAmbiguous() {
        List<String> numbered = Histories.numberedNames(lists.size());
        return IntStream.range(0, lists.size())
                .anyMatch(j -> Interactions.find(numbered.get(j), lists).orElse(0) != j + 1);
    }

    private String name(int number, List<String> labels) {
        int list = number % (lists.size() + 1);
        String covariate = covariates.get(number / (lists.size() + 1));
        return list == 0 ? covariate : Formula.quoted(labels.get(list - 1)) + ":" + covariate;
    }

    /** Adds or removes the term that gains most, until none gains. The space's free terms are the pairs of lists. */
    List<Candidate> path(ModelSpace pairs, Function<int[], Candidate> fit, ToDoubleFunction<GoodnessOfFit> criterion) {
        int[] moves = moves(pairs);
        List<Candidate> path = new ArrayList<>();
        Candidate current = fit.apply(pairs.root);
        while (current != null) {
            path.add(current);
            int[] terms = current.terms();
            List<Candidate> neighbours = Arrays.stream(moves)
                    .parallel()
                    .mapToObj(move -> fit.apply(toggled(terms, move)))
                    .toList();
            current = bestBelow(score(current, criterion), neighbours, criterion);
        }
        return path;
    }

    /** The terms that can come and go, in the order that settles a tie. */
    private int[] moves(ModelSpace pairs) {
        IntStream byFirstList = Arrays.stream(pairs.free)
                .boxed()
                .sorted(Comparator.comparingInt(Integer::lowestOneBit).thenComparing(Comparator.naturalOrder()))
                .mapToInt(Integer::intValue);
        return IntStream.concat(byFirstList, terms()).toArray();
    }

    private static @Nullable Candidate bestBelow(
            double score, List<Candidate> models, ToDoubleFunction<GoodnessOfFit> criterion) {
        double lowest = score;
        Candidate best = null;
        for (Candidate model : models) {
            double own = score(model, criterion);
            if (own < lowest - LEAST_GAIN) {
                lowest = own;
                best = model;
            }
        }
        return best;
    }

    /** Infinite for a model that cannot be ranked. */
    private static double score(Candidate model, ToDoubleFunction<GoodnessOfFit> criterion) {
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
