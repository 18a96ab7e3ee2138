package org.recapture.design;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/**
 * Parses R's formula operators over the occasions into sets of occasions. From the tightest: {@code ^}, {@code :},
 * {@code *}, then {@code +} and {@code -}. A dot is every occasion, and backticks quote a name.
 */
@Internal
public final class Formula {
    private static final int LONGEST = 20_000;
    private static final int DEEPEST = 50;
    private static final int MOST_PRODUCTS = 5_000_000;

    private final String text;
    private final List<String> names;
    private int position;
    private int depth;
    private long products;

    private Formula(String text, List<String> names) {
        this.text = text;
        this.names = names;
    }

    public static Set<BitSet> parse(String text, List<String> names) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException("The formula has " + text.length() + " characters, and the limit is "
                    + LONGEST + ". Shorten it with . and ^.");
        }
        Formula parser = new Formula(text, names);
        parser.take('~');
        Set<BitSet> sets = parser.sum();
        if (parser.peek() != -1) {
            throw parser.error("expected one of + - : * ^");
        }
        sets.remove(new BitSet());
        return sets;
    }

    private Set<BitSet> sum() {
        Set<BitSet> sets = peek() == '-' ? new HashSet<>() : crossing();
        while (peek() == '+' || peek() == '-') {
            boolean adding = text.charAt(position++) == '+';
            Set<BitSet> operand = crossing();
            if (adding) {
                sets.addAll(operand);
                limited(sets);
            } else if (operand.contains(new BitSet())) {
                throw error("the intercept cannot be removed, because it carries the unseen count");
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
        for (int order = Math.min(Integer.parseInt(word), names.size()); order > 1; order--) {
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
        if (take('`')) {
            int end = text.indexOf('`', position);
            if (end < 0) {
                throw error("the backtick is not closed");
            }
            String name = text.substring(position, end);
            position = end + 1;
            return new HashSet<>(Set.of(Interactions.single(Interactions.occasion(name, names))));
        }
        String word = word();
        return new HashSet<>(
                switch (word) {
                    case "" -> throw error("expected an occasion's name");
                    case "0" -> throw error("the intercept cannot be removed, because it carries the unseen count");
                    case "1" -> List.of(new BitSet());
                    case "." ->
                        IntStream.rangeClosed(1, names.size())
                                .mapToObj(Interactions::single)
                                .toList();
                    default -> List.of(Interactions.single(Interactions.occasion(word, names)));
                });
    }

    private Set<BitSet> products(Set<BitSet> left, Set<BitSet> right) {
        products += (long) left.size() * right.size();
        if (products > MOST_PRODUCTS) {
            throw Schema.tooManyTerms();
        }
        Set<BitSet> sets = new HashSet<>();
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
                + ". An example is ~ (c1+c2+c3)^2 + c1:c4.");
    }
}
