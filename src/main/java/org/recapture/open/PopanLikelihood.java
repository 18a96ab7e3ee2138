package org.recapture.open;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.recapture.design.RateDesign;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the superpopulation model. The parameters are the logs of survival and capture, and
 * {@code log(1 + entry weight)}. So a probability of 1 and an entry of 0 are reached exactly, and a population that
 * runs to infinity does so along a straight line. A rate with a formula has its own parameters instead.
 *
 * <p>N is not searched for, because the rates give its likeliest value. Each group has instead a standard normal
 * parameter, N's distance from that value, which carries the rest of N's variance.
 */
final class PopanLikelihood implements Likelihood {
    /** The log of a capture probability of 0. */
    private static final double NEVER = -100;

    /** A population of this log of a multiple of those seen is as good as infinite. */
    private static final double LARGEST_ENTRY = 25;

    final List<PopanGroup> groups;
    final int occasions;
    final Block survival;
    final Block capture;
    final Block entry;

    /** Each interval's log survival, as a multiple of its parameter. Constant survival is per mean interval, so that the unit of time does not matter. */
    final double[] exposure;

    /** The parameters of one kind: {@code width} for each group that has its own, or those of a formula. */
    record Block(int start, int width, int copies, @Nullable LinearBlock formula) {
        int index(int group, int time) {
            return start + Math.min(group, copies - 1) * width + Math.min(time, width - 1);
        }

        /** The log of a probability. */
        double log(double[] point, int group, int time) {
            return formula == null ? point[index(group, time)] : formula.logChance(point, group, time);
        }

        Real log(Real[] point, int group, int time) {
            return formula == null ? point[index(group, time)] : formula.logChance(point, group, time);
        }

        void addSlope(double[] gradient, int group, int time, double log, double byLog) {
            if (formula == null) {
                gradient[index(group, time)] += byLog;
            } else {
                formula.addSlope(gradient, group, time, -byLog * Math.expm1(log));
            }
        }

        /** Sets a group's parameters from their values for a word, or from its linear predictors. */
        void set(double[] point, int group, int count, IntToDoubleFunction value, IntToDoubleFunction predictor) {
            if (formula != null) {
                formula.set(point, group, predictor);
            } else {
                IntStream.range(0, count).forEach(i -> point[index(group, i)] = value.applyAsDouble(i));
            }
        }

        int end() {
            return start + width * copies;
        }
    }

    PopanLikelihood(PopanForm model, List<PopanGroup> groups) {
        this.groups = groups;
        occasions = groups.get(0).occasions();
        double[] intervals = groups.get(0).intervals();
        double mean = StatUtils.mean(intervals);
        exposure = Vectors.of(
                intervals.length,
                i -> model.survival().design() != null
                        ? intervals[i]
                        : model.survival().effect().byTime() ? 1 : intervals[i] / mean);
        survival = block(groups.size(), model.survival(), occasions - 1, 1);
        capture = block(survival.end(), model.capture(), occasions, 1);
        entry = block(capture.end(), model.entry(), occasions, 2);
    }

    private Block block(int start, PopanRate rate, int byTime, int otherwise) {
        RateDesign design = rate.design();
        return design != null
                ? new Block(start, design.size(), 1, new LinearBlock(design, start, groups.size()))
                : new Block(
                        start,
                        rate.effect().byTime() ? byTime : otherwise,
                        rate.effect().byGroup() ? groups.size() : 1,
                        null);
    }

    /** The sets of entry weights in which one parameter only fixes the scale. A formula has the first weight at 1 instead. */
    int scales() {
        return entry.formula == null ? entry.copies : 0;
    }

    /** Whether some group's capture probability is another's. */
    boolean sharesCapture() {
        return capture.formula != null
                ? capture.formula.design.size() < groups.size() * occasions
                : capture.copies == 1;
    }

    int size() {
        return entry.end();
    }

    List<Range> ranges() {
        Range[] ranges = new Range[size()];
        Arrays.fill(ranges, 0, groups.size(), Range.ANY);
        Arrays.fill(
                ranges,
                survival.start,
                survival.end(),
                new Range(-Range.FAR / StatUtils.min(exposure), 0, true, false));
        // Where none was caught, a lower capture probability makes every history likelier.
        Arrays.fill(ranges, capture.start, capture.end(), Range.fixed(NEVER));
        Arrays.fill(ranges, entry.start, entry.end(), new Range(0, LARGEST_ENTRY, false, true));
        for (int group = 0; group < groups.size(); group++) {
            for (int i = 0; i < occasions; i++) {
                if (groups.get(group).caught()[i] > 0 && capture.formula == null) {
                    ranges[capture.index(group, i)] = Range.AT_MOST_ZERO;
                }
            }
        }
        for (Block block : List.of(survival, capture, entry)) {
            double far = Range.FAR / (block.equals(survival) ? Math.min(1, StatUtils.min(exposure)) : 1);
            if (block.formula != null) {
                Arrays.fill(ranges, block.start, block.end(), new Range(-far, far, true, true));
            }
        }
        return List.of(ranges);
    }

    /** The units that an entry weight of 1 stands for. */
    private double entryUnit(int group) {
        return groups.get(Math.min(group, entry.copies - 1)).seen() / occasions;
    }

    PopanRates rates(double[] point, int group) {
        double unit = entryUnit(group);
        return new PopanRates(
                Vectors.of(occasions - 1, i -> exposure[i] * survival.log(point, group, i)),
                Vectors.of(occasions, i -> capture.log(point, group, i)),
                Vectors.of(
                        occasions,
                        i -> entry.formula == null
                                ? unit * Math.expm1(point[entry.index(group, i)])
                                : i == 0 ? 1 : Math.exp(entry.formula.at(point, group, i - 1))));
    }

    /** The point with each group's rates, if the model allows them, and otherwise a point with some of them. */
    double[] point(IntFunction<PopanRates> byGroup) {
        double[] point = new double[size()];
        for (int group = groups.size() - 1; group >= 0; group--) {
            PopanRates rates = byGroup.apply(group);
            PopanGroup data = groups.get(group);
            double scale = data.seen() / new PopanTerms(data, rates, false).expectedSeen / entryUnit(group);
            IntToDoubleFunction logRate = i -> rates.logSurvival()[i] / exposure[i];
            survival.set(point, group, occasions - 1, logRate, i -> LinearBlock.logitOfLog(logRate.applyAsDouble(i)));
            capture.set(
                    point,
                    group,
                    occasions,
                    i -> rates.logCapture()[i],
                    i -> LinearBlock.logitOfLog(rates.logCapture()[i]));
            entry.set(
                    point,
                    group,
                    occasions,
                    i -> Math.log1p(scale * rates.entry()[i]),
                    i -> Math.log(rates.entry()[i + 1] / rates.entry()[0]));
        }
        return point;
    }

    @Override
    public Slope at(double[] point) {
        double value = 0;
        double[] gradient = new double[point.length];
        for (int group = 0; group < groups.size(); group++) {
            PopanRates rates = rates(point, group);
            PopanTerms terms = new PopanTerms(groups.get(group), rates, group < scales());
            value += terms.value() - point[group] * point[group] / 2;
            gradient[group] = -point[group];
            double unit = entryUnit(group);
            for (int i = 0; i < occasions; i++) {
                if (i < occasions - 1) {
                    survival.addSlope(
                            gradient,
                            group,
                            i,
                            rates.logSurvival()[i] / exposure[i],
                            exposure[i] * terms.gradient.logSurvival()[i]);
                }
                capture.addSlope(
                        gradient,
                        group,
                        i,
                        rates.logCapture()[i],
                        terms.gradient.logCapture()[i]);
                if (entry.formula == null) {
                    gradient[entry.index(group, i)] +=
                            (unit + rates.entry()[i]) * terms.gradient.entry()[i];
                } else if (i > 0) {
                    entry.formula.addSlope(
                            gradient,
                            group,
                            i - 1,
                            rates.entry()[i] * terms.gradient.entry()[i]);
                }
            }
        }
        return new Slope(value, gradient);
    }
}
