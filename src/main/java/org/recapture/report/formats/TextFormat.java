package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recapture.Words;
import org.recapture.data.Origin;
import org.recapture.report.document.Block;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;

/** Writes a report for a terminal: how the data were read, the tables, and what they mean. */
final class TextFormat {
    private static final int WIDTH = 100;

    private final Report report;
    private final Writer output;
    private final Display display;

    /** The kind of the last block written; a run of facts has no blank lines in it. */
    private @Nullable Class<?> previous;

    TextFormat(Report report, Writer output) {
        this.report = report;
        this.output = output;
        display = new Display(report.level(), report.spelling());
    }

    void write(boolean withWarnings) throws IOException {
        if (report.input().isPresent()) {
            start(Origin.class);
            output.write(report.input().get() + "\n");
        }
        for (Map.Entry<String, Document> stratum : report.document().strata.entrySet()) {
            start(Document.class);
            output.write("== " + Words.printable(stratum.getKey()) + " ==\n");
            blocks(stratum.getValue());
        }
        if (!report.document().strata.isEmpty()
                && report.document().blocks.stream().anyMatch(TextFormat::isShown)) {
            start(Document.class);
            output.write("== All strata ==\n");
        }
        blocks(report.document());
        for (String warning : withWarnings ? report.warnings() : List.<String>of()) {
            start(Block.Note.class);
            paragraph("Warning: " + warning);
        }
    }

    static boolean isShown(Block block) {
        return block instanceof Block.Fact fact
                ? !fact.field().label().isEmpty()
                : !(block instanceof Block.Table table)
                        || (!table.title().isEmpty() && !table.rows().isEmpty());
    }

    private void blocks(Document document) throws IOException {
        for (Block block : document.blocks) {
            if (!isShown(block)) {
                continue;
            }
            start(block.getClass());
            if (block instanceof Block.Fact fact) {
                output.write(fact.field().label() + ": "
                        + display.inline(fact.value(), fact.field().decimals()) + "\n");
            } else if (block instanceof Block.Table table) {
                table(table);
            } else if (block instanceof Block.Note note) {
                paragraph(report.spell(note.text()));
            }
        }
    }

    private void start(Class<?> kind) throws IOException {
        if (previous != null && (previous != kind || kind != Block.Fact.class)) {
            output.write("\n");
        }
        previous = kind;
    }

    private void table(Block.Table table) throws IOException {
        output.write(table.title() + ":\n");
        List<Display.Column> columns = display.columns(table);
        int[] widths = new int[columns.size()];
        for (int j = 0; j < widths.length; j++) {
            widths[j] = columns.get(j).heading().length();
            for (String cell : columns.get(j).cells()) {
                widths[j] = Math.max(widths[j], cell.length());
            }
        }
        for (int row = -1; row < table.rows().size(); row++) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                Display.Column column = columns.get(j);
                String cell = row < 0 ? column.heading() : column.cells().get(row);
                String padding = " ".repeat(widths[j] - cell.length());
                line.append(j == 0 ? "" : "  ").append(column.isText() ? cell + padding : padding + cell);
            }
            output.write(line.toString().stripTrailing() + "\n");
        }
    }

    private void paragraph(String text) throws IOException {
        String rest = Words.printable(text);
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
            int gap = rest.lastIndexOf(' ', WIDTH);
            output.write(rest.substring(0, gap) + "\n");
            rest = rest.substring(gap + 1);
        }
        output.write(rest + "\n");
    }
}
