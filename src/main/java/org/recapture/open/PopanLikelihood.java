package org.recapture.open;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the superpopulation model. The parameters are the logs of survival and capture, and
 * {@code log(1 + entry weight)}. So a probability of 1 and an entry of 0 are reached exactly, and a population that
 * runs to infinity does so along a straight line.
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

    /** The parameters of one kind: {@code width} for each group that has its own. */
    record Block(int start, int width, int copies) {
        int index(int group, int time) {
            return start + Math.min(group, copies - 1) * width + Math.min(time, width - 1);
        }

        int end() {
            return start + width * copies;
        }
    }

    PopanLikelihood(PopanModel model, List<PopanGroup> groups) {
        this.groups = groups;
        occasions = groups.get(0).occasions();
        double[] intervals = groups.get(0).intervals();
        double mean = StatUtils.mean(intervals);
        exposure = Vectors.of(intervals.length, i -> model.survival().byTime() ? 1 : intervals[i] / mean);
        survival = block(groups.size(), model.survival(), occasions - 1, 1);
        capture = block(survival.end(), model.capture(), occasions, 1);
        entry = block(capture.end(), model.entry(), occasions, 2);
    }

    private Block block(int start, Effect effect, int byTime, int otherwise) {
        return new Block(start, effect.byTime() ? byTime : otherwise, effect.byGroup() ? groups.size() : 1);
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
                if (groups.get(group).caught()[i] > 0) {
                    ranges[capture.index(group, i)] = Range.AT_MOST_ZERO;
                }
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
                Vectors.of(occasions - 1, i -> exposure[i] * point[survival.index(group, i)]),
                Vectors.of(occasions, i -> point[capture.index(group, i)]),
                Vectors.of(occasions, i -> unit * Math.expm1(point[entry.index(group, i)])));
    }

    /** The point with each group's rates, if the model allows them, and otherwise a point with some of them. */
    double[] point(IntFunction<PopanRates> byGroup) {
        double[] point = new double[size()];
        for (int group = groups.size() - 1; group >= 0; group--) {
            PopanRates rates = byGroup.apply(group);
            PopanGroup data = groups.get(group);
            double scale = data.seen() / new PopanTerms(data, rates, false).expectedSeen / entryUnit(group);
            for (int i = 0; i < occasions; i++) {
                if (i < occasions - 1) {
                    point[survival.index(group, i)] = rates.logSurvival()[i] / exposure[i];
                }
                point[capture.index(group, i)] = rates.logCapture()[i];
                point[entry.index(group, i)] = Math.log1p(scale * rates.entry()[i]);
            }
        }
        return point;
    }

    @Override
    public Slope at(double[] point) {
        double value = 0;
        double[] gradient = new double[point.length];
        for (int group = 0; group < groups.size(); group++) {
            PopanRates rates = rates(point, group);
            PopanTerms terms = new PopanTerms(groups.get(group), rates, group < entry.copies);
            value += terms.value() - point[group] * point[group] / 2;
            gradient[group] = -point[group];
            double unit = entryUnit(group);
            for (int i = 0; i < occasions; i++) {
                if (i < occasions - 1) {
                    gradient[survival.index(group, i)] +=
                            exposure[i] * terms.gradient.logSurvival()[i];
                }
                gradient[capture.index(group, i)] += terms.gradient.logCapture()[i];
                gradient[entry.index(group, i)] +=
                        (unit + rates.entry()[i]) * terms.gradient.entry()[i];
            }
        }
        return new Slope(value, gradient);
    }
}
