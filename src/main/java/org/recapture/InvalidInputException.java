package org.recapture;

import org.jspecify.annotations.Nullable;

/**
 * The one exception that the library throws for bad input: a file, a count, a model or an option. Its message is meant
 * for the user, and names the place, the value and the remedy.
 *
 * <p>Valid data that cannot support a model are not an error: the fit has a status and a warning instead.
 */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Null after deserialization, which keeps only the text. */
    private final transient @Nullable Message message;

    /** A refusal, whose message says what is wrong and what to do about it. */
    public InvalidInputException(String message) {
        super(message);
        this.message = Message.of(message);
    }

    /** A refusal that another failure led to, such as a file that could not be opened. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
        this.message = Message.of(message);
    }

    /** A refusal that names settings. */
    @Internal
    public InvalidInputException(Message message) {
        super(message.toString());
        this.message = message;
    }

    /** The message with the settings that it names. */
    @Internal
    public Message message() {
        return message == null ? Message.of(String.valueOf(getMessage())) : message;
    }

    /** This refusal with more words around it, such as the name of the file. */
    @Internal
    public InvalidInputException between(String before, String after) {
        return between(before, Message.of(after));
    }

    /** The same, where the words after it name settings. */
    @Internal
    public InvalidInputException between(String before, Message after) {
        InvalidInputException longer = new InvalidInputException(Message.of(before, message(), after));
        longer.initCause(this);
        return longer;
    }
}
