package org.recapture.formula;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.recapture.Words;

/** Parses arithmetic with R's precedence. From the tightest: ^, a sign, * and /, + and -, comparisons, !, and, or. */
final class ExpressionParser {
    /** A longer chain of operators would be evaluated by too deep a recursion. */
    private static final int MOST_OPERATORS = 400;

    private static final DoubleUnaryOperator NOT = ExpressionParser::not;
    private static final Map<String, DoubleUnaryOperator> OF_ONE =
            Map.of("log", Math::log, "exp", Math::exp, "sqrt", Math::sqrt, "abs", Math::abs);

    private final Tokens tokens;
    private int operators;

    private ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Reads up to the bracket that closes the expression, and past it. */
    static Expression toClosingBracket(Tokens tokens) {
        return new ExpressionParser(tokens).closed();
    }

    private Expression closed() {
        Expression inside = tokens.nested(this::either);
        tokens.expect(")", "an operator or )");
        return inside;
    }

    private Expression either() {
        return chain(this::both, "|");
    }

    private Expression both() {
        return chain(this::negation, "&");
    }

    private Expression negation() {
        return tokens.take("!") ? new Expression.Unary(NOT, tokens.nested(this::negation)) : comparison();
    }

    /** Comparisons do not chain, since {@code 1 < x < 3} would not mean what it seems to. */
    private Expression comparison() {
        Expression left = sum();
        Optional<String> operator = tokens.takeAny("<=", ">=", "==", "!=", "<", ">");
        if (operator.isEmpty()) {
            return left;
        }
        Expression right = sum();
        boolean ofEquality = operator.get().equals("==") || operator.get().equals("!=");
        if (ofEquality && right instanceof Expression.Level level) {
            return ofLevel(operator.get(), left, level);
        }
        if (ofEquality && left instanceof Expression.Level level) {
            return ofLevel(operator.get(), right, level);
        }
        return combined(operator.get(), left, right);
    }

    private static Expression ofLevel(String operator, Expression subject, Expression.Level level) {
        Expression same = new Expression.SameLevel(subject, level.label());
        return operator.equals("==") ? same : new Expression.Unary(NOT, same);
    }

    private Expression sum() {
        return chain(this::product, "+", "-");
    }

    private Expression product() {
        return chain(this::signed, "*", "/");
    }

    private Expression chain(Supplier<Expression> operand, String... symbols) {
        Expression soFar = operand.get();
        Optional<String> operator = tokens.takeAny(symbols);
        while (operator.isPresent()) {
            soFar = combined(operator.get(), soFar, operand.get());
            operator = tokens.takeAny(symbols);
        }
        return soFar;
    }

    private Expression signed() {
        if (tokens.take("-")) {
            return new Expression.Unary(x -> -x, tokens.nested(this::signed));
        }
        Expression base = atom();
        return tokens.take("^") ? combined("^", base, tokens.nested(this::signed)) : base;
    }

    private Expression atom() {
        if (tokens.take("(")) {
            return closed();
        }
        if (tokens.isNext("\"") || tokens.isNext("'")) {
            return new Expression.Level(tokens.quoted());
        }
        OptionalDouble number = tokens.number();
        if (number.isPresent()) {
            return new Expression.Constant(number.getAsDouble());
        }
        String name = tokens.name();
        return tokens.take("(") ? call(name) : new Expression.Name(name);
    }

    private Expression call(String function) {
        if (function.equals("min") || function.equals("max")) {
            Expression first = tokens.nested(this::either);
            tokens.expect(",", "a comma");
            return combined(function, first, closed());
        }
        DoubleUnaryOperator known = OF_ONE.get(function);
        if (known == null) {
            throw tokens.error(Words.quote(function) + " is not one of log, exp, sqrt, abs, min and max");
        }
        return new Expression.Unary(known, closed());
    }

    private Expression combined(String operator, Expression left, Expression right) {
        if (++operators > MOST_OPERATORS) {
            throw tokens.error("it has more than " + MOST_OPERATORS + " operators");
        }
        return new Expression.Binary(operation(operator), left, right);
    }

    private static DoubleBinaryOperator operation(String operator) {
        return switch (operator) {
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^" -> Math::pow;
            case "min" -> Math::min;
            case "max" -> Math::max;
            case "<" -> (a, b) -> truth(a < b);
            case "<=" -> (a, b) -> truth(a <= b);
            case ">" -> (a, b) -> truth(a > b);
            case ">=" -> (a, b) -> truth(a >= b);
            case "==" -> (a, b) -> truth(a == b);
            case "!=" -> (a, b) -> truth(a != b);
            case "&" -> (a, b) -> truth(a != 0 && b != 0);
            case "|" -> (a, b) -> truth(a != 0 || b != 0);
            default -> throw new IllegalArgumentException(operator);
        };
    }

    private static double not(double value) {
        return Double.isNaN(value) ? value : truth(value == 0);
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
