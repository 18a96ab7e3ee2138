package org.recapture.open;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.design.RateDesign;
import org.recapture.design.RateFormula;
import org.recapture.stats.Distributions;
import org.recapture.stats.Real;

/** The parameters of one rate that follows a formula: its linear predictors at the design's anchors. */
final class LinearBlock {
    /** A start keeps this far from a bound, on the scale of the link. */
    private static final double NEARLY_BOUND = 25;

    final RateDesign design;
    private final int start;

    /** For each group and place in the series, the parameters that it uses and their weights. */
    private final int[][][] used;

    private final double[][][] weights;

    LinearBlock(RateDesign design, int start, int groups) {
        this.design = design;
        this.start = start;
        used = new int[groups][design.rate.count()][];
        weights = new double[groups][design.rate.count()][];
        for (int group = 0; group < groups; group++) {
            for (int i = 0; i < design.rate.count(); i++) {
                double[] row = design.inAnchors(
                        design.row(new RateDesign.Place(group, new RateFormula.Cell(group, i, false))));
                used[group][i] = IntStream.range(0, row.length)
                        .filter(j -> row[j] != 0)
                        .map(j -> start + j)
                        .toArray();
                weights[group][i] =
                        Arrays.stream(row).filter(weight -> weight != 0).toArray();
            }
        }
    }

    double at(double[] point, int group, int index) {
        double sum = 0;
        for (int e = 0; e < used[group][index].length; e++) {
            sum += weights[group][index][e] * point[used[group][index][e]];
        }
        return sum;
    }

    Real at(Real[] point, int group, int index) {
        return Real.dot(
                weights[group][index],
                Arrays.stream(used[group][index]).mapToObj(j -> point[j]).toArray(Real[]::new));
    }

    /** The log of the logistic function of the linear predictor. */
    double logChance(double[] point, int group, int index) {
        return -Distributions.logSum(0, -at(point, group, index));
    }

    Real logChance(Real[] point, int group, int index) {
        return at(point, group, index).negate().softplus().negate();
    }

    void addSlope(double[] gradient, int group, int index, double slope) {
        for (int e = 0; e < used[group][index].length; e++) {
            gradient[used[group][index][e]] += slope * weights[group][index][e];
        }
    }

    /** Gives the anchors of one group their linear predictors. */
    void set(double[] point, int group, IntToDoubleFunction predictor) {
        for (int j = 0; j < design.size(); j++) {
            RateFormula.Cell cell = design.anchors.get(j).cell();
            if (cell.group() == group) {
                double value = predictor.applyAsDouble(cell.index());
                point[start + j] = Double.isNaN(value) ? 0 : Math.max(-NEARLY_BOUND, Math.min(NEARLY_BOUND, value));
            }
        }
    }

    static double logitOfLog(double log) {
        return log - Math.log(-Math.expm1(log));
    }

    /** One of the formula's coefficients. */
    Real coefficient(Real[] point, int column) {
        return Real.dot(
                CommonOps_DDRM.extractRow(design.scaling, column, null).data,
                Arrays.copyOfRange(point, start, start + design.size()));
    }
}
