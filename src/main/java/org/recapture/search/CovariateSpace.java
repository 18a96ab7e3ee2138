package org.recapture.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.columns.Centring;
import org.recapture.data.CaptureData;
import org.recapture.data.GapTable;
import org.recapture.data.Histories;
import org.recapture.data.Units;
import org.recapture.design.Interactions;
import org.recapture.design.Term;
import org.recapture.formula.Column;
import org.recapture.formula.Formula;
import org.recapture.formula.Variable;
import org.recapture.lists.Effects;
import org.recapture.stats.Vectors;

/** The covariates of a search, and the formulas of their terms. */
record CovariateSpace(List<Variable> covariates, List<String> lists) {
    /** The covariates' terms in some data. One that the others partly repeat is that much narrower. */
    Effects effects(CaptureData data) {
        if (covariates.isEmpty()) {
            return Effects.none(lists.size());
        }
        Units units = GapTable.completed(data).units();
        List<List<double[]>> columns = covariates.stream()
                .map(variable -> Column.of(variable, units::get).stream()
                        .map(column -> column.value().values(units::get))
                        .toList())
                .toList();
        int all = rankWithout(-1, columns);
        return new Effects(
                lists.size(),
                IntStream.range(0, columns.size())
                        .map(covariate -> all - rankWithout(covariate, columns))
                        .toArray());
    }

    /** The rank of a constant and the columns of all the covariates but one. */
    private static int rankWithout(int covariate, List<List<double[]>> columns) {
        List<double[]> kept = IntStream.range(0, columns.size())
                .filter(other -> other != covariate)
                .mapToObj(columns::get)
                .flatMap(List::stream)
                .toList();
        double[][] rows = new double[columns.get(0).get(0).length][];
        Arrays.setAll(rows, row -> Vectors.of(kept.size() + 1, j -> j == 0 ? 1 : kept.get(j - 1)[row]));
        return Centring.of(rows, new boolean[kept.size() + 1]).independentColumns().length;
    }

    /**
     * The columns of each term in some data. A search fits thousands of models, and binding each one's formula would take
     * as long as its fit. The lists' own terms and the intercepts span a factor's first level.
     */
    Map<Integer, List<Term>> columns(Effects effects, CaptureData data) {
        Units units = GapTable.completed(data).units();
        Map<Integer, List<Term>> columns = new HashMap<>();
        for (int term : effects.terms()) {
            int list = effects.listOf(term);
            Term ofHistory = list == 0 ? Term.captures("k", 1, lists.size()) : Term.caughtOn("c" + list, list);
            columns.put(
                    term,
                    Column.of(covariates.get(effects.covariateOf(term)), units::get).stream()
                            .filter(column -> !column.isReference())
                            .map(column ->
                                    ofHistory.by(ofHistory.name() + ":" + column.name(), List.of(column.value())))
                            .toList());
        }
        return columns;
    }

    /** The terms with covariates as a formula, with the lists numbered or named. */
    String formula(int[] terms, Effects effects, boolean named) {
        List<String> labels = named || numbersAreAmbiguous() ? lists : Histories.numberedNames(lists.size());
        return Arrays.stream(terms)
                .filter(effects::has)
                .sorted()
                .mapToObj(term ->
                        (effects.listOf(term) == 0 ? "" : Formula.quoted(labels.get(effects.listOf(term) - 1)) + ":")
                                + covariates.get(effects.covariateOf(term)))
                .collect(Collectors.joining(" + "));
    }

    /** Whether a name such as c2 would be read as another list, which has that name of its own. */
    private boolean numbersAreAmbiguous() {
        List<String> numbered = Histories.numberedNames(lists.size());
        return IntStream.range(0, lists.size())
                .anyMatch(j -> Interactions.find(numbered.get(j), lists).orElse(0) != j + 1);
    }
}
