package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertSame;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
                        new double[] {1 + Math.pow(h.captures(), 2), Math.pow(h.captures(), 2) + h.captures()}))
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
}
