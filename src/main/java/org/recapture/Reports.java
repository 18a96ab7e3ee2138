package org.recapture;

import java.util.ServiceLoader;

/**
 * Writes a result as the command line does. Immutable.
 *
 * <pre>{@code
 * String json = Reports.of(fit).withLevel(0.9).json();
 * }</pre>
 *
 * <p>Text and CSV need nothing but the library. JSON needs {@code com.fasterxml.jackson.core:jackson-core}. The charts
 * of a page need {@code org.knowm.xchart:xchart} and {@code org.apache.xmlgraphics:batik-svggen}, and without them
 * the page says so in their place.
 *
 * @since 0.2.0
 */
public final class Reports {
    private static final Lazy<ReportService> SERVICE = new Lazy<>(Reports::findService);

    private final Reportable result;
    private final double level;
    private final boolean profiles;

    private final boolean full;

    private Reports(Reportable result, double level, boolean profiles, boolean full) {
        this.full = full;
        this.result = result;
        this.level = level;
        this.profiles = profiles;
    }

    /** The report of a fit, a table, a ranking, a chain of tests, a search, a design, a classical result or data, with 95% limits. */
    public static Reports of(Reportable result) {
        return new Reports(Require.nonNull(result, "result"), 0.95, false, false);
    }

    /** Sets the confidence level of all limits, as a fraction between 0 and 1. */
    public Reports withLevel(double level) {
        return new Reports(result, Require.level(level), profiles, full);
    }

    /** Adds the profile limits of a fit's coefficients, or of an open fit's survival and capture. Each takes about a dozen refits. */
    public Reports withProfiles() {
        return new Reports(result, level, true, full);
    }

    /**
     * Shows every table and every row in the text and the page. By default they leave out the lesser tables, and show a
     * constant value once. JSON and CSV always have everything.
     *
     * @since 0.3.0
     */
    public Reports inFull() {
        return new Reports(result, level, profiles, true);
    }

    /** The conclusion, the checks and the tables, and then any warnings. */
    public String text() {
        return write(ReportFormat.TEXT);
    }

    /**
     * Everything, at full precision.
     *
     * @throws UnsupportedOperationException if jackson-core is missing; the message says what to add
     */
    public String json() {
        return write(ReportFormat.JSON);
    }

    /** One tidy table, with a row for each value. */
    public String csv() {
        return write(ReportFormat.CSV);
    }

    /** One page that loads nothing. */
    public String html() {
        return write(ReportFormat.HTML);
    }

    private String write(ReportFormat format) {
        return SERVICE.get().write(result, format, level, profiles, full);
    }

    private static ReportService findService() {
        // The library's own loader, because a thread's context loader may not see the library.
        return ServiceLoader.load(ReportService.class, Reports.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "The reports cannot be found. A jar that repackages recapture must keep its file META-INF/services/"
                                + ReportService.class.getName() + "."));
    }

    /** The {@link #text} without its last line break. */
    @Override
    public String toString() {
        return text().stripTrailing();
    }
}
