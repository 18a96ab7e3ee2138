package org.recapture;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.recapture.report.Detail;
import org.recapture.report.Documents;
import org.recapture.report.formats.Report;
import org.recapture.stats.Distributions;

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
    private final Reportable result;
    private final Detail detail;

    private Reports(Reportable result, Detail detail) {
        this.result = result;
        this.detail = detail;
    }

    /** The report of a fit, a table, a ranking, a chain of tests, a search, a design, a classical result or data, with 95% limits. */
    public static Reports of(Reportable result) {
        return new Reports(result, new Detail(0.95, false));
    }

    public Reports withLevel(double level) {
        return new Reports(result, new Detail(Distributions.checkLevel(level), detail.profiles()));
    }

    /** Adds the profile limits of a fit's coefficients, or of an open fit's survival and capture. Each takes about a dozen refits. */
    public Reports withProfiles() {
        return new Reports(result, new Detail(detail.level(), true));
    }

    /** The tables and what they mean, and then any warnings. */
    public String text() {
        return write(Report.Format.TEXT);
    }

    /**
     * Everything, at full precision.
     *
     * @throws UnsupportedOperationException if jackson-core is missing; the message says what to add
     */
    public String json() {
        return write(Report.Format.JSON);
    }

    /** One tidy table, with a row for each value. */
    public String csv() {
        return write(Report.Format.CSV);
    }

    /** One page that loads nothing. */
    public String html() {
        return write(Report.Format.HTML);
    }

    private String write(Report.Format format) {
        StringWriter text = new StringWriter();
        try {
            Documents.report(result, detail).write(format, text, true);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** The {@link #text} without its last line break. */
    @Override
    public String toString() {
        return text().stripTrailing();
    }
}
