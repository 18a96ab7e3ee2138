package org.recapture;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;

/**
 * An immutable list of warnings. To a Java caller it is a list of strings, but it keeps each {@link Message}, so that
 * the command line can spell the settings in its own way.
 *
 * <p>{@code List.copyOf}, a stream or another list keeps only the strings. Copy and join with the methods here.
 */
@Internal
public final class Warnings extends AbstractList<String> {
    /** No warnings. */
    public static final Warnings NONE = new Warnings(List.of());

    private final List<Message> messages;
    private final Message subject;

    private Warnings(List<Message> messages) {
        this(messages, Message.EMPTY);
    }

    private Warnings(List<Message> messages, Message subject) {
        this.messages = List.copyOf(messages);
        this.subject = subject;
    }

    public static Warnings of(Message... messages) {
        return new Warnings(List.of(messages));
    }

    public static Warnings of(List<Message> messages) {
        return new Warnings(messages);
    }

    /** The same warnings, with their settings if the list has kept them. */
    public static Warnings copyOf(List<String> warnings) {
        if (warnings instanceof Warnings kept) {
            return kept;
        }
        List<Message> messages = new ArrayList<>();
        for (String warning : Require.noNulls(warnings, "warnings")) {
            messages.add(Message.of(warning));
        }
        return new Warnings(messages);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** These warnings and then some more. */
    public Warnings plus(List<String> more) {
        return builder().addAll(this).addAll(more).build();
    }

    /** Each warning with some words before it, such as the name of its model. */
    public Warnings prefixed(String prefix) {
        return of(messages.stream().map(message -> Message.of(prefix, message)).toList());
    }

    /** These warnings without their repeats. */
    public Warnings distinct() {
        return of(messages.stream().distinct().toList());
    }

    /** These warnings with a description of what they are about, which is not one of them. */
    public Warnings about(Message description) {
        return new Warnings(messages, description);
    }

    /** The description that was given to {@link #about}; empty if none was. */
    public Message subject() {
        return subject;
    }

    public List<Message> messages() {
        return messages;
    }

    @Override
    public String get(int index) {
        return messages.get(index).toString();
    }

    @Override
    public int size() {
        return messages.size();
    }

    /** Collects warnings in the order in which they arise. */
    @Internal
    public static final class Builder {
        private final List<Message> messages = new ArrayList<>();

        private Builder() {}

        public Builder add(String warning) {
            return add(Message.of(warning));
        }

        public Builder add(Message warning) {
            messages.add(warning);
            return this;
        }

        public Builder addAll(List<String> warnings) {
            messages.addAll(copyOf(warnings).messages);
            return this;
        }

        public Warnings build() {
            return new Warnings(messages);
        }
    }
}
