package org.recapture.report.charts;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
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
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.recapture.InvalidInputException;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.report.document.Chart;
import org.w3c.dom.Element;

/** Draws a chart with XChart, as a PNG or through Batik as an SVG. It needs fonts but no display. */
public final class ChartPainter {
    private static final String SVG = "http://www.w3.org/2000/svg";
    private static final int WIDTH = Margins.WIDTH;

    private final Chart chart;
    private final Margins margins;
    private final int plotHeight;
    private final int axisHeight;
    private final int height;

    /** The stratum's name goes before the title; it is empty for a chart of the whole. */
    public ChartPainter(Chart chart, String stratum) {
        try {
            Pens.width("0", Pens.TEXT);
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new InvalidInputException(
                    "Charts need a font, and Java finds none. Install fontconfig and a font package such as fonts-dejavu-core.",
                    noFonts);
        }
        this.chart = chart;
        margins = new Margins(chart, stratum);
        axisHeight = chart.places.isEmpty() ? 0 : PlaceAxis.HEIGHT;
        plotHeight = chart.rows.isEmpty() ? 400 - axisHeight : Math.max(180, 90 + 28 * chart.rows.size());
        height = margins.top() + plotHeight + axisHeight + margins.bottom();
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
        Steps.check();
        try {
            return drawing.draw();
        } catch (IOException | ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** XChart drops labels that it finds crowded and cuts off long ones, so the margins are drawn apart. */
    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        int width = WIDTH - margins.left() - 16;
        XYChart plot = plot(width);
        Graphics2D inside = (Graphics2D) graphics.create();
        inside.translate(margins.left(), margins.top());
        plot.paint(inside, width, plotHeight);
        inside.dispose();
        int bottom = margins.top() + plotHeight;
        if (!chart.places.isEmpty()) {
            new PlaceAxis(chart).paint(graphics, bottom, place -> margins.left() + plot.getScreenXFromChart(place));
        }
        margins.paint(graphics, bottom + axisHeight, row -> margins.top() + plot.getScreenYFromChart(-row));
    }

    private XYChart plot(int width) {
        XYChart plot = new XYChart(width, plotHeight);
        plot.setXAxisTitle(chart.xLabel);
        plot.setYAxisTitle(chart.yLabel);
        style(plot.getStyler());
        // Bands go first, beneath every line.
        List<Chart.Layer> layers = chart.layers.stream()
                .sorted(Comparator.comparing(layer -> layer.mark() != Chart.Mark.BAND))
                .toList();
        for (int i = 0; i < layers.size(); i++) {
            style(plot.addSeries("layer " + i, layers.get(i).x(), layers.get(i).y()), layers.get(i));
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

    private void style(XYSeries series, Chart.Layer layer) {
        Color colour = Pens.colour(layer.series());
        series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line)
                .setMarker(SeriesMarkers.NONE)
                .setLineColor(colour);
        switch (layer.mark()) {
            case POINTS ->
                series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                        .setMarker(Pens.marker(layer.series()))
                        .setMarkerColor(colour);
            case LINE -> series.setLineStyle(Pens.line(layer.series()));
            case BARS -> series.setLineStyle(Pens.stroke(chart.legend.size() > 4 ? 1 : 1.6f, false));
            case GUIDE -> {
                // In a chart of several groups, a guide joins the points of one.
                series.setLineStyle(Pens.stroke(
                        1, chart.legend.isEmpty() || Pens.line(layer.series()).getDashArray() != null));
                series.setLineColor(chart.legend.isEmpty() ? new Color(Pens.FAINT) : colour);
            }
            case BAND -> {
                series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                        .setLineStyle(SeriesLines.NONE);
                series.setFillColor(new Color(
                        colour.getRed(), colour.getGreen(), colour.getBlue(), chart.legend.size() > 4 ? 22 : 45));
            }
        }
    }

    private static String ifWhole(double x) {
        return Math.abs(x - Math.rint(x)) > 1e-9 ? " " : Long.toString(Math.round(x));
    }

    private void style(XYStyler style) {
        style.setLocale(Locale.ROOT)
                .setLegendVisible(false)
                .setChartBackgroundColor(Color.WHITE)
                .setChartTitleVisible(false)
                .setPlotBorderColor(new Color(Pens.FAINT));
        style.setMarkerSize(
                chart.layers.stream()
                                        .filter(layer -> layer.mark() == Chart.Mark.POINTS)
                                        .mapToInt(layer -> layer.x().length)
                                        .sum()
                                > 80
                        ? 5
                        : 7);
        style.setAxisTitleFont(Pens.TEXT)
                .setAxisTickLabelsFont(Pens.TICKS)
                .setAxisTicksLineVisible(false)
                .setPlotTicksMarksVisible(false);
        style.setPlotGridLinesColor(new Color(0xe4e8ed)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setXAxisLogarithmic(chart.logX).setXAxisTickMarkSpacingHint(90);
        style.setXAxisDecimalPattern("0.#########").setYAxisDecimalPattern("0.#########");
        widenIfFlat(Chart.Layer::x, style::setXAxisMin, style::setXAxisMax);

        if (!chart.places.isEmpty()) {
            style.setXAxisTicksVisible(false)
                    .setXAxisTitleVisible(false)
                    .setPlotGridVerticalLinesVisible(false)
                    .setXAxisMin(0.6)
                    .setXAxisMax(chart.places.size() + 0.4);
        } else if (chart.wholeX) {
            style.setXAxisTickLabelsFormattingFunction(ChartPainter::ifWhole);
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
