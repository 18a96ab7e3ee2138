package org.recapture.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.recapture.InvalidInputException;
import org.recapture.stats.Distributions;

/** The options and other words of one command. */
final class Arguments {
    private final Map<String, List<Object>> given;
    private final List<String> words;

    Arguments(Map<String, List<Object>> given, List<String> words) {
        this.given = given;
        this.words = words;
    }

    /** What is not an option: the files, after any name of a test or study. */
    List<String> words() {
        return words;
    }

    Arguments withoutFirstWord() {
        return new Arguments(given, words.subList(1, words.size()));
    }

    boolean has(Option<?> option) {
        return given.containsKey(option.name());
    }

    @SuppressWarnings("unchecked") // The option's own parser made the values.
    <T> List<T> all(Option<T> option) {
        return (List<T>) given.getOrDefault(option.name(), List.of());
    }

    <T> Optional<T> get(Option<T> option) {
        List<T> values = all(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    <T> T require(Option<T> option) {
        return get(option)
                .orElseThrow(() -> new InvalidInputException(
                        "Give " + option.name() + " " + option.label() + ". " + option.help()));
    }

    /** The target after a {@code with} method, if the option was given. */
    <T, V> T apply(T target, Option<V> option, BiFunction<T, V, T> with) {
        Optional<V> value = get(option);
        return value.isPresent() ? with.apply(target, value.get()) : target;
    }

    /** Refuses options that would have no effect, so that none is silently ignored. */
    void refuse(String reason, List<? extends Option<?>> options) {
        for (Option<?> option : options) {
            if (has(option)) {
                throw new InvalidInputException(option.name() + " " + reason + ". Leave it out.");
            }
        }
    }

    double level() {
        return Distributions.checkLevel(get(Output.LEVEL).orElse(0.95));
    }
}
