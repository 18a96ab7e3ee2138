package org.recapture.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.recapture.ReportFormat;
import org.recapture.ReportService;
import org.recapture.Reportable;

/** Writes a result by way of its document. Both {@code META-INF/services} and {@code module-info.java} name it. */
public final class DocumentService implements ReportService {
    @Override
    public String write(Reportable result, ReportFormat format, double level, boolean profiles, boolean full) {
        StringWriter text = new StringWriter();
        try {
            Documents.report(result, new Detail(level, profiles), full).write(format, text, true);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
