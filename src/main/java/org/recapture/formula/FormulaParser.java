package org.recapture.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.recapture.Words;

/** Parses the operators and functions of a formula by recursive descent. */
final class FormulaParser {
    private static final Pattern ORDER = Pattern.compile("[1-9]\\d{0,3}");

    private final Tokens tokens;
    private final Set<Variable> variables = new LinkedHashSet<>();

    private FormulaParser(Tokens tokens) {
        this.tokens = tokens;
    }

    static Formula parse(String text, String example) {
        FormulaParser parser = new FormulaParser(new Tokens(text, "formula", example));
        parser.tokens.take("~");
        Formula.Node root = parser.sum();
        parser.tokens.expectEnd("one of + - : * ^; other arithmetic goes inside I(...)");
        return new Formula(text, root, List.copyOf(parser.variables));
    }

    private Formula.Node sum() {
        List<Formula.Summand> summands = new ArrayList<>();
        Optional<String> sign = Optional.of(tokens.take("-") ? "-" : "+");
        while (sign.isPresent()) {
            summands.add(new Formula.Summand(crossing(), sign.get().equals("+")));
            sign = tokens.takeAny("+", "-");
        }
        return new Formula.Sum(summands);
    }

    private Formula.Node crossing() {
        return chain("*", this::interaction, Formula.Crossing::new);
    }

    private Formula.Node interaction() {
        return chain(":", this::power, Formula.Interaction::new);
    }

    private Formula.Node chain(
            String operator, Supplier<Formula.Node> operand, Function<List<Formula.Node>, Formula.Node> joined) {
        List<Formula.Node> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (tokens.take(operator));
        return operands.size() == 1 ? operands.get(0) : joined.apply(operands);
    }

    private Formula.Node power() {
        Formula.Node base = atom();
        if (!tokens.take("^")) {
            return base;
        }
        String order = tokens.word();
        if (!ORDER.matcher(order).matches()) {
            throw tokens.error("expected a whole number from 1 after ^; the power of a number goes inside I(...)");
        }
        return new Formula.Power(base, Integer.parseInt(order));
    }

    private Formula.Node atom() {
        if (tokens.take("(")) {
            Formula.Node inside = tokens.nested(this::sum);
            tokens.expect(")", ")");
            return inside;
        }
        int start = tokens.position();
        if (tokens.isNext("`")) {
            return single(new Variable.Plain(tokens.name()));
        }
        String word = tokens.name();
        return switch (word) {
            case "0" -> new Formula.Intercept(false);
            case "1" -> new Formula.Intercept(true);
            case "." -> new Formula.Dot();
            default -> single(tokens.take("(") ? call(word, start) : new Variable.Plain(word));
        };
    }

    private Formula.Node single(Variable variable) {
        variables.add(variable);
        return new Formula.Single(variable);
    }

    private Variable call(String function, int start) {
        return switch (function) {
            case "I" -> arithmetic(start);
            case "cut" -> cut();
            case "log" -> new Variable.Log(onlyArgument());
            case "factor" -> new Variable.Factor(onlyArgument());
            default ->
                throw tokens.error(Words.quote(function)
                        + " is not one of the functions I, cut, log and factor; other arithmetic goes inside I(...)");
        };
    }

    private String onlyArgument() {
        String name = tokens.name();
        tokens.expect(")", "); arithmetic goes inside I(...)");
        return name;
    }

    private Variable arithmetic(int start) {
        Expression expression = ExpressionParser.toClosingBracket(tokens);
        if (expression.names().findAny().isEmpty()) {
            throw tokens.error("I(...) names no variable");
        }
        return new Variable.Arithmetic(tokens.readSince(start), expression);
    }

    private Variable cut() {
        String name = tokens.name();
        List<Double> breaks = new ArrayList<>();
        tokens.expect(",", "a comma and the breaks, as in cut(age, 15, 45)");
        do {
            double next = signedNumber();
            if (!breaks.isEmpty() && next <= breaks.get(breaks.size() - 1)) {
                throw tokens.error("the breaks of cut must increase");
            }
            breaks.add(next);
        } while (tokens.take(","));
        tokens.expect(")", "a comma or )");
        return new Variable.Cut(name, List.copyOf(breaks));
    }

    private double signedNumber() {
        int sign = tokens.take("-") ? -1 : 1;
        double size = tokens.number().orElse(Double.NaN);
        if (!Double.isFinite(size)) {
            throw tokens.error("expected a number, as in cut(age, 15, 45)");
        }
        return sign * size;
    }
}
