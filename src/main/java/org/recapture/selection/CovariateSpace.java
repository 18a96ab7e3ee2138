package org.recapture.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.data.Histories;
import org.recapture.design.Formula;
import org.recapture.design.Interactions;
import org.recapture.lists.Candidate;

/** The models of a search with covariates. A term is a set of lists as a bit mask, or a negative number for one with a covariate. */
record CovariateSpace(List<String> covariates, List<String> lists) {
    /** The gain in the criterion that makes a move worth taking. */
    private static final double LEAST_GAIN = 1e-4;

    /** For each covariate z: z, c1:z, ..., ct:z. */
    IntStream terms() {
        return IntStream.rangeClosed(1, covariates.size() * (lists.size() + 1)).map(number -> -number);
    }

    static int[] listTerms(int[] terms) {
        return Arrays.stream(terms).filter(term -> term > 0).toArray();
    }

    /** The terms with covariates as a formula, with the lists numbered or named. */
    String formula(int[] terms, boolean named) {
        List<String> numbered = Histories.numberedNames(lists.size());
        boolean ambiguous = IntStream.range(0, lists.size())
                .anyMatch(j -> Interactions.find(numbered.get(j), lists).orElse(0) != j + 1);
        return Arrays.stream(terms)
                .filter(term -> term < 0)
                .map(term -> -term - 1)
                .sorted()
                .mapToObj(number -> {
                    int list = number % (lists.size() + 1);
                    return (list == 0
                                    ? ""
                                    : Formula.quoted((named || ambiguous ? lists : numbered).get(list - 1)) + ":")
                            + Formula.quoted(covariates.get(number / (lists.size() + 1)));
                })
                .collect(Collectors.joining(" + "));
    }

    /** Adds or removes the term that gains most, until none gains. */
    List<Candidate> path(int[] root, int[] pairs, Function<int[], Candidate> fit, InformationCriterion criterion) {
        int[] moves = IntStream.concat(
                        Arrays.stream(pairs)
                                .boxed()
                                .sorted(Comparator.comparingInt(Integer::lowestOneBit)
                                        .thenComparing(Comparator.naturalOrder()))
                                .mapToInt(Integer::intValue),
                        terms())
                .toArray();
        ToDoubleFunction<Candidate> score = model ->
                model.status().isEstimable() && !model.isCollapsed() ? criterion.of(model.goodnessOfFit()) : Double.NaN;
        List<Candidate> path = new ArrayList<>(List.of(fit.apply(root)));
        for (int step = 0; step < path.size(); step++) {
            int[] current = path.get(step).terms();
            double own = score.applyAsDouble(path.get(step));
            double best = Double.isNaN(own) ? Double.POSITIVE_INFINITY : own;
            Candidate next = null;
            for (Candidate trial : Arrays.stream(moves)
                    .parallel()
                    .mapToObj(move -> fit.apply(toggled(current, move)))
                    .toList()) {
                if (score.applyAsDouble(trial) < best - LEAST_GAIN) {
                    best = score.applyAsDouble(trial);
                    next = trial;
                }
            }
            if (next != null) {
                path.add(next);
            }
        }
        return path;
    }

    private static int[] toggled(int[] terms, int move) {
        return Arrays.stream(terms).anyMatch(term -> term == move)
                ? Arrays.stream(terms).filter(term -> term != move).toArray()
                : IntStream.concat(Arrays.stream(terms), IntStream.of(move)).toArray();
    }
}
