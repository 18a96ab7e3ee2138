package org.recapture.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Distributions;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

class JudgeTest {
    /** Ten trials at each logit, with these successes. */
    private static Maximum binomial(UnaryOperator<Real[]> logits, int parameters, double... successes) {
        Likelihood likelihood = Likelihood.of(b -> {
            Real[] all = logits.apply(b);
            return Real.sum(Real.array(successes.length, i -> all[i].times(successes[i])
                    .minus(all[i].softplus().times(10))));
        });
        return Maximum.find(likelihood, Collections.nCopies(parameters, Range.ANY), List.of(new double[parameters]));
    }

    private static Judge.Probability probability(Judge judge, double... weights) {
        return judge.probability(weights, DoubleUnaryOperator.identity());
    }

    @Test
    void aValueIsFiniteOnABoundOrConfounded() {
        Judge judge = new Judge(binomial(b -> new Real[] {b[0], b[1], b[2], b[3].plus(b[4])}, 5, 3, 0, 10, 6));
        assertClose(probability(judge, 1, 0, 0, 0, 0).stderr(), Math.sqrt(0.3 * 0.7 / 10), 1e-6);
        assertThat(probability(judge, 0, 1, 0, 0, 0)).isEqualTo(new Judge.Probability(Judge.Verdict.ON_BOUND, 0, 0));
        assertThat(probability(judge, 0, 0, 1, 0, 0)).isEqualTo(new Judge.Probability(Judge.Verdict.ON_BOUND, 1, 0));
        assertThat(probability(judge, 0, 0, 0, 1, 0).estimate()).isEmpty();
        assertClose(probability(judge, 0, 0, 0, 1, 1).value(), 0.6, 1e-6);
        assertThat(IntStream.range(0, 4).mapToObj(j -> judge.coefficient("b", Vectors.unit(5, j))
                        .state()))
                .containsExactly(
                        Coefficient.State.FREE,
                        Coefficient.State.MINUS_INFINITY,
                        Coefficient.State.PLUS_INFINITY,
                        Coefficient.State.UNDETERMINED);
    }

    @Test
    void aVerdictDoesNotDependOnACoefficientsUnit() {
        Judge judge = new Judge(binomial(b -> b, 2, 3, 10));
        assertThat(judge.limit(new double[] {0, 1e-3})).isEqualTo(Double.POSITIVE_INFINITY);
        assertClose(judge.limit(new double[] {1e6, 0}), 1e6 * Distributions.logit(0.3), 1e-6);
    }

    @Test
    void aKnownRidgeOverrulesTheCurvature() {
        Maximum maximum = binomial(b -> b, 2, 3, 6);
        Confounding ridge = Confounding.of(2, List.of(new double[] {1, 0}));
        for (Judge judge :
                List.of(new Judge(maximum, ridge, Confounding.NONE), new Judge(maximum, Confounding.NONE, ridge))) {
            assertThat(probability(judge, 0, 1).verdict()).isEqualTo(Judge.Verdict.CONFOUNDED);
            assertThat(judge.limit(new double[] {0, 1})).isNaN();
            assertThat(probability(judge, 1, 0).verdict()).isEqualTo(Judge.Verdict.FINITE);
        }
    }
}
