package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

class GoodnessOfFitTest {

    private static final double[] COUNTS = {10, 20, 30};
    private static final double DEVIANCE = 2 * (10 * Math.log(0.5) + 30 * Math.log(1.5));

    /** One common mean, which is 20. */
    private static GoodnessOfFit commonMean(double chat) {
        return new GoodnessOfFit(
                60 * Math.log(20) - 60, CountConstants.of(COUNTS, cell -> 0), 1, BigInteger.valueOf(3), 60, chat);
    }

    @Test
    void criteriaFollowFromThePoissonProbabilities() {
        double logLikelihood = Arrays.stream(COUNTS)
                .map(y -> new PoissonDistribution(20).logProbability((int) y))
                .sum();
        GoodnessOfFit fit = commonMean(2);
        assertClose(fit.logLikelihood().orElseThrow(), logLikelihood, 1e-12);
        assertClose(fit.aic().orElseThrow(), 2 - logLikelihood, 1e-12);
        assertClose(fit.aicc().orElseThrow(), 2 - logLikelihood + 4 / 58.0, 1e-12);
        assertClose(fit.bic().orElseThrow(), Math.log(60) - logLikelihood, 1e-12);
        assertThat(fit.withSampleSize(2).aicc()).isEmpty();
    }

    private static GoodnessOfFit withThreeParameters(double units) {
        return new GoodnessOfFit(-10, new CountConstants(0, 0), 3, BigInteger.valueOf(7), units, 1);
    }

    @Test
    void eachParameterIsPenalised() {
        assertThat(withThreeParameters(16).aic()).hasValue(26);
        assertThat(withThreeParameters(16).aicc()).hasValue(28);
        assertThat(withThreeParameters(4).relativeAicc()).isNaN();
        assertThat(withThreeParameters(5).aicc()).hasValue(50);
    }

    @Test
    void aTableIsSparseWithUnderFiveUnitsToACell() {
        assertThat(withThreeParameters(34).isSparse()).isTrue();
        assertThat(withThreeParameters(35).isSparse()).isFalse();
    }

    @Test
    void theDevianceIsTestedOnItsDegreesOfFreedom() {
        GoodnessOfFit fit = commonMean(1);
        assertClose(fit.deviance().orElseThrow(), DEVIANCE, 1e-12);
        assertClose(fit.pValue().orElseThrow(), Math.exp(-DEVIANCE / 2), 1e-12);
        assertThat(fit.toString()).startsWith("1 parameter, deviance 10.465 on 2 df, AIC ");
        assertThat(fit.isSparse()).isFalse();
        assertThat(fit.againstTable(4, 0).df()).isEqualTo(8);
        assertThat(fit.againstTable(0, 0).hasTable()).isFalse();
        assertThat(fit.againstTable(0, 0).df()).isZero();
        assertThat(fit.againstTable(0, 0).deviance()).isEmpty();
    }

    @Test
    void overdispersionDividesTheTests() {
        CountConstants constants = CountConstants.of(COUNTS, cell -> 0);
        GoodnessOfFit saturated =
                new GoodnessOfFit(constants.saturatedKernel(), constants, 3, BigInteger.valueOf(3), 60, 2);
        assertClose(saturated.gainOver(commonMean(2)), DEVIANCE / 2, 1e-12);
        FitTest test = FitTest.byDeviance(commonMean(2), () -> DoubleStream.of(20, 20, 20))
                .orElseThrow();
        assertClose(test.statistic(), DEVIANCE / 2, 1e-12);
        assertThat(GoodnessOfFit.checkChat(1)).isOne();
        assertThatThrownBy(() -> GoodnessOfFit.checkChat(0.9)).hasMessageContaining("at least 1");
    }

    @Test
    void offsetsMoveTheConstants() {
        CountConstants plain = CountConstants.of(COUNTS, cell -> 0);
        CountConstants shifted = CountConstants.of(COUNTS, cell -> cell);
        assertClose(shifted.logLikelihood() - plain.logLikelihood(), 80, 1e-12);
        assertClose(shifted.saturatedKernel() - plain.saturatedKernel(), -80, 1e-12);
    }

    @Test
    void theDevianceIsNoTestWithSmallOrMissingMeans() {
        assertThat(FitTest.byDeviance(commonMean(1), () -> DoubleStream.of(1, 29, 30)))
                .isEmpty();
        assertThat(FitTest.byDeviance(commonMean(1), () -> DoubleStream.of(1.2, 28.8, 30)))
                .isPresent();
        assertThat(FitTest.byDeviance(commonMean(1), () -> DoubleStream.of(30, 30)))
                .isEmpty();
    }

    @Test
    void severalTestsMultiplyThePValue() {
        FitTest test = new FitTest("time", new ChiSquareTest(8, 2), List.of("time", "heterogeneity"));
        assertClose(test.pValue(), 2 * Math.exp(-4), 1e-12);
        assertThat(test.toString()).startsWith("time: chi-square 8.000 on 2 df, p = 0.0366");
    }

    @Test
    void residualsAddUpToTheirStatistics() {
        List<Residual> cells =
                Arrays.stream(COUNTS).mapToObj(y -> new Residual("", 1, y, 20)).toList();
        assertClose(
                cells.stream()
                        .mapToDouble(cell -> cell.deviance() * cell.deviance())
                        .sum(),
                DEVIANCE,
                1e-12);
        assertClose(Residual.pearsonStatistic(cells), 10, 1e-12);
        assertThat(new Residual("", 1, 0, 4).pearson()).isEqualTo(-2);
        assertThat(new Residual("", 1, 0, 2).deviance()).isEqualTo(-2);
        assertThat(new Residual("", 1, 0, 0).pearson()).isZero();
    }
}
