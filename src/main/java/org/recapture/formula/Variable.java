package org.recapture.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.stats.Vectors;

/** What a formula multiplies into terms: a name, or a function of names. It prints as a formula writes it. */
public sealed interface Variable {
    /** The different names that it reads. */
    List<String> names();

    /** The same function of other names. */
    Variable renamed(UnaryOperator<String> name);

    /** Its value in each row of the named columns. A gap stays a gap. The result's name starts the names of its columns. */
    Covariate evaluate(Function<String, Covariate> columns);

    /** A number or a factor, as it is. */
    record Plain(String name) implements Variable {
        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public Variable renamed(UnaryOperator<String> other) {
            return new Plain(other.apply(name));
        }

        @Override
        public Covariate evaluate(Function<String, Covariate> columns) {
            return columns.apply(name);
        }

        @Override
        public String toString() {
            return Formula.quoted(name);
        }
    }

    /** {@code factor(zone)}: each different number is a level. */
    record Factor(String name) implements Variable {
        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public Variable renamed(UnaryOperator<String> other) {
            return new Factor(other.apply(name));
        }

        @Override
        public Covariate evaluate(Function<String, Covariate> columns) {
            return columns.apply(name).asFactor();
        }

        @Override
        public String toString() {
            return "factor(" + Formula.quoted(name) + ")";
        }
    }

    /** {@code log(weight)}. */
    record Log(String name) implements Variable {
        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public Variable renamed(UnaryOperator<String> other) {
            return new Log(other.apply(name));
        }

        @Override
        public Covariate evaluate(Function<String, Covariate> columns) {
            Covariate column = numeric(columns.apply(name), "has no log");
            return Covariate.numeric(
                    "log(" + column.name() + ")", Vectors.of(column.size(), row -> log(column.value(row))));
        }

        private double log(double value) {
            if (value <= 0) {
                throw new InvalidInputException("The covariate " + Words.quote(name) + " has the value "
                        + Words.number(value) + ", which has no log. Name it alone, or correct the value.");
            }
            return Math.log(value);
        }

        @Override
        public String toString() {
            return "log(" + Formula.quoted(name) + ")";
        }
    }

    /** {@code cut(age, 15, 45)}: the levels {@code under 15}, {@code 15 to under 45} and {@code 45 and over}. */
    record Cut(String name, List<Double> breaks) implements Variable {
        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public Variable renamed(UnaryOperator<String> other) {
            return new Cut(other.apply(name), breaks);
        }

        @Override
        public Covariate evaluate(Function<String, Covariate> columns) {
            Covariate column = numeric(columns.apply(name), "cannot be cut");
            return new Covariate(
                    column.name(), Vectors.of(column.size(), row -> level(column.value(row))), levels(), true);
        }

        /** The place of a number's band; NaN for a gap. */
        public double level(double value) {
            int passed = 0;
            while (passed < breaks.size() && value >= breaks.get(passed)) {
                passed++;
            }
            return Double.isNaN(value) ? Double.NaN : passed;
        }

        public List<String> levels() {
            List<String> ends = writtenBreaks();
            List<String> levels = new ArrayList<>(List.of("under " + ends.get(0)));
            for (int i = 1; i < ends.size(); i++) {
                levels.add(ends.get(i - 1) + " to under " + ends.get(i));
            }
            levels.add(ends.get(ends.size() - 1) + " and over");
            return levels;
        }

        private List<String> writtenBreaks() {
            return breaks.stream().map(Covariate::labelOf).toList();
        }

        @Override
        public String toString() {
            return "cut(" + Formula.quoted(name) + ", " + String.join(", ", writtenBreaks()) + ")";
        }
    }

    /** {@code I(weight^2)}: arithmetic on any number of names. */
    final class Arithmetic implements Variable {
        private final String text;
        private final Expression expression;

        Arithmetic(String text, Expression expression) {
            this.text = text;
            this.expression = expression;
        }

        @Override
        public List<String> names() {
            return expression.names().distinct().toList();
        }

        @Override
        public Variable renamed(UnaryOperator<String> other) {
            return new Arithmetic(text, expression.replacing(name -> new Expression.Name(other.apply(name))));
        }

        /** What is left of it once some of its names take their values in one row, such as an occasion's. */
        public Variable given(Map<String, Covariate> known, int row) {
            return new Arithmetic(text, expression.replacing(name -> {
                Covariate column = known.get(name);
                if (column == null) {
                    return new Expression.Name(name);
                }
                return column.isNumeric()
                        ? new Expression.Constant(column.value(row))
                        : new Expression.Level(column.label(row));
            }));
        }

        @Override
        public Covariate evaluate(Function<String, Covariate> columns) {
            List<Covariate> read = names().stream().map(columns).toList();
            double[] values = Vectors.of(read.get(0).size(), expression.over(columns));
            for (int row = 0; row < values.length; row++) {
                if (!(Math.abs(values[row]) <= Covariate.LARGEST)) {
                    requireGap(read, row);
                }
            }
            return Covariate.numeric(text, values);
        }

        private void requireGap(List<Covariate> read, int row) {
            if (read.stream().noneMatch(column -> Double.isNaN(column.value(row)))) {
                List<String> values = read.stream()
                        .map(column -> column.name() + " = " + column.label(row))
                        .toList();
                throw new InvalidInputException(text + " has no finite value where " + Words.and(values)
                        + ". Change the arithmetic, or correct the value.");
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Arithmetic arithmetic && expression.equals(arithmetic.expression);
        }

        @Override
        public int hashCode() {
            return expression.hashCode();
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static Covariate numeric(Covariate column, String consequence) {
        if (!column.isNumeric()) {
            throw new InvalidInputException("The variable " + Words.quote(column.name())
                    + " is a factor and not numeric, so it " + consequence + ". Name it alone.");
        }
        return column;
    }
}
