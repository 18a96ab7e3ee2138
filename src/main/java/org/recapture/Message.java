package org.recapture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Words for the user, which hold the settings that they name so that each front can spell those in its own way.
 * Immutable.
 *
 * <pre>{@code
 * Message.of("If it holds counts, use ", Setting.COUNT.with("size"), ".")
 * }</pre>
 *
 * <p>Join messages with {@link #of}. Joining them with {@code +} makes a string, which is in Java's spelling for good.
 */
@Internal
public final class Message {
    /** The message with no words. */
    public static final Message EMPTY = new Message(List.of());

    private sealed interface Part {}

    private record Text(String words) implements Part {}

    private record Named(Setting setting, List<Object> values) implements Part {}

    private final List<Part> parts;

    private Message(List<Part> parts) {
        this.parts = parts;
    }

    /** Joins settings, other messages and text. Anything else, such as a number, is taken as text. */
    public static Message of(Object... pieces) {
        List<Part> parts = new ArrayList<>();
        for (Object piece : pieces) {
            if (piece instanceof Message message) {
                parts.addAll(message.parts);
            } else if (piece instanceof Setting setting) {
                parts.add(new Named(setting, List.of()));
            } else {
                parts.add(new Text(String.valueOf(piece)));
            }
        }
        return new Message(parts);
    }

    /** The messages with a separator between them. */
    public static Message join(String separator, List<Message> messages) {
        return messages.stream()
                .reduce((joined, next) -> of(joined, separator, next))
                .orElse(EMPTY);
    }

    static Message naming(Setting setting, List<Object> values) {
        List<Object> safe = new ArrayList<>();
        for (Object value : values) {
            safe.add(value instanceof String text ? Words.printable(text) : value);
        }
        return new Message(List.of(new Named(setting, List.copyOf(safe))));
    }

    /** Whether this message has every part of another, such as a setting with the same values. */
    public boolean contains(Message other) {
        return parts.containsAll(other.parts);
    }

    public boolean isEmpty() {
        return toString().isEmpty();
    }

    /** The text as it is, and each setting as the front spells it from the setting and its values, if any. */
    public String spell(BiFunction<Setting, List<Object>, String> spelling) {
        StringBuilder words = new StringBuilder();
        for (Part part : parts) {
            if (part instanceof Named named) {
                words.append(spelling.apply(named.setting, named.values));
            } else if (part instanceof Text text) {
                words.append(text.words);
            }
        }
        return words.toString();
    }

    /** The message as a Java programmer reads it. */
    @Override
    public String toString() {
        return spell(Message::javaCall);
    }

    private static String javaCall(Setting setting, List<Object> values) {
        if (values.isEmpty()) {
            return setting.call();
        }
        String arguments = values.stream().map(Message::javaValue).collect(Collectors.joining(", "));
        return setting.call().replace("...", arguments);
    }

    private static String javaValue(Object value) {
        return value instanceof String text ? '"' + text.replace('"', '\'') + '"' : value.toString();
    }

    /** Messages are equal if they read the same. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message && toString().equals(message.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
