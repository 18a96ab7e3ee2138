package org.recapture.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.stats.Distributions;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

class RateSearchTest {
    private static final RateFrame FRAME =
            RateFrame.ofGroups(Map.of("", Samples.histories("110:1 011:1")), RateOptions.DEFAULTS);
    private static final List<Rate> RATES = List.of(new Rate("rate", 0, 2, false));

    /** A low hill at 0 and a high one at 20 in each parameter. Only a constant rate's starts are on the high one. */
    private record TwoHills(int size) implements RateLikelihood {
        @Override
        public Slope at(double[] point) {
            return Likelihood.of(b -> Real.sum(Real.array(size, j -> b[j].pow(2)
                            .negate()
                            .logSum(b[j].plus(-20).pow(2).negate().plus(1)))))
                    .at(point);
        }

        @Override
        public List<Range> ranges() {
            return Collections.nCopies(size, new Range(-30, 30, false, false));
        }

        @Override
        public double[] start(Guess guess) {
            return Vectors.of(size, j -> guess.capture() + (size == 1 ? 20 : 0));
        }

        @Override
        public int randomStarts() {
            return 2;
        }
    }

    private record Hills(boolean hasManyPeaks) implements RateFamily<TwoHills> {
        @Override
        public TwoHills likelihood(List<RateDesign> designs) {
            return new TwoHills(designs.get(0).basis().size());
        }

        @Override
        public double[] carry(TwoHills smaller, double[] point, TwoHills larger) {
            return Vectors.of(larger.size, j -> point[0]);
        }
    }

    private static double heightOfFirst(boolean hasManyPeaks, String... formulas) {
        List<RateModel> models = Stream.of(formulas)
                .map(text -> RateModel.of(FRAME, RATES, List.of(RateFormula.of(text))))
                .toList();
        return new RateSearch<>(new Hills(hasManyPeaks))
                .fit(models)
                .get(0)
                .maximum()
                .value();
    }

    @Test
    void aModelStartsFromThoseInsideItEvenAlone() {
        assertThat(heightOfFirst(false, "time")).isCloseTo(0, within(1e-6));
        assertThat(heightOfFirst(true, "time")).isCloseTo(2, within(1e-6));
        assertThat(heightOfFirst(true, "~ trend")).isCloseTo(2, within(1e-6));
    }

    @Test
    void inAnyStudyNoneEndsBelowOneThatItContains() {
        assertThat(heightOfFirst(false, "time", "constant")).isCloseTo(2, within(1e-6));
    }

    @Test
    void largerStudiesHaveFewerStarts() {
        assertThat(List.of(
                        Peaks.affordableStarts(2, 5, 60),
                        Peaks.affordableStarts(40, 100, 60),
                        Peaks.affordableStarts(700, 400, 60)))
                .containsExactly(60, 10, 2);
    }

    @Test
    void theTimeScaleGoesBothWays() {
        Intervals weeks = new Intervals(new double[] {7, 21});
        double daily = weeks.perUnitOfTime(0.4);
        assertThat(Math.pow(Distributions.logistic(daily), 14)).isCloseTo(Distributions.logistic(0.4), within(1e-12));
        assertThat(weeks.perInterval(daily)).isCloseTo(0.4, within(1e-10));
    }

    /** The second parameter is best at -1, but a narrow peak on its bound of 0 is higher once the first has followed it. */
    private record PeakOnABound(boolean triesBounds) implements RateLikelihood {
        @Override
        public Slope at(double[] point) {
            return Likelihood.of(b -> {
                        Real wide = b[0].pow(2).plus(b[1].plus(1).pow(2)).negate();
                        Real narrow = b[0].plus(-1)
                                .pow(2)
                                .times(-1)
                                .plus(b[1].times(50))
                                .plus(0.5);
                        return wide.logSum(narrow);
                    })
                    .at(point);
        }

        @Override
        public List<Range> ranges() {
            return List.of(Range.ANY, Range.AT_MOST_ZERO);
        }

        @Override
        public double[] start(Guess guess) {
            return new double[] {0, -1};
        }

        @Override
        public int randomStarts() {
            return 0;
        }
    }

    @Test
    void aHigherPeakOnABoundIsFound() {
        assertThat(Peaks.highest(new PeakOnABound(false), List.of()).point()[1]).isCloseTo(-1, within(1e-6));
        assertThat(Peaks.highest(new PeakOnABound(true), List.of()).point()[1]).isZero();
    }
}
