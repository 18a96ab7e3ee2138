package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.lang.module.ModuleDescriptor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recapture.Message;
import org.recapture.ReportFormat;
import org.recapture.Warnings;
import org.recapture.data.Origin;
import org.recapture.report.charts.ChartPainter;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Outline;

/**
 * A document with where it came from.
 *
 * @param invocation the whole command, as a shell would take it; empty for a report made in Java
 * @param full whether people are shown every table and every row
 * @param origin how the input was read, if there was any
 * @param spelling how the front that asked for the report spells the settings in a message
 */
public record Report(
        String command,
        String invocation,
        double level,
        boolean full,
        Optional<Origin> origin,
        Document document,
        Function<Message, String> spelling) {
    public static String version() {
        return Objects.requireNonNullElse(
                Report.class.getPackage().getImplementationVersion(),
                Optional.ofNullable(Report.class.getModule().getDescriptor())
                        .flatMap(ModuleDescriptor::rawVersion)
                        .orElse("(not packaged)"));
    }

    public String spell(Message message) {
        return spelling.apply(message);
    }

    Outline outline() {
        return new Outline(new Display(level, spelling), full);
    }

    /** How the input was read, if there was any. */
    public Optional<String> input() {
        return origin.map(read -> spell(read.message()));
    }

    /** The warnings about the input, and then those of the analysis. */
    public List<String> warnings() {
        List<Message> all = new ArrayList<>();
        origin.ifPresent(read -> all.addAll(Warnings.copyOf(read.warnings()).messages()));
        all.addAll(document.allWarnings());
        return all.stream().map(spelling).toList();
    }

    /** Standalone text, which goes to a file, carries the warnings itself. */
    public void write(ReportFormat format, Writer output, boolean standalone) throws IOException {
        switch (format) {
            case TEXT -> new TextFormat(this, output).write(standalone);
            case JSON -> {
                OptionalLibrary.missing("JSON", OptionalLibrary.JACKSON).ifPresent(remedy -> {
                    throw new UnsupportedOperationException(remedy);
                });
                JsonFormat.write(this, output);
            }
            case CSV -> new CsvFormat(this, output).write();
            case HTML -> new HtmlFormat(this, output).write();
        }
    }

    /** The SVG and PNG file of each chart, by name. A stratum's names start with its number and its name. */
    public Map<String, Supplier<byte[]>> chartFiles() {
        Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
        addCharts(files, "", "", document.chartsWithStrata());
        int number = 0;
        for (Map.Entry<String, Document> stratum : document.strata.entrySet()) {
            String safe = stratum.getKey().replaceAll("[^A-Za-z0-9]+", "_");
            addCharts(
                    files,
                    ++number + "-" + safe.substring(0, Math.min(40, safe.length())) + "-",
                    stratum.getKey(),
                    stratum.getValue().charts());
        }
        return files;
    }

    private static void addCharts(
            Map<String, Supplier<byte[]>> files, String prefix, String stratum, List<Chart> charts) {
        for (Chart chart : charts) {
            // Two names may differ only in signs that a file's name cannot have.
            String name = prefix + chart.name;
            for (int copy = 2; files.containsKey(name + ".svg"); copy++) {
                name = prefix + chart.name + "-" + copy;
            }
            files.put(name + ".svg", () -> new ChartPainter(chart, stratum).svg());
            files.put(name + ".png", () -> new ChartPainter(chart, stratum).png());
        }
    }
}
