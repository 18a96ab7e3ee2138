package org.recapture.closed;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Term;
import org.recapture.design.UserMatrix;
import org.recapture.stats.Vectors;

/** A user's own terms or matrix. */
record CustomFamily(String name, List<Term> own, List<String> warnings) implements Family {
    /** Separates a number of captures that is 0 from one that is not. */
    private static final double ROUNDING = 1e-6;

    /** With a name for each column, or none. A first column of ones is the intercept, which every model has anyway. */
    static CustomFamily ofMatrix(String name, List<String> names, double[][] rows) {
        int occasions = Integer.numberOfTrailingZeros(Integer.highestOneBit(rows.length + 1));
        int histories = 1 << occasions;
        if (occasions < 2 || rows.length > histories) {
            throw new InvalidInputException(
                    "The design has " + rows.length
                            + " rows. Give 2^t - 1 rows for t occasions, one for each history in the order of History.all(t), and perhaps a last for the empty history.");
        }
        int width = rows[0].length;
        Schema.requireDense(occasions, width + 1);
        requireRectangle(names, rows);
        int first = width > 1 && Arrays.stream(rows).allMatch(row -> row[0] == 1) ? 1 : 0;
        UserMatrix matrix = UserMatrix.of(
                IntStream.range(first, width)
                        .mapToObj(j -> names.isEmpty() ? "x" + (j + 1 - first) : names.get(j))
                        .toList(),
                occasions,
                IntStream.range(first, width)
                        .mapToObj(j -> Vectors.of(histories, i -> i < rows.length ? rows[i][j] : Double.NaN))
                        .toList());
        return new CustomFamily(name, matrix.terms(), matrix.warnings());
    }

    private static void requireRectangle(List<String> names, double[][] rows) {
        int width = rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new InvalidInputException("Row " + (i + 1) + " of the design has " + rows[i].length
                        + " values and row 1 has " + width + ". Give every row the same columns.");
            }
            if (!Arrays.stream(rows[i]).allMatch(Double::isFinite)) {
                throw new InvalidInputException("Row " + (i + 1) + " of the design is " + Arrays.toString(rows[i])
                        + ". Every value must be finite.");
            }
        }
        if (!names.isEmpty() && (names.size() != width || new HashSet<>(names).size() < width)) {
            throw new InvalidInputException("The design has " + width + " columns, and the names " + Words.list(names)
                    + ". Give each column a name of its own.");
        }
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
        return Stream.concat(warnings.stream(), doubt(model.schema(), model.data()).stream())
                .toList();
    }

    /** Why the fitted count of the empty history may be no estimate of the unseen. */
    private static Optional<String> doubt(Schema schema, CaptureData data) {
        Optional<double[]> ofCaptures = Spans.weights(schema, schema.captureCount(data), data);
        if (ofCaptures.isEmpty()) {
            return Optional.of(
                    "The design does not contain M0: no sum of its columns is the number of captures, k. The estimate then rests on an arbitrary level of capture. Add a column k unless you mean that.");
        }
        if (describesBehaviour(schema, data)) {
            return Optional.of(
                    "The design has Mb's column for the first capture, but not Mb's estimator. Its estimate is the number seen plus the fitted count of the empty history, which is wrong for a model of behaviour. Fit Mb or Mbh by name.");
        }
        History empty = History.empty(schema.occasions());
        if (Math.abs(Vectors.dot(ofCaptures.get(), schema.row(empty))) > ROUNDING) {
            return Optional.of(
                    "The design does not contain M0 at the empty history " + empty
                            + ": the sum of its columns that counts the captures is not 0 there, so the estimate is probably wrong. That row is zeros unless it is given. Give it in the columns' own coding.");
        }
        return Optional.empty();
    }

    /** A model with interactions can span the first capture too, and rightly extends it to the empty history. */
    private static boolean describesBehaviour(Schema schema, CaptureData data) {
        Predicate<Term> spanned = term -> Spans.spans(schema, List.of(term), data);
        return !(data instanceof Frequencies)
                && schema.occasions() > 2
                && spanned.test(BehaviourFamily.MISSES_BEFORE_FIRST)
                && !spanned.test(Term.caughtOn("", 1, 2));
    }
}
