package org.recapture.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.histories;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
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
import org.recapture.rates.RateModel;
import org.recapture.rates.RateOptions;
import org.recapture.rates.RateSearch;
import org.recapture.selection.PopanSearch;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.Distributions;
import org.recapture.stats.Residual;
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
    void anEvaluationDoesNotDependOnThoseBeforeOrBesideIt() {
        CjsFamily family = new CjsFamily(Map.of("", BIRDS), RateOptions.DEFAULTS);
        RateModel model = family.bind(List.of(RateFormula.of("~ new + size"), RateFormula.of("time")));
        CjsLikelihood shared = family.likelihood(model.designs());
        IntStream.range(0, 50).parallel().forEach(seed -> {
            double[] point = shared.start(new Guess(0, 1, new Random(seed)));
            assertThat(shared.at(point))
                    .usingRecursiveComparison()
                    .isEqualTo(family.likelihood(model.designs()).at(point));
        });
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

    @Test
    void aMatrixHasRowsForEachGroupByItsName() {
        Map<String, Histories> groups = new TreeMap<>(Map.of("F", BIRDS, "M", Samples.marked(200, 6, 0.5, 0.6, 0, 9)));
        // The males come first in the matrix and second in the data, and only they have a trend.
        double[][] rows = IntStream.range(0, 10)
                .mapToObj(i -> new double[] {1, i < 5 ? i + 1 : 0})
                .toArray(double[][]::new);
        CjsFit own = CjsModel.of("constant", "constant")
                .withSurvivalMatrix(List.of("time", "size"), rows, "M", "F")
                .fit(groups);
        CjsFit written =
                CjsModel.of("~ I((group == \"M\") * (trend + 1))", "constant").fit(groups);
        assertThat(height(own)).isCloseTo(height(written), within(1e-7));
        Samples.assertSame(
                own.strata().get("M").survival(4), written.strata().get("M").survival(4));
        assertThat(own.warnings()).isEmpty();
    }

    @Test
    void aMessageAboutAMatrixSpeaksOfIt() {
        CjsModel model = CjsModel.of("constant", "constant");
        List<String> one = List.of("level");
        assertThatThrownBy(() -> model.withCaptureMatrix(one, new double[6][1]).fit(BIRDS))
                .hasMessage("The capture matrix has 6 rows. Give one for each of the 5 occasions from the second.");
        assertThatThrownBy(() -> model.withSurvivalMatrix(one, new double[10][1], "F", "M")
                        .fit(Map.of("F", BIRDS, "X", BIRDS)))
                .hasMessageStartingWith("The survival matrix has rows for the groups F, M, and none for 'X'.");
        assertThatThrownBy(() -> model.withSurvivalMatrix(one, new double[][] {{1}, {Double.NaN}}))
                .hasMessageStartingWith("The survival matrix has [NaN] in row 2");
        assertThatThrownBy(() -> model.withSurvivalMatrix(List.of("a", "a"), new double[5][2]))
                .hasMessageContaining("a name of its own");
    }

    @Test
    void theResidualsAreTheMArray() {
        CjsFit fit = CjsModel.of("~ new", "constant")
                .fit(Samples.histories("1100:20 1010:6 1000:50 1111:5 0110:12 0100:30 0101:3 0011:9 0010:25"));
        double fresh = fit.rates().newSurvival(2).orElseThrow().estimate();
        double old = fit.rates().survival(2).orElseThrow().estimate();
        double p = fit.rates().captureProbability(2).orElseThrow().estimate();
        Residual cell = fit.residuals().stream()
                .filter(one -> one.cell().equals("2 to 4"))
                .findFirst()
                .orElseThrow();
        assertThat(cell.observed()).isEqualTo(3);
        // Of those released on occasion 2, 45 were new and 25 old.
        assertThat(cell.fitted()).isCloseTo((45 * fresh + 25 * old) * (1 - p) * old * p, within(1e-9));
        assertThat(fit.residuals())
                .map(Residual::cell)
                .startsWith("1 to 2", "1 to 3", "1 to 4", "1 to never")
                .hasSize(9);
    }

    @Test
    void aSurvivalOfZeroCutsTheStudyAndConfoundsThePairBeforeIt() {
        // No unit crosses from occasion 3 to 4, so occasion 3 is as good as a last one.
        CjsFit fit = CjsModel.of("time", "time")
                .fit(
                        Samples.histories(
                                "111000:9 110000:14 101000:6 100000:30 011000:11 010000:20 001000:15 000111:8 000110:12 000101:5 000100:25 000011:9 000010:18"));
        assertThat(fit.rates().survival(3).orElseThrow().estimate()).isZero();
        assertThat(fit.rates().survival(1)).isPresent();
        assertThat(fit.rates().survival(2)).isEmpty();
        assertThat(fit.rates().captureProbability(3)).isEmpty();
        CjsFamily family = new CjsFamily(fit.data(), RateOptions.DEFAULTS);
        RateSearch.Fitted<CjsLikelihood> fitted = new RateSearch<>(family)
                .fit(List.of(family.bind(fit.model().formulas)))
                .get(0);
        double[] second = Vectors.unit(10, 1);
        assertThat(CjsJacobian.ridges(fitted.likelihood()).moves(second)).isFalse();
        assertThat(CjsJacobian.ridgesWithZeros(
                                fitted.likelihood(), fitted.maximum().point())
                        .moves(second))
                .isTrue();
    }

    @Test
    void aNumberThatIsOnlyCutMakesStrata() {
        assertThat(CjsModel.of("~ cut(size, 0)", "constant").fit(BIRDS).strata())
                .containsOnlyKeys("under 0", "0 and over");
        CjsFit both = CjsModel.of("~ cut(size, 0)", "~ size").at("size", 1).fit(BIRDS);
        assertThat(both.heldAt()).containsEntry("size", 1.0);
        assertThat(both.rates().survival(1))
                .isEqualTo(both.rates().at("size", 2).survival(1))
                .isNotEqualTo(both.rates().at("size", -1).survival(1));
    }
}
