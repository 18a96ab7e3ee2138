package org.recapture.survival;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recapture.Lazy;
import org.recapture.data.Covariate;
import org.recapture.likelihood.Confounding;
import org.recapture.likelihood.HeldLogit;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Surface;
import org.recapture.rates.Cell;
import org.recapture.rates.Peaks;
import org.recapture.rates.RateSearch;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** A maximum of the Cormack-Jolly-Seber likelihood, with the verdicts on its rates and their profiles. */
final class CjsSolution {
    /** About the standard error of a probability on its bound, as the first stride of its profile. */
    private static final double STRIDE = 0.03;

    private static final double WIDEST_STRIDE = 0.2;

    /** With more patterns than this, a profile's refits all use the Hessian at the maximum. */
    private static final int MANY = 30;

    final CjsLikelihood likelihood;
    final Maximum maximum;
    final Judge judge;

    /** The number of parameters that the data can separate. */
    final int parameters;

    private final Supplier<Surface> surface = new Lazy<>(this::surface);

    /** A probability, whose logit has these weights on the parameters. */
    record Value(Judge.Probability probability, double[] weights) {
        boolean is(Judge.Verdict verdict) {
            return probability.verdict() == verdict;
        }

        boolean isZero() {
            return probability.value() == 0;
        }

        boolean isPositive() {
            return probability.value() > 0;
        }

        Optional<Estimate> estimate() {
            return probability.estimate();
        }

        Value confounded() {
            return new Value(Judge.Probability.UNKNOWN, weights);
        }
    }

    CjsSolution(RateSearch.Fitted<CjsLikelihood> fitted, double chat) {
        likelihood = fitted.likelihood();
        maximum = fitted.maximum().withChat(chat);
        Confounding byDesign = CjsJacobian.ridges(likelihood);
        boolean mayHaveZeros = maximum.converged() && !maximum.isRegular();
        judge = new Judge(
                maximum, byDesign, mayHaveZeros ? CjsJacobian.ridgesWithZeros(likelihood, maximum.point()) : byDesign);
        parameters = likelihood.size() - byDesign.lostParameters();
    }

    Value survival(Cell cell, Function<String, Covariate> unit) {
        double[] weights = likelihood.ofSurvival(likelihood.survival.weights(cell, unit));
        return new Value(judge.probability(weights, likelihood.timeScale::perInterval), weights);
    }

    Value capture(Cell cell, Function<String, Covariate> unit) {
        double[] weights = likelihood.ofCapture(likelihood.capture.weights(cell, unit));
        return new Value(judge.probability(weights, DoubleUnaryOperator.identity()), weights);
    }

    /** A coefficient of survival or then of capture, as weights on the parameters. */
    double[] coefficient(int number) {
        int ofSurvival = likelihood.survival.size();
        return number < ofSurvival
                ? likelihood.ofSurvival(likelihood.survival.coefficient(number))
                : likelihood.ofCapture(likelihood.capture.coefficient(number - ofSurvival));
    }

    private Surface surface() {
        Surface plain = Peaks.surface(likelihood, maximum);
        return likelihood.patterns() > MANY ? plain.withFixedInformation() : plain;
    }

    Interval profile(Coefficient coefficient, double[] weights, double level) {
        return surface.get().limits(coefficient, weights, Double.NEGATIVE_INFINITY, level);
    }

    Interval profile(Value value, double level) {
        double stderr = value.probability.stderr();
        return new HeldLogit(surface.get(), value.weights)
                .limits(value.probability.value(), stderr > 0 ? Math.min(WIDEST_STRIDE, stderr) : STRIDE, level);
    }
}
