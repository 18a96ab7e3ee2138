package org.recapture.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.histories;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.Reports;
import org.recapture.Samples;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.ModelFit;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.open.PopanFit;
import org.recapture.rates.Guess;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateOptions;
import org.recapture.selection.PopanSearch;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.Distributions;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class CjsFitTest {
    private static final Histories BIRDS = Samples.marked(400, 6, 0.7, 0.5, 0.6, 1);

    private static double height(ModelFit fit) {
        return fit.goodnessOfFit().logLikelihood().orElseThrow();
    }

    @Test
    void theGradientIsThatOfTheLikelihood() {
        CjsFamily family = new CjsFamily(Map.of("", BIRDS.withIntervals(1, 2, 0.5, 1, 3)), RateOptions.DEFAULTS);
        CjsLikelihood likelihood = family.likelihood(family.bind(List.of(
                        RateFormula.of("~ new*size + time"), RateFormula.of("~ trend + size + I(size * trend^2)")))
                .designs());
        double[] point = likelihood.start(new Guess(0, 1, new Random(1)));
        for (int j = 0; j < point.length; j++) {
            double[] step = Vectors.unit(point.length, j);
            assertThat(likelihood.at(point).gradient()[j])
                    .isCloseTo(
                            (likelihood.at(Vectors.plus(point, 1e-5, step)).value()
                                            - likelihood
                                                    .at(Vectors.plus(point, -1e-5, step))
                                                    .value())
                                    / 2e-5,
                            within(1e-5));
        }
    }

    @Test
    void bothRatesByTimeGiveTheLogLinearSurvival() {
        CjsRates rates = CjsModel.of("time", "time").fit(BIRDS).rates();
        OpenFit open = OpenModel.jollySeber().unconstrained().fit(BIRDS);
        for (int i = 1; i <= 4; i++) {
            assertThat(rates.survival(i).orElseThrow().estimate())
                    .isCloseTo(open.survival(i).orElseThrow().estimate(), within(1e-5));
        }
        assertThat(rates.survival(5)).isEmpty();
        assertThat(rates.captureProbability(6)).isEmpty();
    }

    @Test
    void aModelNeverFitsWorseThanOneInsideIt() {
        List<String> survival = List.of("constant", "~ new", "~ trend", "~ size", "time", "~ time + size");
        IntStream.range(0, 40).parallel().forEach(seed -> {
            Histories data = Samples.marked(15 + seed, 4 + seed % 3, 0.7, 0.25 + seed % 4 * 0.15, 0.5, seed);
            List<CjsFit> fits = survival.stream()
                    .flatMap(phi -> Stream.of("constant", "time")
                            .map(p -> CjsModel.of(phi, p).fit(data)))
                    .toList();
            for (CjsFit larger : fits) {
                fits.stream().filter(larger::contains).forEach(smaller -> assertThat(height(larger))
                        .as("%s over %s, seed %d", larger.name(), smaller.name(), seed)
                        .isGreaterThan(height(smaller) - 1e-4));
            }
        });
    }

    @Test
    void theSameHoldsForTheSuperpopulationsFormulas() {
        IntStream.range(0, 15).parallel().forEach(seed -> {
            Histories data = OpenStudy.of(25, 5, 0.4)
                    .withSurvival(0.7)
                    .withArrivals(6)
                    .simulate(seed)
                    .data();
            List<PopanFit> fits = PopanSearch.all()
                    .withSurvivalFormulas("constant", "~ trend", "time", "~ time")
                    .withCaptureFormulas("~ 1")
                    .withEntryFormulas("constant", "~ trend")
                    .run(data)
                    .fits();
            for (PopanFit larger : fits) {
                fits.stream().filter(larger::contains).forEach(smaller -> assertThat(height(larger))
                        .as("%s over %s, seed %d", larger.name(), smaller.name(), seed)
                        .isGreaterThan(height(smaller) - 1e-4));
            }
        });
    }

    @Test
    void aWordOfTheSuperpopulationModelIsItsFormula() {
        Histories data = OpenStudy.of(400, 5, 0.5)
                .withSurvival(0.7)
                .withArrivals(100)
                .simulate(1)
                .data()
                .withIntervals(1, 2, 0.5, 1);
        List<PopanFit> fits = PopanSearch.all()
                .withSurvivalFormulas("constant", "~ 1")
                .withCaptureFormulas("time", "~ time")
                .withEntryFormulas("time", "~ time")
                .run(data)
                .fits();
        for (PopanFit fit : fits) {
            assertThat(fit.goodnessOfFit().aic().orElseThrow())
                    .isCloseTo(fits.get(0).goodnessOfFit().aic().orElseThrow(), within(1e-5));
            assertThat(fit.estimates().abundance(3).orElseThrow().stderr())
                    .isCloseTo(
                            fits.get(0).estimates().abundance(3).orElseThrow().stderr(), within(0.01));
            assertThat(fit.estimates().superpopulation().isPresent())
                    .isEqualTo(fits.get(0).estimates().superpopulation().isPresent());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 365})
    void theUnitOfTimeChangesOnlyTheRate(double gap) {
        CjsFit plain = CjsModel.of("time", "constant").fit(BIRDS);
        CjsFit scaled = CjsModel.of("time", "constant").fit(BIRDS.withIntervals(gap, gap, gap, gap, gap));
        assertThat(height(scaled)).isCloseTo(height(plain), within(1e-6));
        assertThat(scaled.status()).isEqualTo(Status.OK);
        assertThat(Math.pow(scaled.rates().survival(2).orElseThrow().estimate(), gap))
                .isCloseTo(plain.rates().survival(2).orElseThrow().estimate(), within(1e-5));
    }

    @Test
    void anEmptyOccasionConfoundsTheSurvivalsBesideIt() {
        CjsFit fit = CjsModel.of("time", "time")
                .fit(
                        histories(
                                "110110:9 100100:14 110000:20 100000:45 010010:8 010100:11 010000:30 000110:15 000111:9 000101:7 000100:30 000011:14 000010:22 100010:5"));
        assertThat(fit.rates().captureProbability(3).orElseThrow().estimate()).isZero();
        assertThat(IntStream.rangeClosed(1, 5)
                        .filter(i -> fit.rates().survival(i).isEmpty()))
                .containsExactly(2, 3, 5);
        assertThat(fit.rates().captureProfile(3, 0.95).upper()).isBetween(0.001, 0.2);
    }

    @Test
    void aCaptureProbabilityJustShortOfOneLeavesTheSurvivalEstimable() {
        CjsFit fit = CjsModel.of("group", "time")
                .fit(
                        Map.of(
                                "F",
                                histories(
                                        "000010:5 000011:3 000100:2 000110:1 000111:1 001000:2 001110:1 010000:2 011000:2 100000:5 100100:1 110000:1"),
                                "M",
                                histories(
                                        "000010:4 000011:3 000100:3 001000:3 001100:1 010000:3 011000:1 100000:2 111000:1 111100:1")));
        // From a direct maximisation of the likelihood, from ten starts.
        CjsRates females = fit.strata().get("F");
        assertThat(females.survival(1).orElseThrow().estimate()).isCloseTo(0.408, within(5e-4));
        assertThat(females.captureProbability(5).orElseThrow().estimate()).isCloseTo(0.996, within(5e-4));
    }

    @Test
    void withNoRecaptureThereIsNoEstimate() {
        CjsFit fit = CjsModel.of("constant", "constant").fit(histories("100:5 010:7 001:3"));
        assertThat(fit.status()).isEqualTo(Status.UNESTIMABLE);
        assertThat(fit.rates().survival(1)).isEmpty();
        assertThat(fit.rates().captureProbability(2)).isEmpty();
    }

    @Test
    void aMatrixOfYourOwnIsAFormula() {
        double[][] line =
                IntStream.range(0, 5).mapToObj(i -> new double[] {1, i}).toArray(double[][]::new);
        CjsFit own = CjsModel.of("constant", "constant")
                .withSurvivalMatrix(List.of("level", "slope"), line)
                .withCaptureMatrix(List.of("start", "rise"), line)
                .fit(BIRDS);
        CjsFit written = CjsModel.of("~ trend", "~ trend").fit(BIRDS);
        assertThat(height(own)).isCloseTo(height(written), within(1e-7));
        assertThat(own.coefficient("survival slope").estimate().orElseThrow().stderr())
                .isCloseTo(
                        written.coefficient("survival trend")
                                .estimate()
                                .orElseThrow()
                                .stderr(),
                        within(1e-5));
        assertThat(own.profileInterval("survival slope", 0.95).upper())
                .isCloseTo(
                        own.coefficient("survival slope")
                                .estimate()
                                .orElseThrow()
                                .interval(0.95)
                                .upper(),
                        within(0.03));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "size;constant;not a formula",
                "constant;~ new;survival only",
                "group;constant;two groups",
                "~ 0;constant;no column",
                "~ .;constant;dot"
            })
    void whatCannotBeFittedIsRefused(String survival, String capture, String message) {
        assertThatThrownBy(() -> CjsModel.of(survival, capture).fit(BIRDS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aNameWithTwoMeaningsIsRefused() {
        assertThatThrownBy(() -> CjsModel.of("~ size", "constant")
                        .withOccasionCovariates(OccasionCovariates.none().with("size", 1, 2, 3, 4, 5, 6))
                        .fit(BIRDS))
                .hasMessageContaining("two meanings");
    }

    @Test
    void ratesCanBeGivenAtAnyValueOfACovariate() {
        CjsModel model = CjsModel.of("~ size", "constant");
        CjsFit fit = model.fit(BIRDS);
        double logit = fit.coefficient("survival intercept")
                        .estimate()
                        .orElseThrow()
                        .estimate()
                + 2 * fit.coefficient("survival size").estimate().orElseThrow().estimate();
        assertThat(fit.rates().at("size", 2).survival(1).orElseThrow().estimate())
                .isCloseTo(Distributions.logistic(logit), within(1e-9));
        assertThat(Reports.of(model.at("size", 2).fit(BIRDS)).withProfiles().text())
                .contains("size = 2", "profile");
    }
}
