package org.recapture.report.document;

/** The parts of a report, in the order in which people read them. Programs get every block, in the order of its adding. */
public enum Section {
    /** What was read, in a line or two. */
    DATA,
    /** The answer, with its limits. */
    CONCLUSION,
    /** Whether to trust it. */
    CHECKS,
    RANKING,
    VALUES,
    /** What is shown only on request. */
    DETAIL,
    /** A stratum's cells in the table of all strata, which are not shown elsewhere. */
    HEADLINE
}
