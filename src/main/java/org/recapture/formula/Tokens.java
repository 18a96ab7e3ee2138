package org.recapture.formula;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** The text of a formula, read from left to right. Backticks quote a name. */
final class Tokens {
    private static final int LONGEST = 20_000;
    private static final int DEEPEST = 50;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String text;
    private final String subject;
    private final String example;
    private int position;
    private int depth;

    /** An error calls the text by its subject, such as "formula", and ends with the example. */
    Tokens(String text, String subject, String example) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException("The " + subject + " has " + text.length()
                    + " characters, and the limit is " + LONGEST + ". Shorten it with . and ^.");
        }
        this.text = text;
        this.subject = subject;
        this.example = example;
    }

    /** The place of the next token. */
    int position() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    String readSince(int start) {
        return text.substring(start, position).strip();
    }

    boolean isNext(String symbol) {
        return text.startsWith(symbol, position());
    }

    boolean take(String symbol) {
        boolean found = isNext(symbol);
        if (found) {
            position += symbol.length();
        }
        return found;
    }

    /** Takes the first of the symbols that comes next. */
    Optional<String> takeAny(String... symbols) {
        return Arrays.stream(symbols).filter(this::take).findFirst();
    }

    void expect(String symbol, String wanted) {
        if (!take(symbol)) {
            throw error("expected " + wanted);
        }
    }

    void expectEnd(String wanted) {
        if (position() < text.length()) {
            throw error("expected " + wanted);
        }
    }

    /** A run of letters, digits, dots and underscores, which may be empty. */
    String word() {
        int start = position();
        while (position < text.length() && isInWord(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    private static boolean isInWord(char character) {
        return Character.isLetterOrDigit(character) || character == '.' || character == '_';
    }

    /** A word, or any text in backticks. */
    String name() {
        String name = isNext("`") ? quoted() : word();
        if (name.isEmpty()) {
            throw error("expected a name");
        }
        return name;
    }

    /** The text between the next character and its next repeat. */
    String quoted() {
        char quote = text.charAt(position());
        int start = ++position;
        int end = text.indexOf(quote, start);
        if (end < 0) {
            throw error(quote == '`' ? "the backtick is not closed" : "the quote is not closed");
        }
        position = end + 1;
        return text.substring(start, end);
    }

    OptionalDouble number() {
        Matcher digits = NUMBER.matcher(text).region(position(), text.length());
        if (!digits.lookingAt()) {
            return OptionalDouble.empty();
        }
        position = digits.end();
        return OptionalDouble.of(Double.parseDouble(digits.group()));
    }

    /** Reads a part that lies inside another. The limit on depth keeps a parser's recursion within its stack. */
    <T> T nested(Supplier<T> part) {
        if (++depth > DEEPEST) {
            throw error("its parts are nested more than " + DEEPEST + " deep");
        }
        T read = part.get();
        depth--;
        return read;
    }

    InvalidInputException error(String fault) {
        String place = position < text.length()
                ? "at character " + (position + 1) + ", " + Words.quote(text.substring(position))
                : "at its end";
        return new InvalidInputException("The " + subject + " " + Words.quote(text) + " does not parse " + place + ": "
                + fault + ". An example is " + example + ".");
    }
}
