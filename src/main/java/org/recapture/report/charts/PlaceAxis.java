package org.recapture.report.charts;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.report.document.Chart;

/** The occasions' names beneath a chart over time. XChart's own ticks fall between them once groups stand side by side. */
final class PlaceAxis {
    static final int HEIGHT = 36;

    /** The most characters of a name. */
    private static final int LONGEST = 12;

    private static final int GAP = 12;

    /** XChart's margin around its frame. */
    private static final int PADDING = 10;

    private final String title;
    private final List<String> names;

    PlaceAxis(Chart chart) {
        title = chart.xLabel;
        names = Labels.shortened(chart.places, LONGEST);
    }

    /** The places, from 1, whose names fit when neighbours are so far apart: all, or every second, fifth and so on. */
    int[] named(double apart) {
        double widest = names.stream()
                .mapToDouble(name -> Pens.width(name, Pens.TICKS))
                .max()
                .orElse(0);
        int step = IntStream.of(1, 2, 5, 10, 20, 50)
                .filter(each -> each * apart >= widest + GAP)
                .findFirst()
                .orElse(100);
        int first = Math.min(step, names.size());
        return IntStream.iterate(first, place -> place <= names.size(), place -> place + step)
                .toArray();
    }

    void paint(Graphics2D graphics, int plotBottom, IntToDoubleFunction across) {
        int frame = plotBottom - PADDING;
        for (int place : named(across.applyAsDouble(2) - across.applyAsDouble(1))) {
            float x = (float) across.applyAsDouble(place);
            graphics.setColor(new Color(Pens.FAINT));
            graphics.setStroke(Pens.stroke(1, false));
            graphics.draw(new Line2D.Float(x, frame, x, frame + 4));
            graphics.setColor(Color.BLACK);
            graphics.setFont(Pens.TICKS);
            String name = names.get(place - 1);
            graphics.drawString(name, x - Pens.width(name, Pens.TICKS) / 2, frame + 18);
        }
        float middle = (float) (across.applyAsDouble(1) + across.applyAsDouble(names.size())) / 2;
        graphics.setFont(Pens.TEXT);
        graphics.drawString(title, middle - Pens.width(title, Pens.TEXT) / 2, frame + 38);
    }
}
