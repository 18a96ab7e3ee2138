package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;
import org.recapture.Warnings;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.stats.Derived;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

class ClosedFormulaTest {
    private static final int UNITS = 150;
    private static final double[] EFFORT = {2, 5, 3, 6};
    private static final double[] WEIGHT =
            new Random(2).doubles(UNITS, 1, 9).map(Math::rint).toArray();
    private static final List<String> HISTORIES = histories();

    private static List<String> histories() {
        Random random = new Random(3);
        return Arrays.stream(WEIGHT)
                .mapToObj(weight -> History.of(4, j -> random.nextDouble() < 0.15 + 0.05 * weight)
                        .toString())
                .toList();
    }

    private static Histories data(Covariate... more) {
        return Histories.of(
                HISTORIES,
                Stream.concat(Stream.of(Covariate.numeric("w", WEIGHT)), Stream.of(more))
                        .toArray(Covariate[]::new));
    }

    private static Covariate of(String name, DoubleUnaryOperator ofWeight) {
        return Covariate.numeric(name, Arrays.stream(WEIGHT).map(ofWeight).toArray());
    }

    private static Covariate sites(String... levels) {
        return Covariate.categorical(
                "site",
                IntStream.range(0, UNITS)
                        .mapToObj(i -> levels[i % levels.length])
                        .toArray(String[]::new));
    }

    private static void assertSameFit(ClosedFit one, ClosedFit other) {
        assertSame(one.abundance(), other.abundance());
        assertThat(one.goodnessOfFit().parameters())
                .isEqualTo(other.goodnessOfFit().parameters());
        assertThat(one.goodnessOfFit().df()).isEqualTo(other.goodnessOfFit().df());
    }

    private static ClosedFit fit(String model, CaptureData data) {
        return ClosedModel.parse(model).fit(data);
    }

    @Test
    void arithmeticIsTheColumnThatItComputes() {
        Histories data =
                data(of("square", w -> w * w), of("heavy", w -> w >= 5 ? 1 : 0), of("class", w -> Math.floor(w / 4)));
        assertSameFit(fit("Mb + w + I(w^2)", data), fit("Mb + w + square", data));
        assertSameFit(fit("Mt + I(w >= 5)", data), fit("Mt + heavy", data));
        assertSameFit(fit("Mt + cut(w, 4, 8)", data), fit("Mt + factor(class)", data));
        assertSameFit(fit("Mt + I(k^2 + 7)", data), fit("Mth Darroch", data));
    }

    @Test
    void arithmeticCanMixUnitsAndOccasions() {
        OccasionCovariates byOccasion =
                OccasionCovariates.none().with("effort", EFFORT).withColumns("ratio", "r0:r3");
        Histories data = data(IntStream.range(0, 4)
                .mapToObj(j -> of("r" + j, w -> Math.min(w, EFFORT[j])))
                .toArray(Covariate[]::new));
        Function<String, ClosedFit> fit = model ->
                ClosedModel.parse(model).withOccasionCovariates(byOccasion).fit(data);
        assertSameFit(fit.apply("Mt + I(min(w, effort))"), fit.apply("Mt + ratio"));
        assertSameFit(fit.apply("Mt + I(log(ratio))"), fit.apply("Mt + log(ratio)"));
        assertThatThrownBy(() -> fit.apply("Mt + cut(ratio, 3)")).hasMessageContaining("must be a number");
    }

    @Test
    void wordsForTheOccasionsAreColumnsOnlyIfTheDataHaveThem() {
        ClosedModel model = ClosedModel.parse("M0 + moon")
                .withOccasionCovariates(OccasionCovariates.none()
                        .withColumnsOrLevels("moon", Warnings.NONE, "dark", "full", "dark", "full"));
        assertThat(model.design(data()).names()).containsExactly("intercept", "k", "moon[full]");
        assertThat(model.design(data(of("dark", w -> w), of("full", w -> -w))).names())
                .containsExactly("intercept", "k", "moon");
    }

    @Test
    void aColumnInAnotherCaseLeavesAWordAlone() {
        Histories data = data(of("K", Math::sqrt), of("D", Math::log), sites("A", "B"));
        assertThat(ClosedModel.parse("Mb + k:site + d:site + K").design(data).names())
                .containsExactly("intercept", "k", "d", "k:site[B]", "d:site[B]", "k:K");
        assertThat(ClosedModel.parse("M0 + d").design(data).names()).contains("k:D");
    }

    @Test
    void aTermThatWasNotFittedIsNamed() {
        assertThat(fit("Mt + site", data(sites("A"))).warnings())
                .anyMatch(warning -> warning.matches("Left out.*: site\\."));
        assertThat(fit("Mb + w + I(w / 3 + 2e7)", data()).warnings())
                .anyMatch(warning -> warning.matches("Left out.*: k:I\\(w / 3 \\+ 2e7\\)\\."));
        assertThat(fit("Mt + w + w^2", data()).warnings()).anyMatch(warning -> warning.contains("I(w^2)"));
        assertThat(fit("Mt + site + k:site", data(sites("A", "B"))).warnings()).isEmpty();
    }

    @Test
    void aDesignRefusesALevelThatItHasNoColumnFor() {
        ModelDesign<ClosedFit> two = ClosedModel.parse("M0 + site").design(data(sites("A", "B")));
        assertThatThrownBy(() -> two.fit(data(sites("A", "B", "C")))).hasMessageContaining("no units with site = C");
        assertThatThrownBy(() ->
                        ClosedModel.parse("M0 + site").design(data(sites("A"))).fit(data(sites("A", "B"))))
                .hasMessageContaining("site = B");
        assertSameFit(two.fit(data(sites("B", "B", "A"))), fit("M0 + site", data(sites("B", "B", "A"))));
    }

    @Test
    void aDesignRefusesAGapThatItHasNoColumnFor() {
        Covariate gappy = of("z", w -> w > 7 ? Double.NaN : w).withMissingSeparate();
        assertThatThrownBy(() -> ClosedModel.parse("M0 + z")
                        .design(data(of("z", w -> w)))
                        .fit(data(gappy)))
                .hasMessageContaining("z = missing");
    }

    @Test
    void aLevelThatAUserNamesMustExist() {
        Histories data = data(sites("A", "B", "C"));
        Term captures = Term.ofCaptures("k", k -> k);
        assertThatThrownBy(() -> ClosedModel.m0().plus(captures.by("site", "c")).fit(data))
                .hasMessageContaining("no level 'c'. Did you mean 'C'?");
        assertSame(
                ClosedModel.m0().plus(captures.by("site", "C")).fit(data).abundance(),
                fit("M0 + I(site == \"C\")", data).abundance());
    }

    @Test
    void zeltermansVarianceHasTheGradientOfItsEstimate() {
        ClosedFit fit = ClosedModel.parse("M0 + w").withMaxCaptures(2).fit(data());
        double[] weights = IntStream.range(0, UNITS)
                .filter(i -> HISTORIES.get(i).contains("1"))
                .mapToDouble(i -> WEIGHT[i])
                .toArray();
        Real[] b = Real.variables(fit.coefficients().stream()
                .mapToDouble(one -> one.estimate().orElseThrow().estimate())
                .toArray());
        // Each unit seen stands for 1 / (1 - (1 - p)^4).
        Real[] standsFor = Real.array(weights.length, i -> b[0].plus(b[1].times(weights[i]))
                .logistic()
                .complement()
                .pow(4)
                .complement()
                .pow(-1));
        double[] gradient = Real.sum(standsFor).gradient(2);
        double variance = Arrays.stream(Real.values(standsFor))
                        .map(each -> each * (each - 1))
                        .sum()
                + Vectors.dot(gradient, Derived.times(fit.covariance(), gradient));
        assertClose(
                fit.zelterman().orElseThrow().estimate(), Real.sum(standsFor).value(), 1e-9);
        assertClose(fit.zelterman().orElseThrow().stderr(), Math.sqrt(variance), 1e-8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Mt + I(k * w);arithmetic on k alone",
                "Mt + log(k);arithmetic on k alone",
                "~ . + I(c1 * c2);function of an occasion",
                "Mt + k:c1;another function of the history",
                "Mt + tau:w;no column tau",
                "Mt + w - 1;intercept",
                "~ . + cut(w, 3);Write k:cut(w, 3)"
            })
    void whatCannotBeFittedIsRefused(String model, String message) {
        assertThatThrownBy(() -> fit(model, data()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
