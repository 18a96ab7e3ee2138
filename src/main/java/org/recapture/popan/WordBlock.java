package org.recapture.popan;

import java.util.stream.IntStream;
import org.recapture.stats.Real;

/**
 * The parameters of a rate that a word describes: the log of each probability, or {@code log(1 + entry weight)}. So a
 * probability of 1 and an entry of 0 are reached exactly, and a population that runs to infinity does so along a straight line.
 *
 * @param width the parameters of one group, the last of which serves all later occasions
 * @param copies the groups that have their own
 */
record WordBlock(int start, int width, int copies) implements Block {
    int place(int group, int index) {
        return start + Math.min(group, copies - 1) * width + Math.min(index, width - 1);
    }

    @Override
    public int end() {
        return start + width * copies;
    }

    @Override
    public double logChance(double[] point, int group, int index) {
        return point[place(group, index)];
    }

    @Override
    public Real logChance(Real[] point, int group, int index) {
        return point[place(group, index)];
    }

    @Override
    public void addLogSlope(double[] gradient, int group, int index, double log, double byLog) {
        gradient[place(group, index)] += byLog;
    }

    @Override
    public void setLogChances(double[] point, int group, double[] logs) {
        IntStream.range(0, logs.length).forEach(i -> point[place(group, i)] = logs[i]);
    }

    @Override
    public double weight(double[] point, int group, int occasion, double unit) {
        return unit * Math.expm1(point[place(group, occasion)]);
    }

    @Override
    public Real weight(Real[] point, int group, int occasion) {
        return point[place(group, occasion)].expm1();
    }

    @Override
    public void addWeightSlope(
            double[] gradient, int group, int occasion, double weight, double unit, double byWeight) {
        gradient[place(group, occasion)] += (unit + weight) * byWeight;
    }

    @Override
    public void setWeights(double[] point, int group, double[] weights) {
        IntStream.range(0, weights.length).forEach(i -> point[place(group, i)] = Math.log1p(weights[i]));
    }
}
