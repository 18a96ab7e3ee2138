package org.recapture.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;
import org.recapture.InvalidInputException;
import org.recapture.selection.Criterion;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.selection.Ranking;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class PoissonGlmTest {
    @Test
    void reproducesDobsonsTrial() {
        // Dobson (1990), page 93: three outcomes by three treatments. The values are those of R's glm.
        double[][] x = IntStream.range(0, 9)
                .mapToObj(i ->
                        new double[] {i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0, i / 3 == 1 ? 1 : 0, i / 3 == 2 ? 1 : 0})
                .toArray(double[][]::new);
        GlmFit fit = PoissonGlm.unbounded().fit(DenseDesign.of(x), new double[] {18, 17, 15, 20, 10, 20, 25, 13, 12});
        Estimate outcome = fit.coefficients(List.of("g", "o2", "o3", "t2", "t3"))
                .get(1)
                .estimate()
                .orElseThrow();
        assertClose(outcome.estimate(), -0.4542553, 1e-7);
        assertClose(outcome.stderr(), 0.2021708, 1e-7);
        assertClose(fit.goodnessOfFit().deviance().orElseThrow(), 5.129141, 1e-6);
        assertClose(fit.goodnessOfFit().aic().orElseThrow(), 56.76132, 1e-6);
    }

    @Test
    void offsetsTurnCountsIntoRates() {
        GlmFit fit = PoissonGlm.unbounded()
                .fit(
                        DenseDesign.of(new double[][] {{0}, {1}}).withOffsets(Math.log(10), Math.log(40)),
                        new double[] {5, 6});
        assertClose(fit.linearPredictor(0, 1), Math.log(0.15 / 0.5), 1e-9);
        assertClose(fit.goodnessOfFit().deviance().orElseThrow(), 0, 1e-9);
    }

    @Test
    void aliasesTheLaterColumnWhateverItsScale() {
        double[][] x = IntStream.range(0, 6)
                .mapToObj(i -> new double[] {1e-9 * i, 3e7 * i + 2, i * i})
                .toArray(double[][]::new);
        GlmFit fit = PoissonGlm.unbounded().fit(DenseDesign.of(x), new double[] {3, 5, 9, 8, 4, 2});
        assertThat(fit.coefficients(List.of("g", "a", "b", "c")))
                .extracting(Coefficient::state)
                .containsExactly(
                        Coefficient.State.FREE,
                        Coefficient.State.FREE,
                        Coefficient.State.ALIASED,
                        Coefficient.State.FREE);
        assertThat(fit.goodnessOfFit().parameters()).isEqualTo(3);
    }

    @Test
    void aBoundedCoefficientThatNothingFixesIsNotInfinite() {
        GlmFit fit = PoissonGlm.withNonNegative(2)
                .fit(DenseDesign.of(new double[][] {{0, 0}, {1, 0}, {1, 1}}), new double[] {4, 0, 0});
        assertThat(fit.linearPredictor(0, 1, 0)).isNegative().isInfinite();
        assertThat(fit.linearPredictor(0, 0, 1)).isNaN();
    }

    @Test
    void refusesBadCounts() {
        DenseDesign design = DenseDesign.of(new double[][] {{0}, {1}});
        assertThatThrownBy(() -> PoissonGlm.unbounded().fit(design, new double[] {1, -1}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Count 2");
        assertThatThrownBy(() -> PoissonGlm.unbounded().fit(design, new double[] {0, 0}))
                .isInstanceOf(InvalidInputException.class);
    }

    @Property(seed = "1")
    void aBoundedFitIsTheBestFeasibleFitOfAnySubset(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] x = IntStream.range(0, 12)
                .mapToObj(i -> random.doubles(4).toArray())
                .toArray(double[][]::new);
        double[] y = random.ints(12, 1, 30).asDoubleStream().toArray();
        double best = Double.POSITIVE_INFINITY;
        for (int subset = 0; subset < 16; subset++) {
            int mask = subset;
            int[] kept = IntStream.range(0, 4).filter(j -> (mask >> j & 1) == 1).toArray();
            GlmFit fit = PoissonGlm.unbounded()
                    .fit(
                            DenseDesign.of(Arrays.stream(x)
                                    .map(row -> Vectors.of(kept.length, j -> row[kept[j]]))
                                    .toArray(double[][]::new)),
                            y);
            if (fit.coefficients().stream()
                    .skip(1)
                    .allMatch(b -> b.estimate().orElseThrow().estimate() >= 0)) {
                best = Math.min(best, fit.goodnessOfFit().deviance().orElseThrow());
            }
        }
        assertClose(
                PoissonGlm.withNonNegative(1, 2, 3, 4)
                        .fit(DenseDesign.of(x), y)
                        .goodnessOfFit()
                        .deviance()
                        .orElseThrow(),
                best,
                1e-9);
    }

    /** A cell stays exactly when some table with the same X'y has a positive count in it. */
    @Property(seed = "2")
    void vanishingCellsAreThoseThatTheSimplexMethodFinds(@ForAll long seed) {
        Random random = new Random(seed);
        int columns = 3 + random.nextInt(4);
        // The rows differ, because the library's simplex misreports a variable whose column is another's twin.
        double[][] x = Stream.generate(() ->
                        Vectors.list(random.ints(columns, 0, 3).asDoubleStream().toArray()))
                .distinct()
                .limit(11)
                .map(row -> Vectors.of(columns, row::get))
                .toArray(double[][]::new);
        double[] y = Vectors.of(11, i -> i == 0 || random.nextDouble() < 0.35 ? 1 + random.nextInt(4) : 0);
        DenseDesign design = DenseDesign.of(x);
        LinearConstraintSet sameTotals = new LinearConstraintSet(IntStream.rangeClosed(0, columns)
                .mapToObj(j -> {
                    double[] column = Vectors.of(11, i -> design.rows.row(i)[j]);
                    return new LinearConstraint(column, Relationship.EQ, Vectors.dot(column, y));
                })
                .toList());
        GlmFit fit = PoissonGlm.unbounded().fit(design, y);
        for (int cell = 0; cell < 11; cell++) {
            double most = new SimplexSolver()
                    .optimize(
                            new MaxIter(10_000),
                            new LinearObjectiveFunction(Vectors.unit(11, cell), 0),
                            sameTotals,
                            GoalType.MAXIMIZE,
                            new NonNegativeConstraint(true),
                            PivotSelectionRule.BLAND)
                    .getValue();
            assertThat(fit.linearPredictor(design.rows.row(cell)) == Double.NEGATIVE_INFINITY)
                    .as("cell %d of %s, %s", cell, Arrays.deepToString(x), Arrays.toString(y))
                    .isEqualTo(most < 1e-7);
        }
    }

    @Test
    void aCubicInYearsIsTheCubicInCentredYears() {
        double[] counts = {5, 8, 6, 9, 14, 11, 17, 15, 21, 19, 24, 22, 18, 23, 17, 19, 14, 16, 12, 15, 13};
        IntFunction<GlmFit> cubic = origin -> PoissonGlm.unbounded()
                .fit(
                        DenseDesign.of(IntStream.rangeClosed(2000 - origin, 2020 - origin)
                                        .mapToObj(year -> new double[] {year, Math.pow(year, 2), Math.pow(year, 3)})
                                        .toArray(double[][]::new))
                                .withNames("year", "square", "cube"),
                        counts);
        GlmFit years = cubic.apply(0);
        GlmFit centred = cubic.apply(2010);
        assertThat(years.status()).isEqualTo(Status.OK);
        assertClose(
                years.goodnessOfFit().deviance().orElseThrow(),
                centred.goodnessOfFit().deviance().orElseThrow(),
                1e-7);
        assertClose(
                years.linearPredictor(1, 2010, Math.pow(2010, 2), Math.pow(2010, 3)),
                centred.linearPredictor(1, 0, 0, 0),
                1e-7);
        assertClose(
                years.coefficient("cube").estimate().orElseThrow().stderr()
                        / centred.coefficient("cube").estimate().orElseThrow().stderr(),
                1,
                1e-6);
        assertClose(
                years.profileInterval("cube", 0.95).upper()
                        / centred.profileInterval("cube", 0.95).upper(),
                1,
                1e-5);
        assertThat(years.coefficients()).allMatch(coefficient -> coefficient.state() == Coefficient.State.FREE);
        assertThat(years.toString()).contains("~ year + square + cube", "Coefficients:");
    }

    @Test
    void regressionsRankAndTestAcrossOffsets() {
        double[] counts = {2, 3, 6, 21};
        DenseDesign doses = DenseDesign.of(new double[][] {{0}, {1}, {2}, {3}});
        GlmFit slope = PoissonGlm.unbounded().fit(doses, counts);
        GlmFit fixed =
                PoissonGlm.unbounded().fit(DenseDesign.of(new double[4][0]).withOffsets(0, 1, 2, 3), counts);
        assertClose(
                LikelihoodRatio.test(fixed, slope).statistic(),
                fixed.goodnessOfFit().deviance().orElseThrow()
                        - slope.goodnessOfFit().deviance().orElseThrow(),
                1e-9);
        assertThat(Ranking.of(List.of(slope, fixed), Criterion.AIC).best()).contains(fixed);
    }
}
