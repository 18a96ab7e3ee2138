package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.report.charts.ChartPainter;
import org.recapture.report.document.Block;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;

/** Writes a report as one page that loads nothing and runs nothing. Charts are embedded images, so their text cannot become markup. */
final class HtmlFormat {
    private static final String STYLE = """
            body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
            h2 { border-bottom: 1px solid #d5dae1; margin-top: 2.2rem }
            .table { overflow-x: auto; margin: 1.2rem 0 }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
            caption { text-align: left; font-weight: 600; padding-bottom: .3rem }
            th, td { padding: .15rem .7rem; text-align: right; border-bottom: 1px solid #e4e8ed }
            th { border-bottom-color: #1c2430 }
            .text { text-align: left }
            .fact { margin: .15rem 0 }
            .warnings { background: #fff6e0; border-left: 4px solid #c98a00; padding: .2rem 1rem }
            .warnings h2 { border: 0; margin: .5rem 0 0; font-size: 1.1rem }
            img { max-width: 100%; height: auto; display: block; margin: 1.5rem 0 }
            pre { background: #f2f4f7; padding: .8rem; white-space: pre-wrap }
            """;

    private final Report report;
    private final Writer output;
    private final Display display;

    HtmlFormat(Report report, Writer output) {
        this.report = report;
        this.output = output;
        display = new Display(report.level(), report.spelling());
    }

    void write() throws IOException {
        Document document = report.document();
        output.write(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        output.write(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
        element("title", document.title);
        output.write("<style>\n" + STYLE + "</style>\n</head>\n<body>\n");
        element("h1", document.title);
        if (report.input().isPresent()) {
            element("p", report.input().get());
        }
        if (!report.warnings().isEmpty()) {
            output.write("<section class=\"warnings\">\n<h2>Warnings</h2>\n<ul>\n");
            for (String warning : report.warnings()) {
                element("li", warning);
            }
            output.write("</ul>\n</section>\n");
        }
        for (Map.Entry<String, Document> stratum : document.strata.entrySet()) {
            section(stratum.getKey(), stratum.getValue());
        }
        section(document.strata.isEmpty() ? "Results" : "All strata", document);
        element("h2", "Method");
        element("p", document.method);
        element(
                "p",
                "Made by recapture " + Report.version()
                        + (report.invocation().isEmpty() ? "." : " with this command:"));
        if (!report.invocation().isEmpty()) {
            element("pre", report.invocation());
        }
        output.write("</body>\n</html>\n");
    }

    private void section(String heading, Document document) throws IOException {
        if (document.blocks.stream().noneMatch(TextFormat::isShown)) {
            return;
        }
        element("h2", heading);
        blocks(document.blocks);
        Optional<String> missing = OptionalLibrary.missing("charts", OptionalLibrary.XCHART, OptionalLibrary.BATIK);
        if (missing.isPresent()) {
            element("p", missing.get());
        }
        for (Chart chart : missing.isPresent() ? List.<Chart>of() : document.charts()) {
            try {
                String image = Base64.getEncoder().encodeToString(new ChartPainter(chart, "").svg());
                output.write("<img alt=\"" + escape(chart.description()) + "\" src=\"data:image/svg+xml;base64," + image
                        + "\">\n");
            } catch (InvalidInputException noFonts) {
                element("p", chart.title + ": " + report.spell(noFonts.message()));
            }
        }
        List<Block> data = document.dataTables.get();
        if (!data.isEmpty()) {
            element("h3", "The data as read");
            blocks(data);
        }
    }

    private void blocks(List<Block> blocks) throws IOException {
        for (Block block : blocks.stream().filter(TextFormat::isShown).toList()) {
            if (block instanceof Block.Fact fact) {
                output.write("<p class=\"fact\">" + escape(fact.field().label()) + ": <b>"
                        + escape(display.inline(fact.value(), fact.field().decimals())) + "</b></p>\n");
            } else if (block instanceof Block.Table table) {
                table(table);
            } else if (block instanceof Block.Note note) {
                element("p", report.spell(note.text()));
            }
        }
    }

    private void table(Block.Table table) throws IOException {
        output.write("<div class=\"table\"><table>\n");
        element("caption", table.title());
        List<Display.Column> columns = display.columns(table);
        for (int row = -1; row < table.rows().size(); row++) {
            String tag = row < 0 ? "th" : "td";
            output.write("<tr>");
            for (Display.Column column : columns) {
                output.write("<" + tag + (column.isText() ? " class=\"text\">" : ">")
                        + escape(row < 0 ? column.heading() : column.cells().get(row)) + "</" + tag + ">");
            }
            output.write("</tr>\n");
        }
        output.write("</table></div>\n");
    }

    private void element(String tag, String text) throws IOException {
        output.write("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    private static String escape(String text) {
        return Words.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
