package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * A design's columns beside those of the model that it came from. A column that is a combination of the model's own
 * only restricts the model, so the model's coefficients, and all that its estimator makes of them, can be recovered.
 *
 * @param combinations for each term, its weights on the original columns; empty for a term from outside
 */
@Internal
public record DesignEdits(Schema original, Schema current, List<Optional<Map<Integer, Double>>> combinations) {
    /** Separates a weight of 0 from one that is not. */
    private static final double ROUNDING = 1e-11;

    static DesignEdits of(Schema schema) {
        return new DesignEdits(
                schema,
                schema,
                IntStream.range(1, schema.columns())
                        .mapToObj(j -> Optional.of(Map.of(j, 1.0)))
                        .toList());
    }

    public boolean isEdited() {
        return !current.equals(original);
    }

    /** Whether the design only ties, drops or constrains the model's own columns. */
    public boolean isRestriction() {
        return current.offsetTerm().isEmpty() && combinations.stream().allMatch(Optional::isPresent);
    }

    /** Whether no edit lets a bounded coefficient of the model go below 0. */
    public boolean keepsBounds() {
        return isRestriction()
                && IntStream.range(0, combinations.size())
                        .allMatch(j -> current.terms().get(j).isNonNegative()
                                || combinations.get(j).orElseThrow().keySet().stream()
                                        .noneMatch(column ->
                                                original.terms().get(column - 1).isNonNegative()));
    }

    /** Whether the first columns are still the model's own, and no other column or offset draws on them. */
    public boolean keepsFirst(int columns) {
        return isRestriction()
                && current.columns() >= columns
                && current.terms()
                        .subList(0, columns - 1)
                        .equals(original.terms().subList(0, columns - 1));
    }

    /**
     * The way back to the model's coefficients.
     *
     * @param outsiders the terms that the model's columns do not span; if there are any, the way leads nowhere
     */
    @Internal
    public record OwnCoefficients(UnaryOperator<Real[]> toOriginal, List<String> outsiders) {
        /** Why an estimator cannot read the design; empty if it can. */
        public Optional<String> obstacle(String estimator) {
            return outsiders.isEmpty()
                    ? Optional.empty()
                    : Optional.of("No population values: " + estimator + " come from the model's own columns, and "
                            + Words.list(outsiders)
                            + (outsiders.size() == 1 ? " is not a combination" : " are not combinations")
                            + " of them. The coefficients, criteria and tests still hold.");
        }
    }

    public OwnCoefficients ownCoefficients(CaptureData data) {
        if (!isEdited()) {
            return new OwnCoefficients(UnaryOperator.identity(), List.of());
        }
        List<Term> terms = current.withOffsetAsColumn().terms();
        List<Map<Integer, Double>> weights = new ArrayList<>(List.of(Map.of(0, 1.0)));
        List<String> outsiders = new ArrayList<>();
        for (int j = 0; j < terms.size(); j++) {
            Term term = terms.get(j);
            Optional<Map<Integer, Double>> known = j < combinations.size() ? combinations.get(j) : Optional.empty();
            known.or(() -> Spans.weights(original, term, data).map(DesignEdits::sparse))
                    .ifPresentOrElse(weights::add, () -> outsiders.add(term.name()));
        }
        return new OwnCoefficients(
                coefficients -> {
                    Real[] recovered =
                            Real.constants(Vectors.of(original.columns(), j -> outsiders.isEmpty() ? 0 : Double.NaN));
                    for (int j = 0; j < weights.size(); j++) {
                        Real coefficient = j < coefficients.length ? coefficients[j] : Real.constant(1);
                        weights.get(j)
                                .forEach((column, weight) ->
                                        recovered[column] = recovered[column].plus(coefficient.times(weight)));
                    }
                    return recovered;
                },
                List.copyOf(outsiders));
    }

    private static Map<Integer, Double> sparse(double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(j -> Math.abs(weights[j]) > ROUNDING)
                .boxed()
                .collect(Collectors.toMap(j -> j, j -> weights[j]));
    }

    /** Takes some columns out, and puts sums of them, with the given weights, in the place of the first. */
    DesignEdits replacing(int[] columns, List<Sum> sums) {
        List<Term> terms = new ArrayList<>();
        List<Optional<Map<Integer, Double>>> kept = new ArrayList<>();
        Set<Integer> replaced = Arrays.stream(columns).boxed().collect(Collectors.toSet());
        int first = Arrays.stream(columns).min().orElse(0);
        for (int column = 1; column < current.columns(); column++) {
            if (column == first) {
                sums.forEach(sum -> terms.add(term(columns, sum)));
                sums.forEach(sum -> kept.add(combination(columns, sum.weights)));
            } else if (!replaced.contains(column)) {
                terms.add(current.terms().get(column - 1));
                kept.add(combinations.get(column - 1));
            }
        }
        return new DesignEdits(original, current.withTerms(terms), List.copyOf(kept));
    }

    /** A new column from some old ones. */
    record Sum(String name, double[] weights, boolean nonNegative) {}

    private Term term(int[] columns, Sum sum) {
        Term term = Term.sum(
                sum.name,
                IntStream.range(0, columns.length)
                        .mapToObj(i -> current.terms().get(columns[i] - 1).times(sum.weights[i]))
                        .toList());
        return sum.nonNegative ? term.nonNegative() : term;
    }

    private Optional<Map<Integer, Double>> combination(int[] columns, double[] weights) {
        Map<Integer, Double> sum = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            double factor = weights[i];
            if (combinations.get(columns[i] - 1).isEmpty()) {
                return Optional.empty();
            }
            combinations
                    .get(columns[i] - 1)
                    .orElseThrow()
                    .forEach((column, weight) -> sum.merge(column, factor * weight, Double::sum));
        }
        return Optional.of(sum);
    }

    DesignEdits plus(List<Term> terms) {
        return new DesignEdits(
                original,
                current.plus(terms),
                Stream.concat(combinations.stream(), terms.stream().map(term -> Optional.<Map<Integer, Double>>empty()))
                        .toList());
    }

    DesignEdits withOffset(Term term) {
        return new DesignEdits(
                original,
                current.withOffset(current.offsetTerm()
                        .map(before -> Term.sum(before.name() + " + " + term.name(), List.of(before, term)))
                        .orElse(term)),
                combinations);
    }
}
