package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertSame;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

class UserMatrixTest {
    private static final Histories DATA = Samples.histories("1000:9 0100:7 0010:8 0001:5 1100:3 0110:2 1011:1 0101:2");

    private static double[][] matrix(List<History> rows, Function<History, double[]> row) {
        return rows.stream().map(row).toArray(double[][]::new);
    }

    private static double sign(History history, int occasion) {
        return history.caught(occasion) ? 1 : -1;
    }

    private static double[] effects(History history) {
        return Vectors.of(5, j -> j < 4 ? sign(history, j + 1) : sign(history, 1) * sign(history, 2));
    }

    @Test
    void aCodingByOneAndMinusOneIsContinuedWithAWarning() {
        ClosedFit fit = ClosedModel.of("effects", matrix(History.all(4), UserMatrixTest::effects))
                .fit(DATA);
        assertSame(fit.abundance(), ClosedModel.parse("[12,3,4]").fit(DATA).abundance());
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("0000") && warning.contains("x4 = -1, x5 = 1"));
    }

    @Test
    void theRowOfTheEmptyHistoryCanBeGiven() {
        List<History> rows = Stream.concat(History.all(4).stream(), Stream.of(History.empty(4)))
                .toList();
        ClosedFit fit =
                ClosedModel.of("effects", matrix(rows, UserMatrixTest::effects)).fit(DATA);
        assertSame(fit.abundance(), ClosedModel.parse("[12,3,4]").fit(DATA).abundance());
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("0000"));
    }

    @Test
    void columnsThatVanishWithTheCapturesAreLeftAlone() {
        ClosedFit fit = ClosedModel.of("Poisson", matrix(History.all(4), h ->
                        new double[] {h.captures(), Math.pow(2, h.captures()) - 1}))
                .fit(DATA);
        assertSame(fit.abundance(), ClosedModel.parse("Mh Poisson2").fit(DATA).abundance());
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("0000"));
    }

    @Test
    void zerosThatContradictTheCodingAreDoubted() {
        ClosedFit fit = ClosedModel.of("two lists", matrix(History.all(2), h -> new double[] {sign(h, 1), sign(h, 2)}))
                .fit(Samples.histories("11:5 10:20 01:30"));
        assertThat(fit.abundance().orElseThrow().estimate()).isCloseTo(25 * 35 / 5.0, within(1e-6));
        ClosedFit mixed = ClosedModel.of("mixed", matrix(History.all(4), h ->
                        new double[] {1 + Math.pow(2, h.captures()), Math.pow(2, h.captures()) + h.captures()}))
                .fit(DATA);
        assertThat(mixed.warnings())
                .anyMatch(warning -> warning.contains("does not contain M0 at the empty history 0000"));
    }

    @Test
    void aDesignRefusesOccasionsWithOtherNames() {
        Function<List<String>, Histories> named = names -> Histories.builder(names)
                .add("11", 5)
                .add("10", 20)
                .add("01", 30)
                .build();
        ModelDesign<ClosedFit> design = ClosedModel.mt().design(named.apply(List.of("police", "church")));
        assertThatThrownBy(() -> design.fit(named.apply(List.of("church", "police"))))
                .hasMessageContaining("is for the occasions police, church");
        assertThat(design.fit(named.apply(List.of("c1", "c2"))).abundance()).isPresent();
    }

    static Stream<Arguments> codings() {
        Function<Predicate<History>, ToDoubleFunction<History>> signed = test -> history -> test.test(history) ? 1 : -1;
        return Stream.of(
                Arguments.of("three captures or more", signed.apply(history -> history.captures() >= 3)),
                Arguments.of("one history", signed.apply(History.of("0001")::equals)),
                Arguments.of("a product of three", (ToDoubleFunction<History>)
                        history -> sign(history, 1) * sign(history, 2) * -sign(history, 4)),
                Arguments.of(
                        "a centred square", (ToDoubleFunction<History>) history -> Math.pow(history.captures() - 2, 2)),
                Arguments.of("missed at first", (ToDoubleFunction<History>) history -> history.caught(1) ? 0 : 1),
                Arguments.of("recaptures", (ToDoubleFunction<History>) history -> Math.max(0, history.captures() - 1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("codings")
    void aPlainCodingIsContinuedToItsOwnValue(String name, ToDoubleFunction<History> coding) {
        double[] values = DoubleStream.concat(History.all(4).stream().mapToDouble(coding), DoubleStream.of(Double.NaN))
                .toArray();
        Term column = UserMatrix.of(List.of(name), 4, List.<double[]>of(values))
                .terms()
                .get(0);
        assertThat(column.valueAt(History.empty(4))).isEqualTo(coding.applyAsDouble(History.empty(4)));
    }
}
