package org.recapture.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.data.History;
import org.recapture.design.Exclusion;
import org.recapture.design.Schema;
import org.recapture.design.Summand;
import org.recapture.design.Term;
import org.recapture.formula.Coding;
import org.recapture.poisson.Design;
import org.recapture.poisson.Irls;
import org.recapture.poisson.Observations;
import org.recapture.stats.Vectors;

/**
 * The functions of the history alone that a model's columns are made from, with each column's share in them. Those that
 * every column treats alike are merged, so a model of k and covariates has one. All are 0 for the empty history.
 */
final class BasisTerms {
    /** A column's share in a basis term. */
    record Share(int column, double weight, List<Coding> factors) {}

    final Schema schema;

    /** The shares in each basis term after the intercept. */
    final List<List<Share>> shares;

    /** The shares in the shift after the first capture. */
    final List<Share> behaviour = new ArrayList<>();

    /** If the occasions are independent, the basis term of each. */
    final int @Nullable [] ofOccasion;

    /** Whether covariates multiply the number of captures, and no other function of the history. */
    final boolean variesOnlyByCaptures;

    BasisTerms(Schema model, boolean countsOnly) {
        int occasions = model.occasions();
        Map<Object, Summand> summands = new LinkedHashMap<>();
        Map<Object, List<Share>> found = new HashMap<>();
        for (int j = 1; j <= occasions && !countsOnly; j++) {
            summands.put(List.of(j), new Summand.Product(new int[] {j}));
        }
        for (int column = 1; column < model.columns(); column++) {
            for (Summand whole : model.summands(column)) {
                Summand summand = whole instanceof Summand.Scaled scaled ? scaled.summand() : whole;
                List<Coding> factors = whole instanceof Summand.Scaled scaled ? scaled.factors() : List.of();
                if (summand instanceof Summand.Behaviour shift) {
                    behaviour.add(new Share(column, shift.weight(), factors));
                } else {
                    summands.computeIfAbsent(key(summand), key -> plain(summand, occasions));
                    found.computeIfAbsent(key(summand), key -> new ArrayList<>())
                            .add(new Share(
                                    column,
                                    summand instanceof Summand.Product product ? product.weight() : 1,
                                    factors));
                }
            }
        }
        Map<List<Share>, List<Summand>> merged = new LinkedHashMap<>();
        summands.forEach(
                (key, summand) -> merged.computeIfAbsent(found.getOrDefault(key, List.of()), alike -> new ArrayList<>())
                        .add(summand));
        shares = List.copyOf(merged.keySet());
        schema = new Schema(
                occasions, merged.values().stream().map(Term::ofSummands).toList(), Exclusion.NONE);
        ofOccasion = countsOnly || summands.size() > occasions
                ? null
                : IntStream.rangeClosed(1, occasions)
                        .map(j -> 1 + shares.indexOf(found.getOrDefault(List.of(j), List.of())))
                        .toArray();
        variesOnlyByCaptures = !countsOnly && behaviour.isEmpty() && isAlikeOnOccasions(found, occasions);
    }

    /** Whether the shares with covariates are the same for each single occasion, and no other summand has any. */
    private static boolean isAlikeOnOccasions(Map<Object, List<Share>> byKey, int occasions) {
        Map<Object, List<Share>> others = new HashMap<>(byKey);
        List<Share> first = withCovariates(others.remove(List.of(1)));
        for (int j = 2; j <= occasions; j++) {
            if (!withCovariates(others.remove(List.of(j))).equals(first)) {
                return false;
            }
        }
        return !first.isEmpty()
                && others.values().stream().allMatch(own -> withCovariates(own).isEmpty());
    }

    private static List<Share> withCovariates(@Nullable List<Share> shares) {
        return shares == null
                ? List.of()
                : shares.stream().filter(share -> !share.factors().isEmpty()).toList();
    }

    private static Object key(Summand summand) {
        if (summand instanceof Summand.Product product) {
            return Arrays.stream(product.occasions()).boxed().toList();
        }
        return summand instanceof Summand.Count count
                ? List.of(count.from(), count.to(), Vectors.list(count.values()))
                : summand;
    }

    /** The summand without its weight, or its value for the empty history, which the intercepts take up. */
    private static Summand plain(Summand summand, int occasions) {
        double empty = summand.valueAt(History.empty(occasions));
        if (summand instanceof Summand.Count count) {
            return new Summand.Count(
                    count.from(), count.to(), Vectors.of(count.values().length, k -> count.values()[k] - empty));
        }
        return summand instanceof Summand.Product product
                ? new Summand.Product(product.occasions())
                : empty == 0 ? summand : new Summand.Opaque(history -> summand.valueAt(history) - empty);
    }

    /**
     * Rows of the basis terms that span those of the cells, and of the empty history if it is asked for. Each has the
     * length 1, so that a huge value of a heterogeneity column does not outweigh the rest.
     */
    List<double[]> spanningRows(Design cells, boolean withEmpty) {
        int size = schema.columns();
        if (ofOccasion != null) {
            return IntStream.range(1, size)
                    .mapToObj(term -> Vectors.unit(size, term))
                    .toList();
        }
        List<double[]> rows = Irls.spanningRows(cells, Observations.ofTotals(Vectors.unit(size, 0)));
        List<double[]> spanning = new ArrayList<>();
        for (double[] row : rows) {
            double[] own = Vectors.plus(row, withEmpty ? 0 : -1, rows.get(0));
            own[0] = 0;
            if (Vectors.norm(own) > 0) {
                spanning.add(Vectors.times(1 / Vectors.norm(own), own));
            }
        }
        return spanning;
    }
}
