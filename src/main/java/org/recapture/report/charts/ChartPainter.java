package org.recapture.report.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.report.document.Chart;
import org.w3c.dom.Element;

/** Draws a chart with XChart, as a PNG or through Batik as an SVG. It needs fonts but no display. */
public final class ChartPainter {
    private static final String SVG = "http://www.w3.org/2000/svg";
    private static final int WIDTH = 760;
    private static final int LONGEST_ROW_NAME = 36;
    private static final int LONGEST_TITLE = 78;
    private static final int INK = 0x1f5fa8;
    private static final int FAINT = 0x8a94a0;

    private final Chart chart;
    private final String title;
    private final int height;

    public ChartPainter(Chart chart, String titlePrefix) {
        this.chart = chart;
        title = shorten(titlePrefix + chart.title, LONGEST_TITLE);
        height = chart.rows.isEmpty() ? 440 : Math.max(220, 130 + 28 * chart.rows.size());
    }

    private static String shorten(String text, int most) {
        return Words.printable(text.length() > most ? text.substring(0, most - 3) + "..." : text);
    }

    public byte[] png() {
        return drawn(() -> {
            BufferedImage image = new BufferedImage(2 * WIDTH, 2 * height, BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            graphics.scale(2, 2);
            paint(graphics);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.setUseCache(false);
            ImageIO.write(image, "png", bytes);
            return bytes.toByteArray();
        });
    }

    public byte[] svg() {
        return drawn(() -> {
            org.w3c.dom.Document dom = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(SVG, "svg", null);
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(dom);
            context.setPrecision(2);
            context.setComment(null);
            // Text becomes outlines, so that it fits whatever fonts the reader has.
            SVGGraphics2D graphics = new SVGGraphics2D(context, true);
            paint(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("width", Integer.toString(WIDTH));
            root.setAttribute("height", Integer.toString(height));
            root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
            Element description = dom.createElementNS(SVG, "title");
            description.setTextContent(
                    Words.printable(chart.description()).replaceAll("[\\x{FFFE}\\x{FFFF}\\p{Cs}]", "?"));
            root.insertBefore(description, root.getFirstChild());
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>", "").getBytes(StandardCharsets.UTF_8);
        });
    }

    private interface Drawing {
        byte[] draw() throws IOException, ParserConfigurationException;
    }

    private static byte[] drawn(Drawing drawing) {
        try {
            width("0");
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new InvalidInputException(
                    "Charts need a font, and Java finds none. Install fontconfig and a font package such as fonts-dejavu-core.",
                    noFonts);
        }
        try {
            return drawing.draw();
        } catch (IOException | ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Font font(int style, int size) {
        return new Font(Font.SANS_SERIF, style, size);
    }

    private static float width(String text) {
        return (float) font(Font.PLAIN, 13)
                .getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** XChart drops labels that it finds crowded, so the rows' names are drawn here, in a margin. */
    private void paint(Graphics2D graphics) {
        List<String> rows =
                chart.rows.stream().map(name -> shorten(name, LONGEST_ROW_NAME)).toList();
        int margin =
                (int) rows.stream().mapToDouble(name -> width(name) + 12).max().orElse(0);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        XYChart plot = plot(WIDTH - margin - 16);
        Graphics2D inside = (Graphics2D) graphics.create();
        inside.translate(margin, 0);
        plot.paint(inside, WIDTH - margin - 16, height);
        inside.dispose();
        graphics.setColor(Color.BLACK);
        graphics.setFont(font(Font.PLAIN, 13));
        for (int i = 0; i < rows.size(); i++) {
            graphics.drawString(rows.get(i), margin - width(rows.get(i)), (float) plot.getScreenYFromChart(-i) + 4.5f);
        }
    }

    private XYChart plot(int width) {
        XYChart plot = new XYChart(width, height);
        plot.setTitle(title);
        plot.setXAxisTitle(chart.xLabel);
        plot.setYAxisTitle(chart.yLabel);
        style(plot.getStyler());
        for (Chart.Layer layer : chart.layers) {
            XYSeries series = plot.addSeries("layer " + chart.layers.indexOf(layer), layer.x(), layer.y());
            boolean points = layer.mark() == Chart.Mark.POINTS;
            boolean guide = layer.mark() == Chart.Mark.GUIDE;
            series.setXYSeriesRenderStyle(
                    points ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line);
            series.setMarker(points ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(new Color(INK));
            series.setLineColor(new Color(guide ? FAINT : INK));
            series.setLineStyle(new BasicStroke(
                    guide ? 1 : 1.6f,
                    BasicStroke.CAP_BUTT,
                    BasicStroke.JOIN_ROUND,
                    1,
                    guide ? new float[] {4, 3} : null,
                    0));
        }
        // XChart labels every point, however crowded, if they are evenly spaced. One unseen point breaks the spacing.
        DoubleSummaryStatistics across = range(Chart.Layer::x);
        plot.addSeries(
                        "spacer",
                        new double[] {across.getMin() + (across.getMax() - across.getMin()) / Math.PI},
                        new double[] {range(Chart.Layer::y).getMin()})
                .setMarker(SeriesMarkers.NONE);
        return plot;
    }

    private void style(XYStyler style) {
        style.setLocale(Locale.ROOT)
                .setLegendVisible(false)
                .setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(font(Font.BOLD, 14))
                .setPlotBorderColor(new Color(FAINT));
        style.setMarkerSize(
                chart.layers.stream().anyMatch(layer -> layer.mark() == Chart.Mark.POINTS && layer.x().length > 50)
                        ? 5
                        : 7);
        style.setAxisTitleFont(font(Font.PLAIN, 13))
                .setAxisTickLabelsFont(font(Font.PLAIN, 12))
                .setAxisTicksLineVisible(false)
                .setPlotTicksMarksVisible(false);
        style.setPlotGridLinesColor(new Color(0xe4e8ed)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setXAxisLogarithmic(chart.logX).setXAxisTickMarkSpacingHint(90);
        style.setXAxisDecimalPattern("0.#########").setYAxisDecimalPattern("0.#########");
        widenIfFlat(Chart.Layer::x, style::setXAxisMin, style::setXAxisMax);

        if (chart.wholeX) {
            style.setXAxisTickLabelsFormattingFunction(
                    x -> Math.abs(x - Math.rint(x)) < 1e-9 ? Words.number(Math.rint(x)) : " ");
        }
        if (chart.rows.isEmpty()) {
            widenIfFlat(Chart.Layer::y, style::setYAxisMin, style::setYAxisMax);
        } else {
            style.setYAxisTicksVisible(false)
                    .setYAxisTitleVisible(false)
                    .setPlotGridHorizontalLinesVisible(false)
                    .setYAxisMin(0.6 - chart.rows.size())
                    .setYAxisMax(0.4);
        }
    }

    private DoubleSummaryStatistics range(Function<Chart.Layer, double[]> axis) {
        return chart.layers.stream()
                .map(axis)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** A range of mere rounding, as a saturated fit's residuals have, would be blown up to fill the chart. */
    private void widenIfFlat(Function<Chart.Layer, double[]> axis, Consumer<Double> least, Consumer<Double> most) {
        DoubleSummaryStatistics range = range(axis);
        if (range.getMax() - range.getMin() < 1e-5 * Math.max(1, Math.abs(range.getMax()))) {
            least.accept(Math.rint(range.getMin()) - 1);
            most.accept(Math.rint(range.getMax()) + 1);
        }
    }
}
