package org.recapture;

/** The ways to write a report. */
@Internal
public enum ReportFormat {
    TEXT,
    JSON,
    CSV,
    HTML
}
