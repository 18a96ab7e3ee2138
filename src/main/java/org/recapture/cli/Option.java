package org.recapture.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.formula.Variables;

/**
 * A command-line option and the way to read its value. Options are plain objects and not annotations, because
 * reflecting on annotations would double the start-up time.
 *
 * @param label what its value looks like; empty for a flag
 * @param whyUnused the reason to give if a run accepts it and does not follow it
 */
record Option<T>(
        String name, String label, String help, Function<String, T> parser, boolean repeatable, String whyUnused) {
    Option(String name, String label, String help, Function<String, T> parser, boolean repeatable) {
        this(name, label, help, parser, repeatable, "this analysis does not use it");
    }

    static Option<Boolean> flag(String name, String help) {
        return new Option<>(name, "", help, text -> true, false);
    }

    static Option<String> text(String name, String label, String help) {
        return new Option<>(name, label, help, text -> text, false);
    }

    static Option<Path> path(String name, String label, String help) {
        return new Option<>(name, label, help, Option::toPath, false);
    }

    static Option<Double> number(String name, String label, String help) {
        return new Option<>(name, label, help, text -> toNumber(name, text), false);
    }

    static Option<Integer> whole(String name, String label, String help) {
        return new Option<>(name, label, help, text -> toWhole(name, text), false);
    }

    static Option<String[]> texts(String name, String label, String help) {
        return new Option<>(name, label, help, Option::split, false);
    }

    /** A list of columns, or of functions of them such as {@code cut(age, 15, 30)}. */
    static Option<String[]> variables(String name, String help) {
        return new Option<>(name, "A,B,...", help, text -> Variables.split(text).toArray(String[]::new), false);
    }

    static Option<double[]> numbers(String name, String label, String help) {
        return new Option<>(name, label, help, text -> toNumbers(name, text), false);
    }

    static Option<int[]> wholes(String name, String label, String help) {
        return new Option<>(
                name,
                label,
                help,
                text -> Arrays.stream(split(text))
                        .mapToInt(part -> toWhole(name, part))
                        .toArray(),
                false);
    }

    /** One of some values, each written as its string in any letter case. */
    static <T> Option<T> choice(String name, List<T> values, String help) {
        List<String> words = new ArrayList<>();
        for (T value : values) {
            words.add(value.toString().toLowerCase(Locale.ROOT));
        }
        return new Option<>(name, String.join("|", words), help, text -> values.get(indexOf(name, text, words)), false);
    }

    static int indexOf(String name, String text, List<String> words) {
        int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InvalidInputException(name + " cannot be " + Words.quote(text) + "."
                    + Words.didYouMean(text, words) + " Choose from " + String.join(", ", words) + ".");
        }
        return index;
    }

    Option<T> repeated() {
        return new Option<>(name, label, help, parser, true, whyUnused);
    }

    Option<T> unusedIf(String reason) {
        return new Option<>(name, label, help, parser, repeatable, reason);
    }

    static String[] split(String text) {
        return Arrays.stream(text.split(",", -1)).map(String::strip).toArray(String[]::new);
    }

    static Path toPath(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(
                    Words.quote(text) + " is not a usable file name. Rename the file, or run with a UTF-8 locale.",
                    invalid);
        }
    }

    static double toNumber(String name, String text) {
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new InvalidInputException(name + " has " + Words.quote(text)
                    + ", which is not a number. Write it with a decimal point, as in 0.5.");
        }
        return Double.parseDouble(text);
    }

    static double[] toNumbers(String name, String text) {
        return Arrays.stream(split(text))
                .mapToDouble(part -> toNumber(name, part))
                .toArray();
    }

    static int toWhole(String name, String text) {
        if (!text.matches("[-+]?\\d{1,9}")) {
            throw new InvalidInputException(
                    name + " has " + Words.quote(text) + ". Give a whole number of at most nine digits.");
        }
        return Integer.parseInt(text);
    }

    /** The two sides of a value such as {@code weight=20}. */
    static String[] sides(String name, String text, String example) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new InvalidInputException(name + " has " + Words.quote(text) + ". Write it like " + example + ".");
        }
        return new String[] {sides[0].strip(), sides[1].strip()};
    }
}
