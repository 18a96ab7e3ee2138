package org.recapture.popan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.recapture.likelihood.Range;
import org.recapture.stats.FallingFactorial;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;

/**
 * One group's values as differentiable functions of the parameters, for errors and for confounding.
 *
 * @param survival over each whole interval
 * @param rate survival for one unit of time
 */
public record PopanValues(Real size, Real[] rate, Real[] survival, Real[] capture, Real[] entry) {
    /** The values with N a free parameter, as the model defines it. */
    static PopanValues free(PopanLikelihood likelihood, Real[] parameters, int group) {
        int occasions = likelihood.occasions;
        PopanGroup data = likelihood.groups.get(group);
        Real[] logSurvival = Real.array(
                occasions - 1,
                i -> likelihood.survival.logChance(parameters, group, i).times(likelihood.exposure[i]));
        Real[] weights = weights(likelihood, parameters, group);
        Real sum = Real.sum(weights);
        return new PopanValues(
                parameters[group].exp().times(2 * data.seen()),
                Real.array(occasions - 1, i -> power(logSurvival[i], 1 / data.intervals()[i])),
                Real.array(occasions - 1, i -> power(logSurvival[i], 1)),
                Real.array(occasions, i -> power(likelihood.capture.logChance(parameters, group, i), 1)),
                Real.array(occasions, i -> weights[i].over(sum)));
    }

    /** A root of a probability at the far end of its range is still 0. */
    private static Real power(Real log, double power) {
        return log.value() <= -Range.FAR * (1 - 1e-9)
                ? Real.constant(0)
                : log.times(power).exp();
    }

    static Real[] weights(PopanLikelihood likelihood, Real[] parameters, int group) {
        return Real.array(likelihood.occasions, i -> likelihood.entry.weight(parameters, group, i));
    }

    /** The values as the likelihood has them, with N near its likeliest value. */
    static PopanValues fitted(PopanLikelihood likelihood, Real[] parameters, int group) {
        PopanValues free = free(likelihood, parameters, group);
        double seen = likelihood.groups.get(group).seen();
        Real probability = Real.sum(free.firstCapture());
        double unseen = FallingFactorial.likeliestUnseen(seen, Math.min(1, probability.value()));
        double curvature = FallingFactorial.of(seen, unseen).curvature();
        Real size = unseen == 0
                ? Real.constant(seen)
                : Real.computed(
                        seen + unseen,
                        new Real[] {probability, parameters[group]},
                        1 / ((1 - probability.value()) * curvature),
                        1 / Math.sqrt(-curvature));
        return new PopanValues(size, free.rate, free.survival, free.capture, free.entry);
    }

    /** The probability that a unit is first caught on each occasion. */
    private Real[] firstCapture() {
        Real[] first = new Real[capture.length];
        Real waiting = entry[0];
        for (int i = 0; i < first.length; i++) {
            first[i] = waiting.times(capture[i]);
            if (i < survival.length) {
                waiting = waiting.times(capture[i].complement())
                        .times(survival[i])
                        .plus(entry[i + 1]);
            }
        }
        return first;
    }

    /** The expectations of the sufficient statistics. Parameters that give the same ones cannot be told apart. */
    Stream<Real> expectedStatistics(double[] released) {
        Stream.Builder<Real> expected = Stream.builder();
        Arrays.stream(firstCapture()).forEach(share -> expected.add(share.times(size)));
        Real neverAgain = Real.constant(1);
        for (int i = survival.length - 1; i >= 0; i--) {
            neverAgain = survival[i]
                    .complement()
                    .plus(survival[i].times(capture[i + 1].complement()).times(neverAgain));
            expected.add(neverAgain.times(released[i]));
        }
        Arrays.stream(recaptures(released)).forEach(expected::add);
        return expected.build();
    }

    /** The marked units expected on each occasion from the second. */
    private Real[] recaptures(double[] released) {
        Real[] recaptures = new Real[survival.length];
        Real marked = Real.constant(0);
        for (int i = 0; i < survival.length; i++) {
            marked = marked.plus(released[i]).times(survival[i]);
            recaptures[i] = marked.times(capture[i + 1]);
            marked = marked.times(capture[i + 1].complement());
        }
        return recaptures;
    }

    List<Residual> residuals(PopanGroup data, String label) {
        Real[] first = firstCapture();
        Real[] recaptures = recaptures(data.released());
        List<Residual> residuals = new ArrayList<>();
        for (int i = 0; i < first.length; i++) {
            residuals.add(new Residual(
                    "new " + (i + 1) + label,
                    0,
                    data.caught()[i] - data.recaptured()[i],
                    first[i].value() * size.value()));
            if (i > 0) {
                residuals.add(
                        new Residual("marked " + (i + 1) + label, 0, data.recaptured()[i], recaptures[i - 1].value()));
            }
        }
        return residuals;
    }
}
