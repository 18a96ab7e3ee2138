package org.recapture.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.formula.Coding;

/** The rows of a design, listed: its cells, once for each pattern of the covariates that it names. */
final class DesignRows {
    private final Schema schema;
    private final @Nullable Frequencies counts;
    private final Units units;
    private final Patterns patterns;

    DesignRows(Schema schema, @Nullable Frequencies counts, Units units) {
        this.schema = schema;
        this.counts = counts;
        this.units = units;
        List<Covariate> named = Coding.distinguishing(
                scaledSummands().flatMap(scaled -> scaled.factors().stream()).toList(), units);
        patterns = named.isEmpty()
                ? Patterns.of(named, 1, row -> true)
                : Patterns.of(
                        named, units.rows().size(), row -> units.rows().get(row).captures() <= schema.occasions());
    }

    private Stream<Summand.Scaled> scaledSummands() {
        return Stream.concat(schema.terms().stream(), schema.offsetTerm().stream())
                .flatMap(term -> term.summands(schema.occasions()).stream())
                .filter(Summand.Scaled.class::isInstance)
                .map(Summand.Scaled.class::cast);
    }

    /** Why there is no matrix to list, if there is none. */
    Optional<String> obstacle() {
        if (scaledSummands().anyMatch(scaled -> scaled.summand() instanceof Summand.Behaviour)) {
            return Optional.of(
                    "With covariates, the shift d after the first capture is not log-linear, so the model has no matrix. Its columns can still be edited and fitted.");
        }
        boolean fits = counts == null
                ? Schema.fitsDense(schema.occasions(), (int) Math.min(Integer.MAX_VALUE, entriesOfACell()))
                : schema.occasions() * entriesOfACell() <= Schema.MOST_DENSE_ENTRIES;
        return fits
                ? Optional.empty()
                : Optional.of("The rows are too many to list: the limit is 20 occasions and "
                        + Schema.MOST_DENSE_ENTRIES + " entries. A fit does not need them.");
    }

    private long entriesOfACell() {
        return (long) patterns.size() * schema.columns();
    }

    private void requireListed() {
        obstacle().ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
    }

    private List<History> cells() {
        if (counts != null) {
            return IntStream.rangeClosed(1, schema.occasions())
                    .mapToObj(new CountCells(counts, schema)::withCaptures)
                    .toList();
        }
        return History.all(schema.occasions()).stream()
                .filter(history -> !schema.exclusion().covers(history))
                .toList();
    }

    List<History> histories() {
        if (patterns.size() > 1) {
            requireListed();
        }
        return Collections.nCopies(patterns.size(), cells()).stream()
                .flatMap(List::stream)
                .toList();
    }

    List<String> patterns() {
        if (patterns.covariates().isEmpty()) {
            return List.of();
        }
        requireListed();
        int cells = cells().size();
        return patterns.sorted().stream()
                .flatMap(pattern -> Collections.nCopies(cells, patterns.describe(pattern)).stream())
                .toList();
    }

    DMatrixRMaj matrix() {
        requireListed();
        List<History> cells = cells();
        return new DMatrixRMaj(
                byPattern().flatMap(own -> cells.stream().map(own::row)).toArray(double[][]::new));
    }

    double[] offsets() {
        if (schema.hasCovariates()) {
            requireListed();
        }
        List<History> cells = cells();
        return byPattern()
                .flatMapToDouble(own -> counts == null
                        ? cells.stream().mapToDouble(own::offset)
                        : Arrays.stream(new CountCells(counts, own).design().offsets()))
                .toArray();
    }

    /** The plain model that holds for the units of each pattern. */
    private Stream<Schema> byPattern() {
        Map<List<Coding>, double[]> products = new HashMap<>();
        Function<Summand.Scaled, double[]> product = scaled -> products.computeIfAbsent(
                scaled.factors(),
                factors -> Coding.product(factors, units.inRows(patterns.examples()), patterns.size()));
        return patterns.sorted().stream().map(pattern -> {
            UnaryOperator<Term> fixed = term -> Term.ofSummands(term.summands(schema.occasions()).stream()
                    .map(summand -> summand instanceof Summand.Scaled scaled
                            ? scaled.summand().times(product.apply(scaled)[pattern])
                            : summand)
                    .toList());
            Schema plain = schema.withTerms(schema.terms().stream().map(fixed).toList());
            return schema.offsetTerm().map(fixed).map(plain::withOffset).orElse(plain);
        });
    }
}
