package org.recapture.report.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.recapture.stats.Vectors;

/** A chart as points and lines on two axes. */
public final class Chart {
    /** How a layer is drawn. A NaN breaks a line. */
    public enum Mark {
        POINTS,
        LINE,
        GUIDE,
        /** Upright limits, which are drawn as lines. */
        BARS,
        /** A shaded area, given by its outline. */
        BAND
    }

    /** The series is a place in the legend; 0 in a chart without one. */
    public record Layer(Mark mark, double[] x, double[] y, int series) {
        boolean isLike(Layer other) {
            return mark == other.mark && isNear(x, other.x) && isNear(y, other.y);
        }

        private static boolean isNear(double[] one, double[] other) {
            return one.length == other.length
                    && IntStream.range(0, one.length)
                            .allMatch(i -> Double.isNaN(one[i]) == Double.isNaN(other[i])
                                    && !(Math.abs(one[i] - other[i]) > 1e-9 * (1 + Math.abs(one[i]))));
        }
    }

    /** More groups than this cannot be told apart by colour and shape, and go on to a further chart. */
    public static final int MOST_SERIES = 12;

    /** More limits than this would hide the estimates. */
    private static final int MOST_BARS = 130;

    public final String name;
    public final String title;
    public final String xLabel;
    public final String yLabel;
    public final List<Layer> layers = new ArrayList<>();

    /** If not empty, the rows' names from the top. Row i is at {@code y = -i}. */
    public List<String> rows = List.of();

    /** If not empty, the names of the series. */
    public List<String> legend = List.of();

    /** If not empty, the names of the places 1, 2 and so on across. */
    public List<String> places = List.of();

    /** A line below the title, such as which model is shown. */
    public String caption = "";

    public boolean wholeX;
    public boolean logX;

    public Chart(String name, String title, String xLabel, String yLabel) {
        this.name = name;
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds a layer, unless none of its points can be drawn. */
    public Chart add(Mark mark, double[] x, double[] y) {
        int[] drawable = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
                .toArray();
        if (drawable.length > 0) {
            layers.add(new Layer(
                    mark,
                    Vectors.of(x.length, i -> Double.isFinite(x[i] + y[i]) ? x[i] : x[drawable[0]]),
                    Vectors.of(x.length, i -> Double.isFinite(x[i] + y[i]) ? y[i] : Double.NaN),
                    0));
        }
        return this;
    }

    /** Adds separate segments, each given as x1, y1, x2, y2. */
    public Chart segments(Mark mark, List<double[]> segments) {
        return add(
                mark,
                Vectors.of(3 * segments.size(), i -> i % 3 == 2 ? Double.NaN : segments.get(i / 3)[2 * (i % 3)]),
                Vectors.of(3 * segments.size(), i -> i % 3 == 2 ? Double.NaN : segments.get(i / 3)[2 * (i % 3) + 1]));
    }

    /** Adds the area between two curves, where both are finite. */
    public Chart band(double[] x, double[] lower, double[] upper) {
        int[] kept = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(x[i] + lower[i] + upper[i]))
                .toArray();
        int count = kept.length;
        IntUnaryOperator around = i -> kept[i < count ? i : 2 * count - 1 - i];
        return add(
                Mark.BAND,
                Vectors.of(2 * count, i -> x[around.applyAsInt(i)]),
                Vectors.of(2 * count, i -> (i < count ? lower : upper)[around.applyAsInt(i)]));
    }

    public Chart withPlaces(List<String> names) {
        places = names;
        return this;
    }

    public Chart withCaption(String text) {
        caption = text;
        return this;
    }

    /** The same chart of some of all the groups, on shared axes. There is none if their places differ. */
    static List<Chart> together(Map<String, Chart> groups, List<String> all) {
        Chart first = groups.values().iterator().next();
        if (groups.values().stream().anyMatch(chart -> !chart.places.equals(first.places))) {
            return List.of();
        }
        if (groups.size() == all.size() && groups.values().stream().allMatch(first::isLike)) {
            return List.of(first.empty(first.title, all.size() > 1 ? "The same in all groups." : "")
                    .withLayers(first.layers));
        }
        List<Chart> charts = new ArrayList<>();
        for (int from = 0; from < all.size(); from += MOST_SERIES) {
            List<String> some = all.subList(from, Math.min(all.size(), from + MOST_SERIES));
            Chart chart = first.ofSeries(some, groups);
            if (some.size() < all.size()) {
                chart.caption += " Groups " + (from + 1) + " to " + (from + some.size()) + " of " + all.size() + ".";
            }
            chart.ifDrawn().ifPresent(charts::add);
        }
        return charts;
    }

    private boolean isLike(Chart other) {
        return layers.size() == other.layers.size()
                && IntStream.range(0, layers.size()).allMatch(i -> layers.get(i).isLike(other.layers.get(i)));
    }

    /**
     * Over time, the groups stand side by side at each place, so that their limits do not hide each other. A group with
     * nothing to draw keeps its place in the legend, so that each has one colour in every chart.
     */
    private Chart ofSeries(List<String> names, Map<String, Chart> drawn) {
        List<Chart> groups = names.stream()
                .map(group -> drawn.getOrDefault(group, empty("", "")))
                .toList();
        boolean crowded = names.size() * places.size() > MOST_BARS;
        List<Layer> all = new ArrayList<>();
        for (int series = 0; series < groups.size(); series++) {
            double shift = places.isEmpty() || crowded
                    ? 0
                    : (series - (groups.size() - 1) / 2.0) * Math.min(0.12, 0.7 / groups.size());
            for (Layer layer : groups.get(series).layers) {
                if (!(crowded && layer.mark == Mark.BARS)) {
                    all.add(new Layer(
                            layer.mark, Vectors.of(layer.x.length, i -> layer.x[i] + shift), layer.y, series));
                }
            }
        }
        boolean hasLimits = all.stream().anyMatch(layer -> layer.mark == Mark.BARS || layer.mark == Mark.BAND);
        String withLimits = groups.stream()
                .map(chart -> chart.title)
                .max(Comparator.comparingInt(String::length))
                .orElse(title);
        Chart chart = empty(
                hasLimits ? withLimits : yLabel,
                crowded ? "The limits are too many to draw, and are in the tables." : "");
        chart.legend = names.stream()
                .map(group -> drawn.containsKey(group) ? group : group + " (no estimate)")
                .toList();
        return chart.withLayers(all);
    }

    private Chart empty(String otherTitle, String remark) {
        Chart chart = new Chart(name, otherTitle, xLabel, yLabel).withCaption((caption + " " + remark).strip());
        chart.places = places;
        chart.wholeX = wholeX;
        return chart;
    }

    private Chart withLayers(List<Layer> more) {
        layers.addAll(more);
        return this;
    }

    /** The caption, and a word on the estimates over time that have no limits beside others that do. */
    public String subtitle() {
        long bars = drawn(Mark.BARS) / 2;
        boolean someBare = !places.isEmpty() && bars > 0 && bars < drawn(Mark.POINTS);
        return (caption + (someBare ? " A point with no bar has no limits, and is not certain." : "")).strip();
    }

    private long drawn(Mark mark) {
        return layers.stream()
                .filter(layer -> layer.mark == mark)
                .flatMapToDouble(layer -> Arrays.stream(layer.y))
                .filter(Double::isFinite)
                .count();
    }

    public Chart withRows(List<String> names) {
        rows = names;
        return this;
    }

    public Chart withWholeX() {
        wholeX = true;
        return this;
    }

    public Optional<Chart> ifDrawn() {
        return layers.stream().anyMatch(layer -> layer.mark != Mark.GUIDE) ? Optional.of(this) : Optional.empty();
    }

    public String description() {
        return title + ". " + (subtitle().isEmpty() ? "" : subtitle() + " ") + "Across: " + xLabel + ". Down: "
                + (rows.isEmpty() ? yLabel : String.join("; ", rows)) + "."
                + (legend.isEmpty() ? "" : " Groups: " + String.join("; ", legend) + ".");
    }
}
