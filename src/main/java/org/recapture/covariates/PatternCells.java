package org.recapture.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Exclusion;
import org.recapture.design.Schema;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Distributions;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/** The fitted counts of a model with covariates, over its table of patterns by cells and pooled over the patterns. */
public final class PatternCells {
    /** Patterns times cells, past which residuals are not worked out. */
    private static final double MOST_WORK = 2e8;

    private final PatternTable table;
    private final double[] point;
    private final CaptureData data;
    private final Schema schema;

    public PatternCells(PatternTable table, double[] point, Schema schema, CaptureData data) {
        this.table = table;
        this.point = point;
        this.schema = schema;
        this.data = data;
    }

    private double offset(History cell) {
        return data instanceof Frequencies counts ? new CountCells(counts, schema).offset(cell.captures()) : 0;
    }

    /** The probability of a history among the units seen with the pattern that the sums are at, without any offset of counts. */
    private double probability(PatternSums sums, double[] row, int first) {
        double log = Vectors.dot(row, sums.theta) - sums.logTotal;
        double[] trials = table.hasBehaviour() ? table.movedTrials(first) : new double[0];
        for (int q = 1; q < trials.length; q++) {
            log -= trials[q] * Distributions.logSum(0, sums.theta[q]);
        }
        return Math.exp(log);
    }

    /** Passes on the fitted count of each pattern and history, with the history's place. */
    private void forEach(List<History> histories, ObjDoubleConsumer<Integer> action) {
        double[][] rows = histories.stream().map(table::basisRow).toArray(double[][]::new);
        PatternSums sums = table.sums();
        for (int s = 0; s < table.patterns.size(); s++) {
            sums.at(s, point, false);
            for (int i = 0; i < rows.length; i++) {
                action.accept(
                        i,
                        table.counts[s]
                                * probability(sums, rows[i], histories.get(i).first()));
            }
        }
    }

    public double[] pooled(List<History> histories) {
        double[] fitted = new double[histories.size()];
        forEach(histories, (i, count) -> fitted[i] += count);
        return fitted;
    }

    private List<Residual> residuals(ToDoubleFunction<History> fitted) {
        return data instanceof Frequencies counts
                ? new CountCells(counts, schema).residuals(fitted)
                : LogLinearFit.residuals(data, Exclusion.NONE, fitted);
    }

    private List<History> listedCells() {
        List<History> cells = new ArrayList<>();
        residuals(history -> {
            cells.add(history);
            return 1;
        });
        return cells;
    }

    public List<Residual> residuals() {
        List<History> cells = listedCells();
        if ((double) cells.size() * table.patterns.size() * (table.hasBehaviour() ? table.bases() : 1) > MOST_WORK) {
            return List.of();
        }
        PrimitiveIterator.OfDouble fitted = Arrays.stream(pooled(cells)).iterator();
        return residuals(history -> fitted.nextDouble());
    }

    /** The fitted counts of the whole table, which must be small. */
    public DoubleStream fitted() {
        List<History> cells = listedCells();
        DoubleStream.Builder counts = DoubleStream.builder();
        forEach(cells, (i, count) -> counts.add(count * Math.exp(offset(cells.get(i)))));
        return counts.build();
    }

    private record Cell(int pattern, History history) {}

    private Map<Cell, Double> observed() {
        Map<Cell, Double> counts = new LinkedHashMap<>();
        table.forEachRow((row, pattern) -> counts.merge(new Cell(pattern, table.cell(row)), row.count(), Double::sum));
        return counts;
    }

    /** The kernel of the model that fits every cell of the table exactly. */
    public double saturatedKernel() {
        return table.fitted * (Math.log(table.fitted) - 1)
                + observed().entrySet().stream()
                        .mapToDouble(cell -> cell.getValue()
                                * (Math.log(cell.getValue() / table.counts[cell.getKey().pattern])
                                        - offset(cell.getKey().history)))
                        .sum();
    }

    public double pearson() {
        PatternSums sums = table.sums();
        return observed().entrySet().stream()
                .mapToDouble(cell -> {
                    History history = cell.getKey().history;
                    sums.at(cell.getKey().pattern, point, false);
                    return cell.getValue()
                            * (cell.getValue()
                                            / (table.counts[cell.getKey().pattern]
                                                    * probability(sums, table.basisRow(history), history.first())
                                                    * Math.exp(offset(history)))
                                    - 1);
                })
                .sum();
    }
}
