package org.recapture.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.recapture.Samples.histories;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.recapture.Message;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.selection.HoldOut;
import org.recapture.selection.ListSearch;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

class BayesModelTest {
    private static final Histories LISTS = histories("100:210 010:160 001:120 110:45 101:30 011:26 111:9");

    @Test
    void theDecomposableGraphsAreAllFound() {
        assertThat(IntStream.rangeClosed(2, 6).map(lists -> Graph.all(lists).size()))
                .containsExactly(2, 8, 61, 822, 18_154);
    }

    /** The unnormalised posterior of two independent lists, from the beta integrals written out. */
    private static double logIndependent(double size, double first, double second, double seen) {
        return Gamma.logGamma(size)
                - Gamma.logGamma(size - seen + 1)
                + Beta.logBeta(first + 0.5, size - first + 0.5)
                + Beta.logBeta(second + 0.5, size - second + 0.5);
    }

    @Test
    void aGraphsQuantilesAreThoseOfADirectSum() {
        double[] logs = Vectors.of(200_000, m -> logIndependent(1288 + m, 700, 600, 1288));
        double highest = StatUtils.max(logs);
        double[] upTo = Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray();
        Arrays.parallelPrefix(upTo, Double::sum);
        DoubleUnaryOperator quantile = share -> 1288.0 - Arrays.binarySearch(upTo, share * upTo[upTo.length - 1]) - 1;
        Estimate size = BayesModel.graphs().fit(histories("10:688 01:588 11:12")).models().stream()
                .filter(row -> !row.isUnbounded())
                .findFirst()
                .orElseThrow()
                .abundance();
        assertThat(size.estimate()).isEqualTo(quantile.applyAsDouble(0.5));
        assertThat(size.interval(0.95))
                .isEqualTo(new Interval(quantile.applyAsDouble(0.025), quantile.applyAsDouble(0.975)));
    }

    @Test
    void aNarrowPeakFarOutIsFound() {
        GraphPosterior posterior = BayesModel.graphs()
                .fit(histories(
                        "100:81000000 010:81000000 001:81000000 110:9000000 101:9000000 011:9000000 111:1000000"));
        Estimate wald = ClosedModel.mt().fit(posterior.data()).abundance().orElseThrow();
        assertThat(posterior.quantile(0.5)).isCloseTo(1e9, within(wald.stderr() / 20));
        assertThat(posterior.quantile(0.975)).isCloseTo(wald.interval(0.95).upper(), within(wald.stderr() / 20));
        assertThat(posterior.probabilityAtMost(posterior.quantile(0.9))).isCloseTo(0.9, within(1e-5));
    }

    @Test
    void anEmptyListIsDroppedAndTheOthersKeepTheirNumbers() {
        GraphPosterior posterior =
                BayesModel.graphs().fit(histories("1000:210 0010:160 0001:120 1010:45 1001:30 0011:26 1011:9"));
        assertThat(posterior.quantile(0.5))
                .isEqualTo(BayesModel.graphs().fit(LISTS).quantile(0.5));
        assertThat(posterior.models().get(0).name()).isEqualTo("[1,3,4]");
        assertThat(posterior.warnings()).anyMatch(warning -> warning.contains("c2"));
    }

    @Test
    void theGradientIsThatOfTheDensity() {
        LatentDensity density = new LatentDensity(
                ListedUnits.of(histories("1001:7 0100:16 0011:12 1110:4 1111:2"), 20, Message.EMPTY), 4);
        Random random = new Random(1);
        double[] position = Vectors.of(density.size(), i -> random.nextGaussian());
        double[] gradient = new double[position.length];
        double[] unused = gradient.clone();
        density.at(position, gradient, false);
        for (int j = 0; j < position.length; j++) {
            double[] step = Vectors.unit(position.length, j);
            assertThat(gradient[j])
                    .isCloseTo(
                            (density.at(Vectors.plus(position, 1e-6, step), unused, true)
                                            - density.at(Vectors.plus(position, -1e-6, step), unused, true))
                                    / 2e-6,
                            within(1e-6));
        }
    }

    @Test
    void oneClassIsTheGraphWithNoEdges() {
        Estimate exact = BayesModel.graphs().withPriorCount(2).fit(LISTS).models().stream()
                .filter(row -> row.name().equals("[1,2,3]"))
                .findFirst()
                .orElseThrow()
                .abundance();
        LatentPosterior drawn =
                BayesModel.latent().withClasses(1).withEffectiveSamples(30_000).fit(LISTS);
        assertThat(drawn.quantile(0.5)).isCloseTo(exact.estimate(), withinPercentage(0.25));
        assertThat(drawn.quantile(0.025)).isCloseTo(exact.interval(0.95).lower(), withinPercentage(0.5));
        assertThat(drawn.quantile(0.975)).isCloseTo(exact.interval(0.95).upper(), withinPercentage(0.5));
    }

    /** With few units, draws from the prior that are weighted by the likelihood give the posterior without any chain. */
    @Test
    void threeClassesAgreeWithWeightedDrawsFromThePrior() {
        Histories data = histories("100:5 010:1 111:3");
        RandomGenerator random = new Well19937c(1);
        GammaDistribution concentration = new GammaDistribution(random, 0.25, 4);
        double all = 0;
        double noneUnseen = 0;
        for (int draw = 0; draw < 1_000_000; draw++) {
            double alpha = concentration.sample();
            double[] cells = new double[4];
            double left = 1;
            for (int k = 0; k < 3; k++) {
                double share = k == 2 ? left : left * (1 - Math.pow(random.nextDouble(), 1 / alpha));
                double[] p = Vectors.of(3, j -> random.nextDouble());
                Vectors.addTo(cells, share, new double[] {
                    (1 - p[0]) * (1 - p[1]) * (1 - p[2]),
                    p[0] * (1 - p[1]) * (1 - p[2]),
                    (1 - p[0]) * p[1] * (1 - p[2]),
                    p[0] * p[1] * p[2]
                });
                left -= share;
            }
            double likelihood = Math.pow(cells[1], 5) * cells[2] * Math.pow(cells[3], 3);
            all += likelihood / Math.pow(1 - cells[0], 9);
            noneUnseen += likelihood;
        }
        assertThat(BayesModel.latent()
                        .withClasses(3)
                        .withEffectiveSamples(30_000)
                        .fit(data)
                        .probabilityAtMost(9))
                .isCloseTo(noneUnseen / all, within(0.012));
    }

    /** The figures are those of the R package posterior 1.4.0. */
    @Test
    void theDiagnosticsAreVehtaris() {
        Diagnostics found = Convergence.of(IntStream.rangeClosed(1, 4)
                .mapToObj(c -> IntStream.rangeClosed(1, 1000)
                        .mapToDouble(i -> i * i * c % 1009 + (i + 77 * c) % 300 + 20 * c)
                        .toArray())
                .toArray(double[][]::new));
        assertThat(found.rHat()).isCloseTo(1.00294, within(5e-6));
        assertThat(found.bulkSize()).isCloseTo(849.2, within(0.05));
        assertThat(found.tailSize()).isCloseTo(1121.8, within(0.05));
    }

    @Test
    void theSeedAloneFixesTheDraws() {
        LatentModel model = BayesModel.latent().withMaxDraws(200);
        assertThat(model.withThreads(1).fit(LISTS).draws())
                .isDeepEqualTo(model.withThreads(4).fit(LISTS).draws())
                .isNotEqualTo(model.withSeed(2).fit(LISTS).draws());
    }

    @Test
    void aTotalNeedsEveryStratumAndRepeatsTheirDoubts() {
        Histories two = histories("10:60 01:50 11:30");
        assertThat(BayesModel.graphs()
                        .fit(Map.of("a", LISTS, "b", histories("100:4 010:5")), 1)
                        .total())
                .isEmpty();
        assertThat(BayesModel.graphs().fit(Map.of("a", LISTS, "b", two), 1).warnings(0.95))
                .singleElement()
                .asString()
                .contains("prior");
        assertThat(BayesModel.graphs()
                        .fit(Map.of("a", histories("100:2100 010:1600 001:1200 110:450 101:300 011:260 111:90")), 1))
                .satisfies(one -> assertThat(one.total().orElseThrow().estimate())
                        .isCloseTo(one.strata().get("a").quantile(0.5), withinPercentage(0.05)));
    }

    @Test
    void aSearchIsCheckedAgainstEachListsKnownSize() {
        Histories data = ClosedStudy.of(3000, 4, 0.3).simulate(1).data();
        HoldOut check = ListSearch.exhaustive().withForced("12,34").holdOut(data);
        assertThat(check.rows().stream().mapToDouble(HoldOut.Row::known).toArray())
                .containsExactly(data.summary().captures());
        assertThat(check.rows().get(0).outcome().abundance().orElseThrow().estimate())
                .isCloseTo(check.rows().get(0).known(), withinPercentage(10));
        assertThat(check.toString()).contains("of the 4 lists");
    }
}
