package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

/** Holds the sweep by {@link CaptureClasses} to the plain sums over each pattern's cells. */
class ClassSweepTest {
    private static final int OCCASIONS = 5;

    private static PatternTable table(String model, int units) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> histories = IntStream.range(0, units)
                .mapToObj(i -> History.of(OCCASIONS, j -> j == 1 + i % OCCASIONS || random.nextInt(3) == 0)
                        .toString())
                .toList();
        Histories data = Histories.of(
                histories,
                Covariate.numeric("sex", Vectors.of(units, i -> i % 2)),
                Covariate.numeric("size", Vectors.of(units, i -> random.nextDouble())));
        return new PatternTable(ClosedModel.parse(model).design(data).schema(), data);
    }

    @ParameterizedTest
    @CsvSource({
        "Mt + sex + size, 1",
        "Mt + sex*size, 1",
        "Mt + sex + size + c1:c2, 1",
        "Mh Chao + size, 1",
        "Mth Darroch + sex + size, 1",
        "Mth Darroch + sex + size, 5"
    })
    void itsSumsAreThoseOfThePatterns(String model, double scale) {
        PatternTable table = table(model, 200);
        int columns = table.columns().columns;
        SplittableRandom random = new SplittableRandom(2);
        double[] coefficients = Vectors.of(columns, j -> scale * random.nextDouble(-1, 1));
        Sweep sweep = table.sweep(coefficients);
        assertThat(sweep).isInstanceOf(ClassSweep.class);

        PatternSums sums = table.sums();
        double[] lower = new double[columns * columns];
        for (int pattern = 0; pattern < table.counts.length; pattern++) {
            sums.at(pattern, coefficients, true);
            assertClose(sweep.ratio(pattern), sums.ratio, 1e-11);
            sweep.at(pattern, true);
            assertClose(sweep.logTotal(), sums.logTotal, 1e-12);
            assertAllClose(sweep.inColumns(sweep.mean()), sums.mean);

            double ofCovariance = random.nextDouble();
            double ofOuter = random.nextDouble(-1, 1);
            sweep.addSecond(ofCovariance, ofOuter);
            sums.addCovariance(ofCovariance, lower);
            table.columns().addOuter(ofOuter, sums.mean, lower);
        }
        assertAllClose(sweep.second(), lower);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mt + size + c1:sex", "Mth Darroch + size + tau:sex", "Mb + size", "M0 + size"})
    void otherModelsAreSweptPlainly(String model) {
        assertSweptPlainly(table(model, 200));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mt + size", "Mth Darroch + size"})
    void fewPatternsAreSweptPlainly(String model) {
        assertSweptPlainly(table(model, 30));
    }

    @Test
    void coefficientsThatWouldOverflowThePowersAreSweptPlainly() {
        PatternTable table = table("Mt + size", 200);
        assertThat(table.sweep(Vectors.of(table.columns().columns, j -> 100))).isInstanceOf(PlainSweep.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mt + sex*size", "Mth Darroch + sex + size"})
    void theClassesFindARowAsHighAsAny(String model) {
        PatternDesign design = table(model, 200).design();
        SplittableRandom random = new SplittableRandom(3);
        for (int i = 0; i < 20; i++) {
            double[] direction = Vectors.of(design.columns(), j -> random.nextDouble(-1, 1));
            assertClose(
                    Vectors.dot(design.highestRow(direction), direction),
                    Vectors.dot(design.by(null).highestRow(direction), direction),
                    1e-12);
        }
    }

    private static void assertSweptPlainly(PatternTable table) {
        assertThat(table.sweep(new double[table.columns().columns])).isInstanceOf(PlainSweep.class);
    }

    private static void assertAllClose(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertClose(actual[i], expected[i], 1e-10);
        }
    }
}
