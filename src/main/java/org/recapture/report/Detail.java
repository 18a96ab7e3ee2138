package org.recapture.report;

/**
 * How a report is to be made.
 *
 * @param profiles whether to add the profile limits that are given only on request
 */
public record Detail(double level, boolean profiles) {}
