package org.recapture.rates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.stats.Vectors;

/** The one scheme of starts. A small study's likelihood can have several peaks, so its climb starts from many points. */
public final class Peaks {
    /** The random starts of a model, times its parameters and the cost of one evaluation, in occasions of one group. */
    private static final int EFFORT = 40_000;

    private static final int LEAST_STARTS = 2;

    /** The random starts spread evenly over these logits of capture, and take turns at each spread. */
    private static final double LOWEST_CAPTURE = -3;

    private static final double HIGHEST_CAPTURE = 2;
    private static final double[] SPREADS = {0, 1.25, 2.5, 4};

    /** A rate that costs more than this to hold on its bound has no higher peak near there. */
    private static final double WITHIN_REACH = 2;

    /** A peak that is higher by less than this is the same one. */
    private static final double SAME_PEAK = 1e-6;

    /** A sample can put a rate on its bound, from where the way back is slow. So it guides only this far from the middle. */
    private static final double FARTHEST_GUIDE = 4;

    /** Each limit of a profile tries all of its starts, so it has one for so many of a fit's. */
    private static final int FEWER_FOR_PROFILES = 3;

    private Peaks() {}

    /** The random starts for a likelihood of some size. Larger studies need fewer. */
    public static int affordableStarts(int parameters, long cost, int most) {
        return (int) Math.max(LEAST_STARTS, Math.min(most, EFFORT / (parameters * cost)));
    }

    /** The highest peak that is found from a middling start, the random ones, and any that the caller knows. */
    public static Maximum highest(RateLikelihood likelihood, List<double[]> known) {
        List<Range> ranges = likelihood.ranges();

        Optional<RateLikelihood> sample = likelihood.sample();
        if (sample.isEmpty()) {
            Maximum found = Maximum.find(likelihood, ranges, allStarts(likelihood, known));
            return likelihood.triesBounds() ? acrossBounds(likelihood, found) : found;
        }
        double[] guide = guide(sample.get());
        if (likelihood.information(guide).isEmpty()) {
            return Maximum.find(likelihood, ranges, List.of(guide));
        }
        // With so many units, a regular maximum is the only one.
        Maximum quick = Maximum.near(likelihood, ranges, guide);
        return quick.isRegular()
                ? quick
                : Maximum.find(likelihood, ranges, allStarts(likelihood, List.<double[]>of(quick.point())));
    }

    private static List<double[]> allStarts(RateLikelihood likelihood, List<double[]> known) {
        return Stream.of(known, starts(likelihood, likelihood.randomStarts()), likelihood.ownStarts())
                .flatMap(List::stream)
                .toList();
    }

    /** Peaks differ mostly in which rates are on a bound. So each is held on its bound in turn, and then let go. */
    private static Maximum acrossBounds(RateLikelihood likelihood, Maximum first) {
        List<Range> ranges = likelihood.ranges();
        Maximum best = first;
        for (int j = 0; j < ranges.size() && best.converged(); j++) {
            OptionalDouble bound = ranges.get(j).bound();
            if (bound.isPresent() && best.point()[j] != bound.getAsDouble()) {
                List<Range> held = new ArrayList<>(ranges);
                held.set(j, Range.fixed(bound.getAsDouble()));
                Maximum onBound = Maximum.roughly(likelihood, held, best.point());
                if (onBound.value() > best.value() - WITHIN_REACH) {
                    best = higherOf(best, Maximum.roughly(likelihood, ranges, onBound.point()), likelihood);
                }
            }
        }
        return best;
    }

    private static Maximum higherOf(Maximum best, Maximum rough, RateLikelihood likelihood) {
        return rough.value() > best.value() + SAME_PEAK
                ? Maximum.find(likelihood, likelihood.ranges(), List.of(rough.point()))
                : best;
    }

    private static double[] guide(RateLikelihood sample) {
        List<double[]> starts = starts(sample, sample.randomStarts());
        double[] middle = starts.get(0);
        List<Range> ranges = sample.ranges();
        boolean hasHessian = sample.information(middle).isPresent();
        double[] best = starts.stream()
                .map(start -> hasHessian ? Maximum.near(sample, ranges, start) : Maximum.height(sample, ranges, start))
                .filter(Maximum::converged)
                .max(Comparator.comparingDouble(Maximum::value))
                .map(Maximum::point)
                .orElse(middle);
        return Vectors.of(
                best.length, j -> Math.max(middle[j] - FARTHEST_GUIDE, Math.min(middle[j] + FARTHEST_GUIDE, best[j])));
    }

    /** The surface around a maximum, with the starts from which its profiles look for a higher peak. */
    public static Surface surface(RateLikelihood likelihood, Maximum maximum) {
        if (likelihood.sample().isPresent()) {
            return maximum.surface();
        }
        int count = likelihood.randomStarts() / FEWER_FOR_PROFILES;
        return maximum.surface()
                .withStarts(count == 0 ? List.of() : starts(likelihood, count))
                .withStarts(likelihood.ownStarts());
    }

    /** A middling point, and then some random ones. They are the same in every run. */
    private static List<double[]> starts(RateLikelihood likelihood, int count) {
        Random random = new Random(1);
        List<double[]> starts = new ArrayList<>(List.of(likelihood.start(new Guess(0, 0, random))));
        for (int i = 0; i < count; i++) {
            double capture = LOWEST_CAPTURE + (HIGHEST_CAPTURE - LOWEST_CAPTURE) * (i + 0.5) / count;
            starts.add(likelihood.start(new Guess(capture, SPREADS[i % SPREADS.length], random)));
        }
        return starts;
    }
}
