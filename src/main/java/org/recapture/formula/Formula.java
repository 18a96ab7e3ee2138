package org.recapture.formula;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;

/**
 * A parsed formula, whose names have no meaning yet. Its operators are R's. From the tightest: {@code ^}, {@code :},
 * {@code *}, then {@code +} and {@code -}. A dot is every occasion. Two are equal if they were written alike.
 */
public final class Formula {
    /** Enough for the longest open model with its trap terms. */
    public static final int MOST_TERMS = 1600;

    private static final Pattern PLAIN_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}._]*");

    private final String text;
    private final Node root;
    private final List<Variable> variables;

    /** A part of a formula, which stands for a set of terms. */
    sealed interface Node {}

    record Single(Variable variable) implements Node {}

    record Dot() implements Node {}

    /** 1 if it is present, and 0 if not. */
    record Intercept(boolean present) implements Node {}

    record Sum(List<Summand> summands) implements Node {}

    record Summand(Node node, boolean added) {}

    /** {@code a*b}: each operand and their products. */
    record Crossing(List<Node> operands) implements Node {}

    /** {@code a:b}: the products alone. */
    record Interaction(List<Node> operands) implements Node {}

    /** {@code (a + b)^2}: the base crossed with itself. */
    record Power(Node base, int order) implements Node {}

    Formula(String text, Node root, List<Variable> variables) {
        this.text = text;
        this.root = root;
        this.variables = variables;
    }

    /** Parses a text, with or without its tilde. An error ends with the example. */
    public static Formula parse(String text, String example) {
        return FormulaParser.parse(text.strip(), example);
    }

    /** The different variables, in the order written. */
    public List<Variable> variables() {
        return variables;
    }

    /** The different names that the variables read, in the order written. */
    public List<String> names() {
        return variables.stream()
                .flatMap(variable -> variable.names().stream())
                .distinct()
                .toList();
    }

    /** Gives each name its meaning, and multiplies the terms out. */
    public Terms resolve(Vocabulary vocabulary) {
        return new Expansion(this, vocabulary).of(root);
    }

    /** A name as a formula must write it. */
    public static String quoted(String name) {
        return PLAIN_NAME.matcher(name).matches() ? name : "`" + name + "`";
    }

    public static InvalidInputException tooManyTerms() {
        return new InvalidInputException(
                "The model has more than " + MOST_TERMS + " terms, which is the limit. Use fewer interactions.");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && text.equals(formula.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The text as it was written. */
    @Override
    public String toString() {
        return text;
    }
}
