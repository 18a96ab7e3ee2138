package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.recapture.data.Summary;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.loglinear.Starts;
import org.recapture.poisson.Design;
import org.recapture.poisson.Moments;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * The likelihood of an open model with one survival for all intervals, and its test against one for each.
 *
 * <p>The first captures of each period have a free mean, so this is the Cormack-Jolly-Seber likelihood. Written in the
 * log-linear coefficients, it also serves robust designs, summary tables and excluded histories. The parameters are
 * each period's log first captures, the capture coefficients, the last period's logit of capture, and the log survivals.
 */
final class CommonSurvival {
    private final LogLinearFit core;
    private final Design cells;
    private final double[] totals;
    private final UnaryOperator<Real[]> logOdds;
    private final boolean endsKnown;
    private final Summary byPeriod;
    private final int periods;
    private final int firstCapture;
    private final int firstSurvival;

    CommonSurvival(LogLinearFit core, OpenEstimates estimates) {
        this.core = core;
        byPeriod = estimates.byPeriod;
        endsKnown = estimates.endsKnown;
        logOdds = estimates.logOdds;
        cells = core.schema().design();
        totals = Vectors.of(core.schema().columns(), core.glm()::observedTotal);
        periods = byPeriod.occasions();
        firstCapture = 2 * periods - 1;
        firstSurvival = periods + totals.length - firstCapture + 1;
    }

    CommonResult fit() {
        long sampled =
                Arrays.stream(byPeriod.captures()).filter(caught -> caught > 0).count();
        int df = (int) sampled - (endsKnown ? 2 : 3);
        if (df < 1 || Vectors.sum(byPeriod.captures()) == byPeriod.captured()) {
            return CommonResult.none("the data give fewer than two survivals");
        }
        Likelihood likelihood = Likelihood.of(this::logLikelihood);
        Maximum common = Maximum.find(likelihood, ranges(1, Range.AT_MOST_ZERO), List.of(start()))
                .withChat(core.glm().goodnessOfFit().chat());
        Derived survival = new Judge(common).derive(parameters -> new Real[] {parameters[firstSurvival].exp()});
        if (!survival.isKnown(0)) {
            return CommonResult.none("the recaptures are too few to separate survival from capture");
        }
        double[] shared = common.point();
        Maximum separate = Maximum.height(
                likelihood,
                ranges(periods - 1, Range.AT_MOST_ZERO),
                Vectors.of(firstSurvival + periods - 1, j -> shared[Math.min(j, firstSurvival)]));
        Estimate estimate = survival.probability(0).orElseThrow();
        Estimate limited = estimate.stderr() > 0
                ? estimate
                : estimate.withLimits(level -> profile(common, level), List.of(Vectors.list(totals), common.chat()));
        ChiSquareTest test =
                new ChiSquareTest(Math.max(0, 2 * (separate.value() - common.value()) / common.chat()), df);
        // The bound only ever shrinks the statistic, so a rejection stands.
        long onBound = Arrays.stream(separate.point())
                .skip(firstSurvival)
                .filter(log -> log == 0)
                .count();
        return 2 * onBound > df + 2 && test.pValue() >= 0.05
                ? new CommonResult(
                        Optional.of(new CommonValue(limited, new ChiSquareTest(Double.NaN, 0))),
                        Optional.of(
                                "most intervals' own survival is on its bound of 1, where a test has almost no power"))
                : CommonResult.of(new CommonValue(limited, test));
    }

    private Interval profile(Maximum common, double level) {
        Interval logs = common.surface()
                .limitsHolding(firstSurvival, common.point()[firstSurvival], 0.05, Range.AT_MOST_ZERO, level);
        return new Interval(Math.exp(logs.lower()), Math.exp(logs.upper()));
    }

    private double[] start() {
        double[] first = byPeriod.firstCaptures();
        double[] coefficients = Starts.of(core.schema(), core.data());
        return Vectors.of(
                firstSurvival + 1,
                j -> j < periods
                        ? logCount(first[j])
                        : j < firstSurvival - 1 ? coefficients[j - periods + firstCapture] : -0.3);
    }

    private static double logCount(double count) {
        return Math.max(-Range.FAR, Math.log(count));
    }

    private List<Range> ranges(int survivals, Range survival) {
        List<Range> ranges = new ArrayList<>();
        // With every history in the fit, the first captures are fitted exactly.
        for (double first : byPeriod.firstCaptures()) {
            ranges.add(core.schema().exclusion().isEmpty() || first == 0 ? Range.fixed(logCount(first)) : Range.ANY);
        }
        core.schema().terms().stream()
                .skip(firstCapture - 1)
                .forEach(term -> ranges.add(term.isNonNegative() ? Range.AT_LEAST_ZERO : Range.ANY));
        ranges.add(endsKnown ? Range.fixed(0) : Range.ANY);
        ranges.addAll(Collections.nCopies(survivals, survival));
        return ranges;
    }

    private Real logLikelihood(Real[] parameters) {
        Real[] coefficients = coefficients(parameters);
        Moments sums = cells.firstMoments(Real.values(coefficients));
        return Real.dot(totals, coefficients)
                .minus(Real.computed(sums.logTotal(), coefficients, sums.mean()).exp());
    }

    /** A history's log mean is one function of its first period, one of its last, and the capture terms. */
    private Real[] coefficients(Real[] parameters) {
        Real[] coefficients = Real.array(
                totals.length, j -> j < firstCapture ? Real.constant(0) : parameters[j - firstCapture + periods]);
        Real[] odds = logOdds.apply(coefficients);
        odds[periods - 1] = odds[periods - 1].plus(parameters[firstSurvival - 1]);
        IntFunction<Real> logSurvival = i -> parameters[Math.min(firstSurvival + i, parameters.length - 1)];

        Real[] neverAgain = new Real[periods];
        neverAgain[periods - 1] = Real.constant(1);
        Real[] logAliveAndMissed = new Real[periods - 1];
        for (int i = periods - 2; i >= 0; i--) {
            logAliveAndMissed[i] = logSurvival.apply(i).minus(odds[i + 1].softplus());
            neverAgain[i] = logAliveAndMissed[i]
                    .exp()
                    .times(neverAgain[i + 1])
                    .minus(logSurvival.apply(i).expm1())
                    .plus(Double.MIN_NORMAL);
        }

        coefficients[0] =
                parameters[0].minus(odds[0]).plus(Real.sum(logAliveAndMissed)).plus(parameters[firstSurvival - 1]);
        for (int j = 1; j < periods; j++) {
            coefficients[j] = parameters[j]
                    .minus(odds[j])
                    .minus(parameters[j - 1])
                    .plus(odds[j - 1])
                    .minus(logAliveAndMissed[j - 1]);
            coefficients[firstCapture - j] =
                    neverAgain[j - 1].log().minus(neverAgain[j].log()).minus(logAliveAndMissed[j - 1]);
        }
        coefficients[periods] = coefficients[periods].minus(parameters[firstSurvival - 1]);
        return coefficients;
    }
}
