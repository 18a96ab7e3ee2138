package org.recapture.io;

/** The layouts of a data file. One is named only where the reader cannot tell. */
public enum Layout {
    /** A column for each occasion, and a row for each unit or, with a count column, for each history. */
    HISTORIES,
    /** Each history as one string, such as 0110. */
    CH,
    /** MARK's input format. */
    INP,
    /** Each unit's number of captures. */
    CAPTURES,
    /** Numbers of captures, each with its number of units. */
    FREQUENCIES,
    /** The columns i, fi, ui, vi and ni. */
    SUMMARY,
    /** A row for each occasion, with the numbers caught, recaptured and released. */
    CENSUS
}
