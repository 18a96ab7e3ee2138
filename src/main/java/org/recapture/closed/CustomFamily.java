package org.recapture.closed;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Frequencies;
import org.recapture.design.MatrixColumn;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Term;
import org.recapture.stats.Vectors;

/** A user's own terms or matrix. */
record CustomFamily(String name, List<Term> own) implements Family {
    /** With a name for each column, or none. A first column of ones is the intercept, which every model has anyway. */
    static CustomFamily ofMatrix(String name, List<String> names, double[][] rows) {
        int occasions = Integer.numberOfTrailingZeros(rows.length + 1);
        if (rows.length < 3 || Integer.bitCount(rows.length + 1) != 1) {
            throw new InvalidInputException("The design has " + rows.length
                    + " rows. Give 2^t - 1 rows for t occasions, one for each history in the order of History.all(t).");
        }
        int width = rows[0].length;
        Schema.requireDense(occasions, width + 1);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new InvalidInputException("Row " + (i + 1) + " of the design has " + rows[i].length
                        + " values and row 1 has " + width + ". Give every row the same columns.");
            }
        }
        if (!names.isEmpty() && (names.size() != width || new HashSet<>(names).size() < width)) {
            throw new InvalidInputException("The design has " + width + " columns, and the names " + Words.list(names)
                    + ". Give each column a name of its own.");
        }
        int first = width > 1 && Arrays.stream(rows).allMatch(row -> row[0] == 1) ? 1 : 0;
        return new CustomFamily(
                name,
                IntStream.range(first, width)
                        .mapToObj(j -> MatrixColumn.term(
                                names.isEmpty() ? "x" + (j + 1 - first) : names.get(j),
                                occasions,
                                Vectors.of(rows.length + 1, i -> i < rows.length ? rows[i][j] : 0)))
                        .toList());
    }

    @Override
    public String name(List<String> occasionNames) {
        return name;
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return own;
    }

    @Override
    public Optional<List<Term>> countTerms() {
        return Optional.of(own);
    }

    @Override
    public boolean isLive() {
        return own.stream().anyMatch(Term::isLive);
    }

    @Override
    public List<String> remarks(Specification model) {
        Schema schema = model.schema();
        Predicate<Term> spanned = term -> Spans.spans(schema, List.of(term), model.data());
        if (!spanned.test(schema.captureCount(model.data()))) {
            return List.of(
                    "The design does not contain M0: no sum of its columns is the number of captures, k. The estimate then rests on an arbitrary level of capture. Add a column k unless you mean that.");
        }
        // A model with interactions can span the first capture too, and rightly extends it to the empty history.
        boolean behaviour = !(model.data() instanceof Frequencies)
                && schema.occasions() > 2
                && spanned.test(BehaviourFamily.MISSES_BEFORE_FIRST)
                && !spanned.test(Term.caughtOn("", 1, 2));
        return behaviour
                ? List.of(
                        "The design has Mb's column for the first capture, but not Mb's estimator. Its estimate is the number seen plus the fitted count of the empty history, which is wrong for a model of behaviour. Fit Mb or Mbh by name.")
                : List.of();
    }
}
