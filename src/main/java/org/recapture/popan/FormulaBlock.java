package org.recapture.popan;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.rates.Cell;
import org.recapture.rates.Intervals;
import org.recapture.rates.RateBasis;
import org.recapture.rates.RateDesign;
import org.recapture.stats.Distributions;
import org.recapture.stats.Real;

/**
 * The parameters of a rate that follows a formula: the linear predictors of its basis rows. For a probability that is its
 * logit, and for entry the log of a weight over the first occasion's.
 */
final class FormulaBlock implements Block {
    /** A start keeps this far from a bound, on the scale of the link. */
    private static final double NEARLY_BOUND = 25;

    final RateBasis basis;
    private final int start;

    /** For each group and place in the series, the parameters that it uses and their weights. */
    private final int[][][] used;

    private final double[][][] weights;

    FormulaBlock(RateDesign design, int start, int groups) {
        this.start = start;
        basis = design.basis();
        used = new int[groups][design.rate.count()][];
        weights = new double[groups][design.rate.count()][];
        for (int group = 0; group < groups; group++) {
            for (int i = 0; i < design.rate.count(); i++) {
                double[] row = basis.weights(new RateDesign.Place(group, new Cell(group, i, false)));
                used[group][i] = IntStream.range(0, row.length)
                        .filter(j -> row[j] != 0)
                        .map(j -> start + j)
                        .toArray();
                weights[group][i] =
                        Arrays.stream(row).filter(weight -> weight != 0).toArray();
            }
        }
    }

    @Override
    public int start() {
        return start;
    }

    @Override
    public int end() {
        return start + basis.size();
    }

    private double predictor(double[] point, int group, int index) {
        double sum = 0;
        for (int e = 0; e < used[group][index].length; e++) {
            sum += weights[group][index][e] * point[used[group][index][e]];
        }
        return sum;
    }

    private Real predictor(Real[] point, int group, int index) {
        return Real.dot(
                weights[group][index],
                Arrays.stream(used[group][index]).mapToObj(j -> point[j]).toArray(Real[]::new));
    }

    private void addSlope(double[] gradient, int group, int index, double byPredictor) {
        for (int e = 0; e < used[group][index].length; e++) {
            gradient[used[group][index][e]] += byPredictor * weights[group][index][e];
        }
    }

    private void setPredictors(double[] point, int group, IntToDoubleFunction predictor) {
        for (int j = 0; j < basis.size(); j++) {
            Cell cell = basis.basisRows().get(j).cell();
            if (cell.group() == group) {
                double value = predictor.applyAsDouble(cell.index());
                point[start + j] = Double.isNaN(value) ? 0 : Math.max(-NEARLY_BOUND, Math.min(NEARLY_BOUND, value));
            }
        }
    }

    @Override
    public double logChance(double[] point, int group, int index) {
        return -Distributions.logSum(0, -predictor(point, group, index));
    }

    @Override
    public Real logChance(Real[] point, int group, int index) {
        return predictor(point, group, index).negate().softplus().negate();
    }

    @Override
    public void addLogSlope(double[] gradient, int group, int index, double log, double byLog) {
        addSlope(gradient, group, index, -byLog * Math.expm1(log));
    }

    @Override
    public void setLogChances(double[] point, int group, double[] logs) {
        setPredictors(point, group, i -> Intervals.logitOfLog(logs[i]));
    }

    @Override
    public double weight(double[] point, int group, int occasion, double unit) {
        return occasion == 0 ? 1 : Math.exp(predictor(point, group, occasion - 1));
    }

    @Override
    public Real weight(Real[] point, int group, int occasion) {
        return occasion == 0
                ? Real.constant(1)
                : predictor(point, group, occasion - 1).exp();
    }

    @Override
    public void addWeightSlope(
            double[] gradient, int group, int occasion, double weight, double unit, double byWeight) {
        if (occasion > 0) {
            addSlope(gradient, group, occasion - 1, weight * byWeight);
        }
    }

    @Override
    public void setWeights(double[] point, int group, double[] entering) {
        setPredictors(point, group, i -> Math.log(entering[i + 1] / entering[0]));
    }

    /** One of the formula's coefficients, as weights on all the parameters. */
    double[] coefficient(int column, int parameters) {
        double[] all = new double[parameters];
        System.arraycopy(basis.coefficient(column), 0, all, start, basis.size());
        return all;
    }
}
