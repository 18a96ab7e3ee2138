package org.recapture.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.stats.Vectors;

/** A chart as points and lines on two axes. */
final class Chart {
    /** How a layer is drawn. A NaN breaks a line. */
    enum Mark {
        POINTS,
        LINE,
        GUIDE
    }

    record Layer(Mark mark, double[] x, double[] y) {}

    final String name;
    final String title;
    final String xLabel;
    final String yLabel;
    final List<Layer> layers = new ArrayList<>();

    /** If not empty, the rows' names from the top. Row i is at {@code y = -i}. */
    List<String> rows = List.of();

    boolean wholeX;
    boolean logX;

    Chart(String name, String title, String xLabel, String yLabel) {
        this.name = name;
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds a layer, unless none of its points can be drawn. */
    Chart add(Mark mark, double[] x, double[] y) {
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
    Chart segments(Mark mark, List<double[]> segments) {
        return add(
                mark,
                Vectors.of(3 * segments.size(), i -> i % 3 == 2 ? Double.NaN : segments.get(i / 3)[2 * (i % 3)]),
                Vectors.of(3 * segments.size(), i -> i % 3 == 2 ? Double.NaN : segments.get(i / 3)[2 * (i % 3) + 1]));
    }

    Chart withRows(List<String> names) {
        rows = names;
        return this;
    }

    Chart withWholeX() {
        wholeX = true;
        return this;
    }

    Optional<Chart> ifDrawn() {
        return layers.stream().anyMatch(layer -> layer.mark != Mark.GUIDE) ? Optional.of(this) : Optional.empty();
    }

    String description() {
        return title + ". Across: " + xLabel + ". Down: " + (rows.isEmpty() ? yLabel : String.join("; ", rows)) + ".";
    }
}
