package org.recapture.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.recapture.InvalidInputException;
import org.recapture.stats.Distributions;

/**
 * The options and other words of one command. An option counts as followed only once the command has asked for it, and
 * {@link #unfollowed} names the rest. So a command cannot accept an option and ignore it in silence.
 */
final class Arguments {
    private final Map<String, List<Object>> given;
    private final List<String> words;

    private final Set<String> followed;

    Arguments(Map<String, List<Object>> given, List<String> words) {
        this(given, words, ConcurrentHashMap.newKeySet());
    }

    private Arguments(Map<String, List<Object>> given, List<String> words, Set<String> followed) {
        this.followed = followed;
        this.given = given;
        this.words = words;
    }

    /** What is not an option: the files, after any name of a test or study. */
    List<String> words() {
        return words;
    }

    Arguments withoutFirstWord() {
        return new Arguments(given, words.subList(1, words.size()), followed);
    }

    boolean has(Option<?> option) {
        follow(option);
        return given.containsKey(option.name());
    }

    /** The same options, for a look that does not count as following them. Their effect then has to be vouched for with {@link #follow}. */
    Arguments peek() {
        return new Arguments(given, words);
    }

    /** Says that an option has had its effect. */
    void follow(Option<?> option) {
        followed.add(option.name());
    }

    /** A warning for each of a command's options that was given and not followed. */
    List<String> unfollowed(List<Option<?>> options) {
        List<String> warnings = new ArrayList<>();
        for (Option<?> option : options) {
            if (given.containsKey(option.name()) && !followed.contains(option.name())) {
                warnings.add(option.name() + " changed nothing, because " + option.whyUnused() + ".");
            }
        }
        return warnings;
    }

    @SuppressWarnings("unchecked") // The option's own parser made the values.
    <T> List<T> all(Option<T> option) {
        follow(option);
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
            if (given.containsKey(option.name())) {
                throw new InvalidInputException(option.name() + " " + reason + ". Leave it out.");
            }
        }
    }

    double level() {
        return Distributions.checkLevel(get(Output.LEVEL).orElse(0.95));
    }
}
