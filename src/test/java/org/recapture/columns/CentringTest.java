package org.recapture.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Vectors;

class CentringTest {
    /** The powers 0 to 3 of eight years. */
    private static double[][] powers(double firstYear) {
        return IntStream.range(0, 8)
                .mapToObj(i -> Vectors.of(4, power -> Math.pow(firstYear + i, power)))
                .toArray(double[][]::new);
    }

    private static Centring always(double[][] rows, boolean[] bounded) {
        return Centring.of(rows, bounded, column -> column > 0, 1);
    }

    @Test
    void theNewColumnsDoNotDependOnTheOrigin() {
        Centring near = always(powers(0), new boolean[4]);
        Centring far = always(powers(2018), new boolean[4]);
        for (int row = 0; row < 8; row++) {
            assertThat(far.row(powers(2018)[row])).containsExactly(near.row(powers(0)[row]), within(1e-5));
        }
    }

    @Test
    void theOldCoefficientsGiveTheSamePredictor() {
        double[][] rows = powers(3);
        Centring centring = always(rows, new boolean[4]);
        double[] fitted = {0.5, -1, 2, 0.25};
        double[] old = Vectors.of(4, column -> Vectors.dot(centring.coefficient(column), fitted));
        for (double[] row : rows) {
            assertClose(Vectors.dot(row, old), Vectors.dot(centring.row(row), fitted), 1e-10);
        }
        assertClose(
                centring.covariance(CommonOps_DDRM.identity(4)).get(0, 1),
                Vectors.dot(centring.coefficient(0), centring.coefficient(1)),
                1e-12);
    }

    @Test
    void aSmallColumnThatHugeOnesMakeIsDependent() {
        double[][] rows = IntStream.range(0, 9)
                .mapToObj(i -> new double[] {1, 2e7 + i, i, i % 2})
                .toArray(double[][]::new);
        Centring centring = Centring.of(rows, new boolean[4]);
        assertThat(centring.independentColumns()).containsExactly(0, 1, 3);
        assertThat(centring.row(rows[1])[2]).isZero();
        assertThat(centring.withoutDependent().row(new double[] {1, 2e7 + 1, 1}))
                .containsExactly(1, centring.row(rows[1])[1], 1);
    }

    @Test
    void aBoundedCoefficientKeepsItsSign() {
        Centring centring = always(powers(1), new boolean[] {false, true, false, false});
        assertThat(centring.coefficient(1)[1]).isPositive();
        assertThat(centring.coefficient(1)[2]).isZero();
        assertThat(centring.coefficient(1)[3]).isZero();
    }

    @Test
    void entriesAreCentredOnTheMeanOfTheUnitsAndShareTheirValues() {
        double[] ones = {1, 1, 1};
        double[] dates = {2e7, 2e7 + 1, 2e7 + 4};
        CentredEntries entries = new CentredEntries(List.of(
                new Entry(0, 0, 1, ones),
                new Entry(1, 1, 1, ones),
                new Entry(0, 2, 1, dates),
                new Entry(1, 2, 1, dates)));
        double[][] rows =
                entries.equivalentRows(List.of(Vectors.unit(2, 0), Vectors.unit(2, 1)), new double[] {3, 4, 1}, 3);
        List<Entry> centred = entries.centred(Centring.of(rows, new boolean[3], column -> column == 2, Math.sqrt(2)));

        assertThat(centred).hasSize(4);
        assertThat(centred.get(2).values()).isSameAs(centred.get(3).values());
        // The eight units have a mean of 2e7 + 1 and a variance of 1.5.
        assertThat(Vectors.times(
                        centred.get(2).weight() * Math.sqrt(1.5), centred.get(2).values()))
                .containsExactly(new double[] {-1, 0, 3}, within(1e-7));
    }

    @Test
    void onlyAColumnThatIsNearlyExplainedIsReplacedUnasked() {
        Centring years = Centring.of(powers(2018), new boolean[4]);
        assertThat(IntStream.range(0, 4).filter(years::keeps)).containsExactly(0);
        assertThat(years.advice()).contains("Subtract a round number");
        Centring small = Centring.of(powers(-3), new boolean[4]);
        assertThat(small.replacesAny()).isFalse();
        assertThat(small.advice()).isEmpty();
    }

    @Test
    void centredEntriesGiveTheCentredRowsAndLeaveAnOffsetAlone() {
        double[] ones = {1, 1, 1};
        double[] years = {2018, 2019, 2023};
        Entry offset = new Entry(0, 4, 1, years);
        List<Entry> written = List.of(
                new Entry(0, 0, 1, ones),
                new Entry(1, 1, 2, ones),
                new Entry(0, 2, 3, years),
                new Entry(1, 3, 0.5, years));
        List<double[]> basisRows = List.of(new double[] {1, 0}, new double[] {1, 4});
        Centring centring = Centring.of(
                new CentredEntries(written).equivalentRows(basisRows, ones, 4),
                new boolean[4],
                column -> column > 0,
                1);

        List<Entry> centred = new CentredEntries(
                        Stream.concat(written.stream(), Stream.of(offset)).toList())
                .centred(centring);

        assertThat(centred).contains(offset);
        double[] squares = new double[4];
        for (double[] basisRow : basisRows) {
            for (int pattern = 0; pattern < 3; pattern++) {
                double[] row = row(centred, basisRow, pattern);
                assertThat(row).containsExactly(centring.row(row(written, basisRow, pattern)), within(1e-9));
                Vectors.addTo(squares, 1.0 / 3, Vectors.of(4, column -> row[column] * row[column]));
            }
        }
        assertThat(squares).containsExactly(new double[] {2, 1, 1, 1}, within(1e-9));
    }

    private static double[] row(List<Entry> entries, double[] basisRow, int pattern) {
        return Vectors.of(4, column -> entries.stream()
                .filter(entry -> entry.column() == column)
                .mapToDouble(entry -> entry.weight() * basisRow[entry.basis()] * entry.values()[pattern])
                .sum());
    }
}
