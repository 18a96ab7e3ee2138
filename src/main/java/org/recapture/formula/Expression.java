package org.recapture.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;

/** The arithmetic inside {@code I(...)} and {@code h(...)}. True is 1 and false is 0. What uses a missing value is missing. */
sealed interface Expression {
    /** The value in each row of the named columns. */
    IntToDoubleFunction over(Function<String, Covariate> columns);

    /** The names that it reads. */
    default Stream<String> names() {
        return Stream.empty();
    }

    /** The same with other expressions in the place of its names. */
    default Expression replacing(Function<String, Expression> byName) {
        return this;
    }

    /** A number as written. */
    record Constant(double value) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            return row -> value;
        }
    }

    /** A level in quotes, which has a value only in a {@link SameLevel}. */
    record Level(String label) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            throw new InvalidInputException("The text " + Words.quote(label)
                    + " is not a number. Compare a covariate with it, as in I(sex == \"F\").");
        }
    }

    /** A column, or one of the formula's own words. */
    record Name(String name) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            Covariate column = columns.apply(name);
            if (!column.isNumeric()) {
                throw new InvalidInputException("The covariate " + Words.quote(name)
                        + " is a factor, so it takes no arithmetic. Name it alone, or pick a level, as in I("
                        + Formula.quoted(name) + " == \"" + column.levels().get(0) + "\").");
            }
            return column::value;
        }

        @Override
        public Stream<String> names() {
            return Stream.of(name);
        }

        @Override
        public Expression replacing(Function<String, Expression> byName) {
            return byName.apply(name);
        }
    }

    /** A function of one number. */
    record Unary(DoubleUnaryOperator function, Expression argument) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            IntToDoubleFunction inside = argument.over(columns);
            return row -> function.applyAsDouble(inside.applyAsDouble(row));
        }

        @Override
        public Stream<String> names() {
            return argument.names();
        }

        @Override
        public Expression replacing(Function<String, Expression> byName) {
            return new Unary(function, argument.replacing(byName));
        }
    }

    /** A function of two numbers. */
    record Binary(DoubleBinaryOperator function, Expression left, Expression right) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            IntToDoubleFunction first = left.over(columns);
            IntToDoubleFunction second = right.over(columns);
            return row -> {
                double one = first.applyAsDouble(row);
                double other = second.applyAsDouble(row);
                return Double.isNaN(one) || Double.isNaN(other) ? Double.NaN : function.applyAsDouble(one, other);
            };
        }

        @Override
        public Stream<String> names() {
            return Stream.concat(left.names(), right.names());
        }

        @Override
        public Expression replacing(Function<String, Expression> byName) {
            return new Binary(function, left.replacing(byName), right.replacing(byName));
        }
    }

    /** Whether a covariate has a level. */
    record SameLevel(Expression subject, String label) implements Expression {
        @Override
        public IntToDoubleFunction over(Function<String, Covariate> columns) {
            if (subject instanceof Level known) {
                return row -> known.label.equals(label) ? 1 : 0;
            }
            if (!(subject instanceof Name named) || columns.apply(named.name).isNumeric()) {
                throw new InvalidInputException("A number is compared with the text " + Words.quote(label)
                        + ". Write a number without quotes.");
            }
            Covariate factor = columns.apply(named.name);
            String level = Words.composed(label);
            Coding.requireLevel(factor, level);
            int place = factor.levels().indexOf(level);
            return row -> {
                double value = factor.value(row);
                if (Double.isNaN(value)) {
                    return Double.NaN;
                }
                return value == place ? 1 : 0;
            };
        }

        @Override
        public Stream<String> names() {
            return subject.names();
        }

        @Override
        public Expression replacing(Function<String, Expression> byName) {
            return new SameLevel(subject.replacing(byName), label);
        }
    }
}
