package org.recapture.design;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** Parses {@code h(...)}, a user's heterogeneity as arithmetic on k, the number of captures. */
final class CountFunction {
    private static final Pattern TOKEN = Pattern.compile("\\d+\\.?\\d*|\\.\\d+|[a-z]+|\\S");
    private static final int LONGEST = 400;
    private static final Map<String, DoubleUnaryOperator> UNARY =
            Map.of("h", x -> x, "log", Math::log, "exp", Math::exp, "sqrt", Math::sqrt, "abs", Math::abs);
    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of(
            "+",
            Double::sum,
            "-",
            (a, b) -> a - b,
            "*",
            (a, b) -> a * b,
            "/",
            (a, b) -> a / b,
            "^",
            Math::pow,
            "min",
            Math::min,
            "max",
            Math::max);

    private final String text;
    private final Deque<String> tokens;

    private CountFunction(String text) {
        this.text = text;
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
    }

    static IntToDoubleFunction parse(String text) {
        CountFunction parser = new CountFunction(text);
        if (text.length() > LONGEST) {
            throw parser.error("at most " + LONGEST + " characters");
        }
        IntToDoubleFunction function = parser.atom();
        if (!parser.tokens.isEmpty()) {
            throw parser.error("nothing more");
        }
        return function;
    }

    private IntToDoubleFunction sum() {
        return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
    }

    private IntToDoubleFunction chain(Set<String> operators, Supplier<IntToDoubleFunction> operand) {
        IntToDoubleFunction function = operand.get();
        while (!tokens.isEmpty() && operators.contains(tokens.getFirst())) {
            function = combined(tokens.removeFirst(), function, operand.get());
        }
        return function;
    }

    private IntToDoubleFunction signed() {
        if (take("-")) {
            return combined("-", k -> 0, signed());
        }
        IntToDoubleFunction base = atom();
        return take("^") ? combined("^", base, signed()) : base;
    }

    private IntToDoubleFunction atom() {
        String token = Objects.requireNonNullElse(tokens.peekFirst(), "");
        if (take("k")) {
            return k -> k;
        }
        if (token.matches("\\.?\\d.*")) {
            double number = Double.parseDouble(tokens.removeFirst());
            return k -> number;
        }
        boolean ofTwo = take("min") || take("max");
        DoubleUnaryOperator outer = UNARY.containsKey(token) ? UNARY.get(tokens.removeFirst()) : null;
        expect(
                "(",
                ofTwo || outer != null ? "(" : "k, a number, a bracket, or one of log, exp, sqrt, abs, min and max");
        IntToDoubleFunction first = sum();
        if (ofTwo) {
            expect(",", "a comma");
        }
        IntToDoubleFunction inside = ofTwo ? combined(token, first, sum()) : first;
        expect(")", "an operator or )");
        return outer == null ? inside : k -> outer.applyAsDouble(inside.applyAsDouble(k));
    }

    private static IntToDoubleFunction combined(String operator, IntToDoubleFunction left, IntToDoubleFunction right) {
        DoubleBinaryOperator operation = Objects.requireNonNull(BINARY.get(operator));
        return k -> operation.applyAsDouble(left.applyAsDouble(k), right.applyAsDouble(k));
    }

    private boolean take(String token) {
        return token.equals(tokens.peekFirst()) && tokens.remove(token);
    }

    private void expect(String token, String wanted) {
        if (!take(token)) {
            throw error(wanted);
        }
    }

    private InvalidInputException error(String wanted) {
        return new InvalidInputException("The heterogeneity " + Words.quote(text) + " does not parse "
                + (tokens.isEmpty() ? "at its end" : "at " + Words.quote(tokens.getFirst())) + ": expected " + wanted
                + ". An example is h(k^3 / 6).");
    }
}
