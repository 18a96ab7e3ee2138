package org.recapture.io.layouts;

/** The readers' copy of the API's {@code Layout}, which they cannot use because the API's package calls them. */
public enum LayoutKind {
    HISTORIES,
    CH,
    INP,
    CAPTURES,
    FREQUENCIES,
    SUMMARY,
    CENSUS
}
