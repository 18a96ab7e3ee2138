package org.recapture;

/**
 * A result, a design or some data that {@link Reports} can write. Only the library's own types implement it.
 *
 * @since 0.2.0
 */
public interface Reportable {}
