package org.recapture.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.stats.Vectors;

/** A chart as points and lines on two axes. */
public final class Chart {
    /** How a layer is drawn. A NaN breaks a line. */
    public enum Mark {
        POINTS,
        LINE,
        GUIDE
    }

    public record Layer(Mark mark, double[] x, double[] y) {}

    public final String name;
    public final String title;
    public final String xLabel;
    public final String yLabel;
    public final List<Layer> layers = new ArrayList<>();

    /** If not empty, the rows' names from the top. Row i is at {@code y = -i}. */
    public List<String> rows = List.of();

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
                    Vectors.of(x.length, i -> Double.isFinite(x[i] + y[i]) ? y[i] : Double.NaN)));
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
        return title + ". Across: " + xLabel + ". Down: " + (rows.isEmpty() ? yLabel : String.join("; ", rows)) + ".";
    }
}
