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
import org.recapture.report.document.Chart;
import org.recapture.report.document.Document;
import org.recapture.report.document.Outline;
import org.recapture.report.document.Section;
import org.recapture.report.document.ShownTable;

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
            details { margin: 1rem 0 }
            summary { cursor: pointer; font-weight: 600 }
            .warnings { background: #fff6e0; border-left: 4px solid #c98a00; padding: .2rem 1rem }
            .warnings h2 { border: 0; margin: .5rem 0 0; font-size: 1.1rem }
            img { max-width: 100%; height: auto; display: block; margin: 1.5rem 0 }
            pre { background: #f2f4f7; padding: .8rem; white-space: pre-wrap }
            """;

    private final Report report;
    private final Writer output;
    private final Outline outline;

    HtmlFormat(Report report, Writer output) {
        this.report = report;
        this.output = output;
        outline = report.outline();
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
        for (Outline.Part part : outline.parts(document)) {
            part(part);
        }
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

    private void warnings() throws IOException {
        if (!report.warnings().isEmpty()) {
            output.write("<section class=\"warnings\">\n<h2>Warnings</h2>\n<ul>\n");
            for (String warning : report.warnings()) {
                element("li", warning);
            }
            output.write("</ul>\n</section>\n");
        }
    }

    /** The warnings of the whole stand between its answer and its checks. A stratum's charts are folded, since the whole's show them all. */
    private void part(Outline.Part part) throws IOException {
        Document document = part.document();
        boolean isWhole = part.heading().isEmpty();
        element("h2", isWhole ? "Results" : part.heading());
        int answer = document.shown(Section.DATA).size()
                + document.shown(Section.CONCLUSION).size();
        items(part.items().subList(0, answer));
        if (isWhole) {
            warnings();
        }
        items(part.items().subList(answer, part.items().size()));
        if (isWhole) {
            charts(document.chartsWithStrata());
        }
        List<Chart> own = isWhole ? List.of() : document.charts();
        if (!own.isEmpty()) {
            unfold("Charts");
            charts(own);
            output.write("</details>\n");
        }
        folded("More tables", part.detail());
        folded("The data as read", outline.items(document.dataTables.get()));
        for (Map.Entry<String, Document> group : document.isJoint
                ? document.strata.entrySet()
                : Map.<String, Document>of().entrySet()) {
            folded(
                    "The data as read: " + group.getKey(),
                    outline.items(group.getValue().dataTables.get()));
        }
    }

    private void unfold(String summary) throws IOException {
        output.write(report.full() ? "<details open>\n" : "<details>\n");
        element("summary", summary);
    }

    private void folded(String summary, List<Outline.Item> items) throws IOException {
        if (!items.isEmpty()) {
            unfold(summary);
            items(items);
            output.write("</details>\n");
        }
    }

    private void charts(List<Chart> charts) throws IOException {
        Optional<String> missing = OptionalLibrary.missing("charts", OptionalLibrary.XCHART, OptionalLibrary.BATIK);
        if (missing.isPresent()) {
            element("p", missing.get());
            return;
        }
        for (Chart chart : charts) {
            try {
                String image = Base64.getEncoder().encodeToString(new ChartPainter(chart, "").svg());
                output.write("<img alt=\"" + escape(chart.description()) + "\" src=\"data:image/svg+xml;base64," + image
                        + "\">\n");
            } catch (InvalidInputException noFonts) {
                element("p", chart.title + ": " + report.spell(noFonts.message()));
            }
        }
    }

    private void items(List<Outline.Item> items) throws IOException {
        for (Outline.Item item : items) {
            if (item instanceof Outline.Line line) {
                output.write(
                        "<p class=\"fact\">" + escape(line.label()) + ": <b>" + escape(line.value()) + "</b></p>\n");
            } else if (item instanceof Outline.Grid grid) {
                table(grid.table());
            } else if (item instanceof Outline.Paragraph paragraph) {
                element("p", paragraph.text());
            }
        }
    }

    private void table(ShownTable table) throws IOException {
        output.write("<div class=\"table\"><table>\n");
        element("caption", table.title());

        for (int row = -1; row < table.rows(); row++) {
            String tag = row < 0 ? "th" : "td";
            output.write("<tr>");
            for (ShownTable.Column column : table.columns()) {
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
