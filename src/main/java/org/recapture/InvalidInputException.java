package org.recapture;

/**
 * The one exception that the library throws for bad input: a file, a count, a model or an option. Its message is meant
 * for the user, and names the place, the value and the remedy.
 *
 * <p>Valid data that cannot support a model are not an error: the fit has a status and a warning instead.
 */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
