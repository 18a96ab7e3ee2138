package org.recapture;

/**
 * Writes the reports that {@link Reports} asks for. The reports use every result and every result prints through
 * {@code Reports}, so the implementation is found as a service, which keeps the packages out of a circle.
 */
@Internal
public interface ReportService {
    /**
     * The whole report of a result.
     *
     * @param level the confidence level of its limits
     * @param profiles whether to add the profile limits that are given only on request
     * @param full whether people are shown every table and every row
     */
    String write(Reportable result, ReportFormat format, double level, boolean profiles, boolean full);
}
