package org.recapture.design;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/**
 * Parses R's formula operators into terms, each a set of variables. From the tightest: {@code ^}, {@code :},
 * {@code *}, then {@code +} and {@code -}. A dot is every occasion, and backticks quote a name.
 */
@Internal
public final class Formula {
    private static final int LONGEST = 20_000;
    private static final int DEEPEST = 50;
    private static final int MOST_PRODUCTS = 5_000_000;

    private final String text;
    private final Vocabulary vocabulary;
    private boolean intercept = true;
    private int position;
    private int depth;
    private long products;

    /** A name in a formula, with the function around it: {@code log}, {@code factor} or none. */
    public record Variable(String function, String name) {
        @Override
        public String toString() {
            return function.isEmpty() ? quoted(name) : function + "(" + quoted(name) + ")";
        }
    }

    /**
     * What a formula may name.
     *
     * @param number gives each variable its number, or refuses it
     * @param occasions the variables 1 to this are what a dot stands for
     */
    public record Vocabulary(ToIntFunction<Variable> number, int occasions, boolean needsIntercept, String example) {}

    /** The terms as they were written, without the intercept. */
    public record Parsed(Set<BitSet> terms, boolean intercept) {}

    private Formula(String text, Vocabulary vocabulary) {
        this.text = text;
        this.vocabulary = vocabulary;
    }

    /** A formula of occasions alone. */
    public static Set<BitSet> parse(String text, List<String> names) {
        return parse(
                        text,
                        new Vocabulary(
                                variable -> Interactions.occasion(variable.name, names),
                                names.size(),
                                true,
                                "~ (c1+c2+c3)^2 + c1:c4"))
                .terms;
    }

    /** The different variables of a formula, in the order written. */
    public static List<Variable> variables(String text, String example) {
        Set<Variable> found = new LinkedHashSet<>();
        parse(
                text,
                new Vocabulary(
                        variable -> {
                            found.add(variable);
                            return 1;
                        },
                        1,
                        false,
                        example));
        return List.copyOf(found);
    }

    public static Parsed parse(String text, Vocabulary vocabulary) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException("The formula has " + text.length() + " characters, and the limit is "
                    + LONGEST + ". Shorten it with . and ^.");
        }
        Formula parser = new Formula(text, vocabulary);
        parser.take('~');
        Set<BitSet> sets = parser.sum();
        if (parser.peek() != -1) {
            throw parser.error("expected one of + - : * ^");
        }
        sets.remove(new BitSet());
        return new Parsed(sets, parser.intercept);
    }

    private Set<BitSet> sum() {
        Set<BitSet> sets = peek() == '-' ? new LinkedHashSet<>() : crossing();
        while (peek() == '+' || peek() == '-') {
            boolean adding = text.charAt(position++) == '+';
            Set<BitSet> operand = crossing();
            if (adding) {
                sets.addAll(operand);
                limited(sets);
            } else if (operand.contains(new BitSet())) {
                removeIntercept();
                sets.removeAll(operand);
            } else {
                sets.removeAll(operand);
            }
        }
        return sets;
    }

    private Set<BitSet> crossing() {
        Set<BitSet> sets = interaction();
        while (take('*')) {
            Set<BitSet> operand = interaction();
            sets.addAll(products(sets, operand));
            sets.addAll(operand);
        }
        return limited(sets);
    }

    private Set<BitSet> interaction() {
        Set<BitSet> sets = power();
        while (take(':')) {
            sets = products(sets, power());
        }
        return sets;
    }

    private Set<BitSet> power() {
        Set<BitSet> base = atom();
        if (!take('^')) {
            return base;
        }
        String word = word();
        if (!word.matches("[1-9]\\d{0,3}")) {
            throw error("expected a whole number from 1 after ^");
        }
        Set<BitSet> sets = base;
        for (int order = Math.min(Integer.parseInt(word), base.size()); order > 1; order--) {
            sets = products(sets, base);
        }
        return sets;
    }

    private Set<BitSet> atom() {
        if (take('(')) {
            if (++depth > DEEPEST) {
                throw error("brackets are nested more than " + DEEPEST + " deep");
            }
            Set<BitSet> sets = sum();
            if (!take(')')) {
                throw error("expected )");
            }
            depth--;
            return sets;
        }
        if (peek() == '`') {
            return variable("", name());
        }
        String word = word();
        if (Set.of("log", "factor").contains(word) && take('(')) {
            Set<BitSet> call = variable(word, name());
            if (!take(')')) {
                throw error("expected )");
            }
            return call;
        }
        if (word.equals("0")) {
            removeIntercept();
        }
        return switch (word) {
            case "0", "1" -> new LinkedHashSet<>(List.of(new BitSet()));
            case "." -> {
                if (vocabulary.occasions == 0) {
                    throw error("a dot has no meaning here");
                }
                yield IntStream.rangeClosed(1, vocabulary.occasions)
                        .mapToObj(Interactions::single)
                        .collect(Collectors.toCollection(LinkedHashSet::new));
            }
            default -> variable("", word);
        };
    }

    private void removeIntercept() {
        if (vocabulary.needsIntercept) {
            throw error("the intercept cannot be removed, because it carries the unseen count");
        }
        intercept = false;
    }

    private Set<BitSet> variable(String function, String name) {
        if (name.isEmpty()) {
            throw error("expected a name");
        }
        return new LinkedHashSet<>(
                List.of(Interactions.single(vocabulary.number.applyAsInt(new Variable(function, name)))));
    }

    private String name() {
        if (!take('`')) {
            return word();
        }
        int start = position;
        int end = text.indexOf('`', start);
        if (end < 0) {
            throw error("the backtick is not closed");
        }
        position = end + 1;
        return text.substring(start, end);
    }

    /** A name as a formula must write it. */
    public static String quoted(String name) {
        return name.matches("\\p{L}[\\p{L}\\p{N}._]*") ? name : "`" + name + "`";
    }

    private Set<BitSet> products(Set<BitSet> left, Set<BitSet> right) {
        products += (long) left.size() * right.size();
        if (products > MOST_PRODUCTS) {
            throw Schema.tooManyTerms();
        }
        Set<BitSet> sets = new LinkedHashSet<>();
        for (BitSet a : left) {
            for (BitSet b : right) {
                BitSet union = (BitSet) a.clone();
                union.or(b);
                sets.add(union);
            }
            limited(sets);
        }
        return sets;
    }

    private static Set<BitSet> limited(Set<BitSet> sets) {
        if (sets.size() > Schema.MOST_TERMS) {
            throw Schema.tooManyTerms();
        }
        return sets;
    }

    private String word() {
        skipSpaces();
        int start = position;
        while (position < text.length()
                && (Character.isLetterOrDigit(text.charAt(position)) || "._".indexOf(text.charAt(position)) >= 0)) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private int peek() {
        skipSpaces();
        return position < text.length() ? text.charAt(position) : -1;
    }

    private void skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private InvalidInputException error(String fault) {
        String place = position < text.length()
                ? "at character " + (position + 1) + ", " + Words.quote(text.substring(position))
                : "at its end";
        return new InvalidInputException("The formula " + Words.quote(text) + " does not parse " + place + ": " + fault
                + ". An example is " + vocabulary.example + ".");
    }
}
