package org.recapture.popan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.likelihood.Range;
import org.recapture.rates.Guess;
import org.recapture.rates.Intervals;
import org.recapture.rates.Peaks;
import org.recapture.rates.RateDesign;
import org.recapture.rates.RateLikelihood;
import org.recapture.rates.RateSearch;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the superpopulation model. Its parameters are one for each group's size, and then the blocks of
 * survival, capture and entry.
 *
 * <p>N is not searched for, because the rates give its likeliest value. Each group has instead a standard normal
 * parameter, N's distance from that value, which carries the rest of N's variance.
 */
public final class PopanLikelihood implements RateLikelihood {
    /** The log of a capture probability of 0. */
    private static final double NEVER = -100;

    /** A population of this log of a multiple of those seen is as good as infinite. */
    private static final double LARGEST_ENTRY = 25;

    private static final int MOST_STARTS = 60;

    /** With fewer starts than this to spare, a study is too large for its bounds to be tried. */
    private static final int LEAST_FOR_BOUNDS = 12;

    /** A start has this many times as many present at first as enter in an interval. */
    private static final double PRESENT_AT_FIRST = 3;

    public final List<PopanGroup> groups;
    public final int occasions;
    final Block survival;
    final Block capture;
    final Block entry;

    /** Each interval's log survival, as a multiple of its block's. A word's is per mean interval, so that the unit of time does not matter. */
    final double[] exposure;

    /** From the designs of survival, capture and entry. */
    public PopanLikelihood(List<RateDesign> designs, List<PopanGroup> groups) {
        this.groups = groups;
        occasions = groups.get(0).occasions();
        exposure = exposure(designs.get(0), groups.get(0).intervals());
        survival = block(designs.get(0), groups.size(), occasions - 1, 1);
        capture = block(designs.get(1), survival.end(), occasions, 1);
        entry = block(designs.get(2), capture.end(), occasions, 2);
        RateSearch.requireFew(size());
    }

    private static double[] exposure(RateDesign survival, double[] intervals) {
        if (!survival.isWord()) {
            return intervals;
        }
        double mean = StatUtils.mean(intervals);
        return Vectors.of(intervals.length, i -> survival.byTime() ? 1 : intervals[i] / mean);
    }

    private Block block(RateDesign design, int start, int widthByTime, int constantWidth) {
        return design.isWord()
                ? new WordBlock(
                        start, design.byTime() ? widthByTime : constantWidth, design.byGroup() ? groups.size() : 1)
                : new FormulaBlock(design, start, groups.size());
    }

    /** The sets of entry weights in which one parameter only fixes the scale. A formula has the first weight at 1 instead. */
    int scales() {
        return entry instanceof WordBlock word ? word.copies() : 0;
    }

    /** Whether some group's capture probability is another's. */
    public boolean sharesCapture() {
        return capture instanceof WordBlock word
                ? word.copies() == 1
                : capture.end() - capture.start() < groups.size() * occasions;
    }

    public int size() {
        return entry.end();
    }

    @Override
    public List<Range> ranges() {
        Range[] ranges = new Range[size()];
        Arrays.fill(ranges, Range.ANY);
        for (Block block : List.of(capture, entry)) {
            if (block instanceof FormulaBlock formula) {
                Arrays.fill(ranges, block.start(), block.end(), formula.basis.range());
            }
        }
        Range ofSurvival = survival instanceof FormulaBlock formula
                ? new Intervals(exposure).ofSurvival(formula.basis.range())
                : new Range(-Range.FAR / StatUtils.min(exposure), 0, true, false);
        Arrays.fill(ranges, survival.start(), survival.end(), ofSurvival);
        if (capture instanceof WordBlock word) {
            setCaptureRanges(word, ranges);
        }
        if (entry instanceof WordBlock) {
            Arrays.fill(ranges, entry.start(), entry.end(), new Range(0, LARGEST_ENTRY, false, true));
        }
        return List.of(ranges);
    }

    /** Where none was caught, a lower capture probability makes every history likelier. */
    private void setCaptureRanges(WordBlock word, Range[] ranges) {
        Arrays.fill(ranges, word.start(), word.end(), Range.fixed(NEVER));
        for (int group = 0; group < groups.size(); group++) {
            for (int i = 0; i < occasions; i++) {
                if (groups.get(group).caught()[i] > 0) {
                    ranges[word.place(group, i)] = Range.AT_MOST_ZERO;
                }
            }
        }
    }

    /** The units that an entry weight of 1 stands for. */
    private double entryUnit(int group) {
        return groups.get(scales() > 1 ? group : 0).seen() / occasions;
    }

    PopanRates rates(double[] point, int group) {
        double unit = entryUnit(group);
        return new PopanRates(
                Vectors.of(occasions - 1, i -> exposure[i] * survival.logChance(point, group, i)),
                Vectors.of(occasions, i -> capture.logChance(point, group, i)),
                Vectors.of(occasions, i -> entry.weight(point, group, i, unit)));
    }

    /** The point with each group's rates, if the model allows them, and otherwise a point with some of them. */
    double[] point(IntFunction<PopanRates> byGroup) {
        double[] point = new double[size()];
        // The first group comes last, so that it sets the scale of shared entry weights.
        for (int group = groups.size() - 1; group >= 0; group--) {
            PopanRates rates = byGroup.apply(group);
            PopanGroup data = groups.get(group);
            double scale = data.seen() / new PopanTerms(data, rates, false).expectedSeen / entryUnit(group);
            survival.setLogChances(point, group, Vectors.of(occasions - 1, i -> rates.logSurvival()[i] / exposure[i]));
            capture.setLogChances(point, group, rates.logCapture());
            entry.setWeights(point, group, Vectors.times(scale, rates.entry()));
        }
        return point;
    }

    @Override
    public double[] start(Guess guess) {
        return point(group -> new PopanRates(
                Vectors.of(occasions - 1, i -> Math.log(Distributions.logistic(guess.survival()))),
                Vectors.of(occasions, i -> Math.log(Distributions.logistic(guess.capture()))),
                Vectors.of(occasions, i -> (i == 0 ? PRESENT_AT_FIRST : 1) * Math.exp(guess.noise()))));
    }

    @Override
    public int randomStarts() {
        // Trying the bounds takes the place of half of them, but a formula has no bounds.
        boolean hasOnlyWords = Stream.of(survival, capture, entry).allMatch(WordBlock.class::isInstance);
        return triesBounds() && hasOnlyWords ? affordableStarts() / 2 : affordableStarts();
    }

    @Override
    public boolean triesBounds() {
        return affordableStarts() >= LEAST_FOR_BOUNDS;
    }

    private int affordableStarts() {
        return Peaks.affordableStarts(size(), (long) occasions * groups.size(), MOST_STARTS);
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
            addSlopes(gradient, group, rates, terms.gradient);
        }
        return new Slope(value, gradient);
    }

    private void addSlopes(double[] gradient, int group, PopanRates rates, PopanRates byRate) {
        double unit = entryUnit(group);
        for (int i = 0; i < occasions - 1; i++) {
            survival.addLogSlope(
                    gradient, group, i, rates.logSurvival()[i] / exposure[i], exposure[i] * byRate.logSurvival()[i]);
        }
        for (int i = 0; i < occasions; i++) {
            capture.addLogSlope(gradient, group, i, rates.logCapture()[i], byRate.logCapture()[i]);
            entry.addWeightSlope(gradient, group, i, rates.entry()[i], unit, byRate.entry()[i]);
        }
    }
}
