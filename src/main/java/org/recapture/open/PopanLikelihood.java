package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the superpopulation model. The parameters are the probabilities themselves, weights for entry, and
 * {@code log(1 + N - n)}, inside a box: estimates and delta-method errors are the same as with links, and a boundary is
 * then reached exactly.
 */
final class PopanLikelihood {
    /** A search that passes this multiple of the units seen is following a ridge to infinity. */
    static final double UNBOUNDED = 1e4;

    final List<PopanGroup> groups;
    final int occasions;

    private final Block survival;
    private final Block capture;
    private final Block entry;

    /** Survival is searched per mean interval, so that the unit of time does not matter. */
    private final double meanInterval;

    /** The parameters of one kind: {@code width} for each group that has its own. */
    private record Block(int start, int width, int copies) {
        int index(int group, int time) {
            return start + Math.min(group, copies - 1) * width + Math.min(time, width - 1);
        }

        int end() {
            return start + width * copies;
        }
    }

    /** One group's parameters by occasion. {@code survival} covers each whole interval, and {@code rate} one unit of time. */
    record Rates(Real size, Real[] rate, Real[] survival, Real[] capture, Real[] entry) {}

    PopanLikelihood(PopanModel model, List<PopanGroup> groups) {
        this.groups = groups;
        occasions = groups.get(0).occasions();
        meanInterval = Vectors.sum(groups.get(0).intervals()) / (occasions - 1);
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

    boolean sharesCapture() {
        return capture.copies == 1;
    }

    boolean isSize(int parameter) {
        return parameter < groups.size();
    }

    boolean isEntry(int parameter) {
        return parameter >= entry.start;
    }

    double[] most() {
        return Vectors.of(
                size(), j -> isSize(j) ? Math.log(10 * UNBOUNDED * groups.get(j).seen()) : isEntry(j) ? 2 : 1);
    }

    double[] start(double captureProbability) {
        return Vectors.of(size(), j -> {
            if (isSize(j)) {
                return Math.log1p(groups.get(j).seen() * (1 - captureProbability) / (2 * captureProbability));
            }
            if (isEntry(j)) {
                return (j - entry.start) % entry.width == 0 ? 0.3 : 0.7 / (occasions - 1);
            }
            return j < survival.end() ? 0.9 - captureProbability / 3 : captureProbability;
        });
    }

    Rates rates(Real[] parameters, int group) {
        double[] intervals = groups.get(group).intervals();
        Real weights = entryWeights(parameters, group);
        return new Rates(
                parameters[group].expm1().plus(groups.get(group).seen()),
                series(occasions - 1, i -> parameters[survival.index(group, i)].pow(1 / meanInterval)),
                series(occasions - 1, i -> parameters[survival.index(group, i)].pow(intervals[i] / meanInterval)),
                series(occasions, i -> parameters[capture.index(group, i)]),
                series(occasions, i -> parameters[entry.index(group, i)].over(weights)));
    }

    private Real entryWeights(Real[] parameters, int group) {
        return sum(series(occasions, i -> parameters[entry.index(group, i)]));
    }

    Real logLikelihood(Real[] parameters) {
        Real sum = Real.constant(0);
        for (int group = 0; group < groups.size(); group++) {
            // Only the ratios of the entry weights matter. This term is 0 at the maximum, and fixes their scale.
            Real slack = entryWeights(parameters, group).plus(-1);
            sum = sum.plus(logLikelihood(groups.get(group), rates(parameters, group)))
                    .minus(slack.times(slack).times(groups.get(group).seen()));
        }
        return sum;
    }

    private Real logLikelihood(PopanGroup data, Rates rates) {
        Real[] firstCapture = firstCapture(rates);
        Real[] neverAgain = neverAgain(rates);
        Real sum = Real.constant(0);
        for (int i = 0; i < occasions; i++) {
            sum = plusLog(sum, data.caught()[i] - data.recaptured()[i], firstCapture[i]);
            sum = plusLog(sum, data.recaptured()[i], rates.capture[i]);
            sum = plusLog(sum, data.missed()[i], rates.capture[i].complement());
            sum = plusLog(sum, data.released()[i] - data.seenAgain()[i], neverAgain[i]);
            if (i < occasions - 1) {
                sum = plusLog(sum, data.seenAgain()[i] + data.missed()[i], rates.survival[i]);
            }
        }
        Real unseen = rates.size.plus(-data.seen());
        // With every unit caught the chance of being missed is 0, and so is its exponent.
        Real missed = sum(series(
                        occasions,
                        i -> rates.entry[i].times(rates.capture[i].complement()).times(neverAgain[i])))
                .plus(1e-14);
        return sum.plus(unseen.times(missed.log()))
                .plus(rates.size.logFactorial())
                .minus(unseen.logFactorial());
    }

    /** The probability that a unit is first caught on each occasion. */
    private Real[] firstCapture(Rates rates) {
        Real[] first = new Real[occasions];
        Real waiting = rates.entry[0];
        for (int i = 0; i < occasions; i++) {
            first[i] = waiting.times(rates.capture[i]);
            if (i < occasions - 1) {
                waiting = waiting.times(rates.capture[i].complement())
                        .times(rates.survival[i])
                        .plus(rates.entry[i + 1]);
            }
        }
        return first;
    }

    private Real[] neverAgain(Rates rates) {
        Real[] never = new Real[occasions];
        never[occasions - 1] = Real.constant(1);
        for (int i = occasions - 2; i >= 0; i--) {
            never[i] = rates.survival[i]
                    .complement()
                    .plus(rates.survival[i]
                            .times(rates.capture[i + 1].complement())
                            .times(never[i + 1]));
        }
        return never;
    }

    /** The expectations of the sufficient statistics. Parameters that give the same ones cannot be told apart. */
    List<Real> expectedStatistics(Real[] parameters) {
        List<Real> expected = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            Rates rates = rates(parameters, group);
            double[] released = groups.get(group).released();
            Arrays.stream(firstCapture(rates)).forEach(share -> expected.add(share.times(rates.size)));
            Real[] never = neverAgain(rates);
            Real marked = Real.constant(0);
            for (int i = 0; i < occasions - 1; i++) {
                marked = marked.plus(released[i]).times(rates.survival[i]);
                expected.add(never[i].times(released[i]));
                expected.add(marked.times(rates.capture[i + 1]));
                marked = marked.times(rates.capture[i + 1].complement());
            }
            expected.add(entryWeights(parameters, group));
        }
        return expected;
    }

    /** The number of parameters that only fix the scale of the entry weights. */
    int scaleParameters() {
        return entry.copies;
    }

    private static Real plusLog(Real sum, double count, Real probability) {
        return count == 0 ? sum : sum.plus(probability.log().times(count));
    }

    private static Real sum(Real[] terms) {
        return Arrays.stream(terms).reduce(Real.constant(0), Real::plus);
    }

    static Real[] series(int length, IntFunction<Real> value) {
        return IntStream.range(0, length).mapToObj(value).toArray(Real[]::new);
    }
}
