package org.recapture.io.layouts;

import java.io.IOException;
import java.util.List;
import org.recapture.data.History;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.io.rows.CsvCell;

/** Writes a design's columns in the form that {@link DesignFile} reads. */
public final class DesignWriter {
    private DesignWriter() {}

    public static void write(ModelDesign<?> design, Appendable output) throws IOException {
        double[][] rows = design.matrix().get2DData();
        List<History> histories = design.rows();
        List<String> patterns = design.patterns();
        output.append(design.isCountsOnly() ? "captures" : "history").append(patterns.isEmpty() ? "" : ",pattern");
        for (Term term : design.terms()) {
            output.append(",").append(CsvCell.of(term.name()));
        }
        output.append("\n");
        for (int i = 0; i < rows.length; i++) {
            output.append(
                    design.isCountsOnly()
                            ? Integer.toString(histories.get(i).captures())
                            : '"' + histories.get(i).toString() + '"');
            if (!patterns.isEmpty()) {
                output.append(",").append(CsvCell.of(patterns.get(i)));
            }
            for (int j = 1; j < rows[i].length; j++) {
                output.append(",").append(CsvCell.of(rows[i][j]));
            }
            output.append("\n");
        }
    }
}
