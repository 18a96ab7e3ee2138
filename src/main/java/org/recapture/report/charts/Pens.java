package org.recapture.report.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The fonts, colours and shapes of the charts. Each series differs from the others in more than its colour. */
final class Pens {
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font TICKS = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final int FAINT = 0x8a94a0;

    /** Okabe and Ito's colours, which survive colour blindness, less the yellow that white paper hides. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000};

    private Pens() {}

    static Color colour(int series) {
        return new Color(COLOURS[series % COLOURS.length]);
    }

    static Marker marker(int series) {
        List<Marker> shapes = List.of(
                SeriesMarkers.CIRCLE,
                SeriesMarkers.SQUARE,
                SeriesMarkers.TRIANGLE_UP,
                SeriesMarkers.DIAMOND,
                SeriesMarkers.TRIANGLE_DOWN);
        return shapes.get(series % shapes.size());
    }

    /** Lines are dashed once the colours come round again. */
    static BasicStroke line(int series) {
        return stroke(1.6f, series >= COLOURS.length);
    }

    static BasicStroke stroke(float width, boolean dashed) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {4, 3} : null, 0);
    }

    static float width(String text, Font font) {
        return (float) font.getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }
}
