package org.recapture.report.charts;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.recapture.Words;
import org.recapture.report.document.Chart;

/** What is written around a plot: the title and caption above, the rows' names at the left, and the legend below. */
final class Margins {
    static final int WIDTH = 760;

    private static final int EDGE = 16;
    private static final int LINE = 19;
    private static final int LONGEST_NAME = 44;
    private static final int MOST_LINES = 3;

    /** The room for a series' sign in the legend. */
    private static final int SIGN = 30;

    private final List<String> title;
    private final List<String> caption;
    private final List<String> rows;
    private final List<String> legend;
    private final int legendWidth;

    Margins(Chart chart, String stratum) {
        title = lines((stratum.isEmpty() ? "" : stratum + ": ") + chart.title, Pens.TITLE);
        caption = lines(chart.subtitle(), Pens.TEXT);
        rows = Labels.shortened(chart.rows, LONGEST_NAME);
        legend = Labels.shortened(chart.legend, LONGEST_NAME);
        legendWidth = Math.min(WIDTH - 2 * EDGE, SIGN + widest(legend) + EDGE);
    }

    private static int widest(List<String> names) {
        return (int) names.stream()
                .mapToDouble(name -> Pens.width(name, Pens.TEXT))
                .max()
                .orElse(0);
    }

    /** A text broken between words to fit the width. Of a very long one, the start and the end are kept. */
    private static List<String> lines(String text, Font font) {
        List<String> lines = new ArrayList<>();
        for (String word : Words.printable(text).split("(?<= )|(?<=\\G.{60})", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && Pens.width(lines.get(last) + word, font) < WIDTH - 2 * EDGE) {
                lines.set(last, lines.get(last) + word);
            } else if (!word.isEmpty()) {
                lines.add(word);
            }
        }
        return lines.size() <= MOST_LINES ? lines : List.of(lines.get(0), "\u2026", lines.get(lines.size() - 1));
    }

    int top() {
        return 8 + LINE * (title.size() + caption.size());
    }

    int left() {
        return rows.isEmpty() ? 0 : widest(rows) + 12;
    }

    int bottom() {
        return legend.isEmpty() ? 0 : 8 + LINE * ((legend.size() + legendColumns() - 1) / legendColumns());
    }

    private int legendColumns() {
        return Math.min(legend.size(), (WIDTH - 2 * EDGE) / legendWidth);
    }

    /** Draws them around a plot, given its bottom edge and the height of each row. */
    void paint(Graphics2D graphics, int plotBottom, IntToDoubleFunction rowHeight) {
        int line = 0;
        for (String text : title) {
            centre(graphics, text, Pens.TITLE, ++line);
        }
        for (String text : caption) {
            centre(graphics, text, Pens.TEXT, ++line);
        }
        graphics.setFont(Pens.TEXT);
        for (int i = 0; i < rows.size(); i++) {
            graphics.drawString(
                    rows.get(i),
                    left() - Pens.width(rows.get(i), Pens.TEXT),
                    (float) rowHeight.applyAsDouble(i) + 4.5f);
        }
        for (int series = 0; series < legend.size(); series++) {
            int x = (WIDTH - legendColumns() * legendWidth) / 2 + series % legendColumns() * legendWidth;
            int y = plotBottom + LINE / 2 + series / legendColumns() * LINE;
            graphics.setColor(Pens.colour(series));
            graphics.setStroke(Pens.line(series));
            graphics.drawLine(x, y, x + SIGN - 6, y);
            Pens.marker(series).paint(graphics, x + (SIGN - 6) / 2.0, y, 8);
            graphics.setColor(Color.BLACK);
            graphics.drawString(legend.get(series), x + SIGN, y + 5);
        }
    }

    private static void centre(Graphics2D graphics, String text, Font font, int line) {
        graphics.setColor(Color.BLACK);
        graphics.setFont(font);
        graphics.drawString(text, (WIDTH - Pens.width(text.strip(), font)) / 2, 4 + line * LINE);
    }
}
