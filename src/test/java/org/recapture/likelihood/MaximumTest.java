package org.recapture.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.stats.Derived;
import org.recapture.stats.FallingFactorial;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

class MaximumTest {
    /** Poisson counts with these log means. */
    private static Likelihood poisson(UnaryOperator<Real[]> logMeans, double... counts) {
        return Likelihood.of(parameters -> {
            Real[] logs = logMeans.apply(parameters);
            return Real.sum(
                    Real.array(counts.length, i -> logs[i].times(counts[i]).minus(logs[i].exp())));
        });
    }

    @Test
    void aRidgeToInfinityKeepsTheValuesThatHaveALimit() {
        UnaryOperator<Real[]> means = b -> new Real[] {b[0].plus(b[1]), b[1], b[2]};
        Maximum fit = Maximum.find(poisson(means, 5, 0, 9), Collections.nCopies(3, Range.ANY), List.of(new double[3]));
        Derived values = new Judge(fit).derive(b -> new Real[] {b[0].plus(b[1]).exp(), b[1].exp(), b[0].exp()});
        assertClose(fit.value(), 5 * Math.log(5) + 9 * Math.log(9) - 14, 1e-9);
        assertClose(values.value(0), 5, 1e-6);
        assertClose(values.variance(0), 5, 1e-4);
        assertThat(values.value(1)).isZero();
        assertThat(values.isKnown(2)).isFalse();
        assertThat(List.of(new Judge(fit).limit(Vectors.unit(3, 0)), new Judge(fit).limit(Vectors.unit(3, 1))))
                .containsExactly(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }

    @Test
    void aBoundIsReachedExactlyAndAParameterThatDoesNotMatterHasNoValue() {
        Maximum fit = Maximum.find(
                poisson(b -> b, 4), List.of(Range.AT_MOST_ZERO, Range.ANY), List.of(new double[] {-20, -30}));
        assertThat(new Judge(fit).limit(Vectors.unit(2, 0))).isZero();
        assertThat(new Judge(fit).derive(b -> b).variance(0)).isZero();
        assertThat(new Judge(fit).derive(b -> new Real[] {b[1].logistic()}).isKnown(0))
                .isFalse();
    }

    @Test
    void theHighestOfSeveralMaximaWins() {
        Likelihood twoHills =
                Likelihood.of(b -> b[0].pow(2).plus(-1).pow(2).negate().plus(b[0].times(0.1)));
        assertThat(Maximum.find(twoHills, List.of(Range.ANY), List.of(new double[] {-1}, new double[] {1.2}))
                        .point()[0])
                .isBetween(1.0, 1.02);
    }

    @Test
    void confoundingIsFoundByRank() {
        // The expectations are ab and c, at a = 0.3 and b = 0.6.
        Confounding product = Confounding.of(3, List.of(new double[] {0.6, 0.3, 0}, new double[] {0, 0, 1}));
        assertThat(product.lostParameters()).isEqualTo(1);
        assertThat(product.moves(new double[] {1, 0, 0})).isTrue();
        assertThat(product.moves(new double[] {1 / 0.3, 1 / 0.6, 0})).isFalse();
        assertThat(product.moves(new double[] {0, 0, 1})).isFalse();
    }

    @Test
    void profileLimitsEndWithTheRange() {
        Interval limits = limits(x -> x < 0 ? x * x / 2 : 0, Range.ANY);
        assertClose(limits.lower(), -1.959964, 1e-6);
        assertThat(limits.upper()).isInfinite();
        assertThat(limits(x -> x * x / 2, Range.AT_MOST_ZERO).upper()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 17.5, 1e4, 1e12})
    void theFallingFactorialIsItsProduct(double unseen) {
        FallingFactorial found = FallingFactorial.of(7, unseen);
        double[] factors = Vectors.of(7, i -> unseen + i + 1);
        assertClose(found.log(), Arrays.stream(factors).map(Math::log).sum(), 1e-13);
        assertClose(found.slope() / Arrays.stream(factors).map(x -> 1 / x).sum(), 1, 1e-12);
        assertClose(
                found.curvature()
                        / Arrays.stream(factors).map(x -> -1 / (x * x)).sum(),
                1,
                1e-9);
    }

    private static Interval limits(DoubleUnaryOperator fall, Range range) {
        ProfileWalk.Refits refits = (x, start) -> new ProfileWalk.Refit(fall.applyAsDouble(x), 0, x, start);
        return new ProfileWalk(refits, 0, new double[0], 1, range).limits(0.95);
    }
}
