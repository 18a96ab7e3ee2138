package org.recapture.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.recapture.closed.ClosedFit;
import org.recapture.design.ModelFit;
import org.recapture.open.PopanFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;

/** What every kind of fit promises. */
@ParameterizedClass(name = "{0}")
@MethodSource("org.recapture.contract.Families#all")
class FitContractTest<F extends ModelFit> {
    private static final double CHAT = 1.7;

    private final Families.Family<F> family;
    private final FieldStudy study;
    private final F fit;

    FitContractTest(Families.Family<F> family) {
        this.family = family;
        study = family.study(300, 1);
        fit = family.fit().apply(study, 1.0);
    }

    private static double height(ModelFit of) {
        return of.goodnessOfFit().logLikelihood().orElseThrow();
    }

    private void assertIsTheFit(F expected, F other) {
        assertThat(other.status()).isEqualTo(expected.status());
        assertThat(other.goodnessOfFit().parameters())
                .isEqualTo(expected.goodnessOfFit().parameters());
        assertClose(height(other), height(expected), 1e-8);
        List<Optional<Estimate>> values = family.values().apply(expected);
        for (int i = 0; i < values.size(); i++) {
            assertSame(family.values().apply(other).get(i), values.get(i));
        }
        if (expected instanceof ClosedFit closed) {
            assertClose(
                    ((ClosedFit) other).interval(0.95).upper(),
                    closed.interval(0.95).upper(),
                    1e-5);
        }
    }

    @Test
    void theOriginAndUnitOfACovariateChangeNothing() {
        assertIsTheFit(fit, family.fit().apply(study.recoded(x -> x + 20_180_000), 1.0));
        assertIsTheFit(fit, family.fit().apply(study.recoded(x -> x * 1e-6), 1.0));
        assertIsTheFit(fit, family.fit().apply(study.recoded(x -> 4.5e9 - x * 1e3), 1.0));
    }

    @Test
    void theOrderOfRowsAndLevelsChangesNothing() {
        assertIsTheFit(fit, family.fit().apply(study.shuffled().relabelled(), 1.0));
    }

    @Test
    void chatScalesEveryErrorByItsRoot() {
        F wider = family.fit().apply(study, CHAT);
        Function<F, List<Estimate>> estimates = of -> Stream.concat(
                        family.values().apply(of).stream(),
                        of.coefficients().stream().map(Coefficient::estimate))
                .flatMap(Optional::stream)
                .toList();
        List<Estimate> plain = estimates.apply(fit);
        assertThat(plain)
                .hasSameSizeAs(estimates.apply(wider))
                .hasSizeGreaterThan(family.values().apply(fit).size());
        for (int i = 0; i < plain.size(); i++) {
            Estimate scaled = estimates.apply(wider).get(i);
            assertClose(scaled.estimate(), plain.get(i).estimate(), 1e-9);
            assertClose(scaled.stderr(), Math.sqrt(CHAT) * plain.get(i).stderr(), 1e-7);
        }
        assertClose(
                wider.goodnessOfFit().aic().orElseThrow(),
                -2 * height(fit) / CHAT + 2 * fit.goodnessOfFit().parameters(),
                1e-9);
    }

    @Test
    void itIsNeverWorseThanAModelInsideIt() {
        assertThat(fit.contains(family.inner().apply(study))).isTrue();
        assertThat(family.inner().apply(study).contains(fit)).isFalse();
        for (int seed = 0; seed < 5; seed++) {
            FieldStudy small = family.study(35, seed);
            assertThat(height(family.fit().apply(small, 1.0)))
                    .isGreaterThan(height(family.inner().apply(small)) - 1e-6);
        }
    }

    @Test
    void itsModelGivesTheFitAgain() {
        F wider = family.fit().apply(study, CHAT);
        F again = family.again().apply(wider, study);
        assertIsTheFit(wider, again);
        assertThat(again.name()).isEqualTo(wider.name());
    }

    @Test
    void itsResidualsAccountForTheUnits() {
        List<Residual> residuals = fit.residuals();
        double observed = residuals.stream().mapToDouble(Residual::observed).sum();
        assertThat(observed).isPositive();
        assertThat(residuals).map(Residual::cell).doesNotHaveDuplicates();
        // The superpopulation model's size is the binomial one, a little under the Poisson's, so it fits slightly
        // fewer.
        assertClose(
                residuals.stream().mapToDouble(Residual::fitted).sum(),
                observed,
                fit instanceof PopanFit ? 1e-2 : 1e-6);
    }

    @Test
    void itsCoefficientsHaveACovarianceAndProfiles() {
        List<Coefficient> coefficients = fit.coefficients();
        assertThat(fit.covariance().numRows).isEqualTo(coefficients.size());
        int[] free = IntStream.range(0, coefficients.size())
                .filter(j -> coefficients.get(j).state() == Coefficient.State.FREE)
                .toArray();
        for (int j : free) {
            assertClose(
                    Math.sqrt(fit.covariance().get(j, j)),
                    coefficients.get(j).estimate().orElseThrow().stderr(),
                    1e-6);
        }
        Coefficient second = coefficients.get(free[1]);
        Interval limits = fit.profileInterval(second.name(), 0.9);
        assertThat(second.estimate().orElseThrow().estimate()).isStrictlyBetween(limits.lower(), limits.upper());
        Interval wider = family.fit().apply(study, CHAT).profileInterval(second.name(), 0.9);
        assertThat(wider.lower()).isLessThan(limits.lower());
    }

    @Test
    void itLeavesNoMethodToItsEmptyDefault() throws NoSuchMethodException {
        Class<?> type = fit.getClass();
        assertThat(List.of(
                        type.getMethod("coefficients"),
                        type.getMethod("covariance"),
                        type.getMethod("residuals"),
                        type.getMethod("fitTest"),
                        type.getMethod("profileInterval", String.class, double.class)))
                .noneMatch(Method::isDefault);
    }
}
