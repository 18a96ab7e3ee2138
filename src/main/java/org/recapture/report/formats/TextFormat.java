package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.report.document.Outline;
import org.recapture.report.document.ShownTable;

/** Writes a report for a terminal: how the data were read, the answer, and then the tables. */
final class TextFormat {
    private static final int WIDTH = 100;

    private final Report report;
    private final Writer output;
    private boolean started;

    /** A run of facts has no blank lines in it. */
    private boolean afterFact;

    TextFormat(Report report, Writer output) {
        this.report = report;
        this.output = output;
    }

    void write(boolean withWarnings) throws IOException {
        if (report.input().isPresent()) {
            start(true);
            output.write(report.input().get() + "\n");
        }
        List<Outline.Part> parts = report.outline().parts(report.document());
        for (Outline.Part part : parts) {
            if (!part.heading().isEmpty()) {
                start(false);
                output.write("== " + part.heading() + " ==\n");
                afterFact = true;
            }
            items(part.items());
            if (report.full()) {
                items(part.detail());
            }
        }
        List<String> more = report.full() ? List.of() : Outline.titles(parts);
        if (!more.isEmpty()) {
            paragraph(report.spell(Message.of(Setting.FULL, " also shows: " + String.join("; ", more) + ".")));
        }
        for (String warning : withWarnings ? report.warnings() : List.<String>of()) {
            paragraph("Warning: " + warning);
        }
    }

    private void items(List<Outline.Item> items) throws IOException {
        for (Outline.Item item : items) {
            if (item instanceof Outline.Line line) {
                start(true);
                output.write(line.label() + ": " + line.value() + "\n");
            } else if (item instanceof Outline.Grid grid) {
                table(grid.table());
            } else if (item instanceof Outline.Paragraph paragraph) {
                paragraph(paragraph.text());
            }
        }
    }

    private void start(boolean isFact) throws IOException {
        if (started && !(isFact && afterFact)) {
            output.write("\n");
        }
        started = true;
        afterFact = isFact;
    }

    private void table(ShownTable table) throws IOException {
        start(false);
        output.write(table.title() + ":\n");
        List<ShownTable.Column> columns = table.columns();
        int[] widths = new int[columns.size()];
        for (int j = 0; j < widths.length; j++) {
            widths[j] = columns.get(j).heading().length();
            for (String cell : columns.get(j).cells()) {
                widths[j] = Math.max(widths[j], cell.length());
            }
        }
        for (int row = -1; row < table.rows(); row++) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                ShownTable.Column column = columns.get(j);
                String cell = row < 0 ? column.heading() : column.cells().get(row);
                String padding = " ".repeat(widths[j] - cell.length());
                line.append(j == 0 ? "" : "  ").append(column.isText() ? cell + padding : padding + cell);
            }
            output.write(line.toString().stripTrailing() + "\n");
        }
    }

    private void paragraph(String text) throws IOException {
        start(false);
        String rest = Words.printable(text);
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
            int gap = rest.lastIndexOf(' ', WIDTH);
            output.write(rest.substring(0, gap) + "\n");
            rest = rest.substring(gap + 1);
        }
        output.write(rest + "\n");
    }
}
