package org.recapture.io.layouts;

/** The span of an event log's dates that makes one occasion. Weeks start on Monday. */
public enum CalendarUnit {
    DAY,
    WEEK,
    MONTH,
    YEAR
}
