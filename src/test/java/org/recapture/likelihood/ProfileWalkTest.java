package org.recapture.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsModel;

class ProfileWalkTest {
    private static Histories histories(double... counts) {
        Histories.Builder builder = Histories.builder(3);
        List<History> all = History.all(3);
        for (int i = 0; i < counts.length; i++) {
            builder.add(all.get(i), counts[i]);
        }
        return builder.build();
    }

    @Test
    void aPlateauOnOneSideDoesNotCutTheOtherShort() {
        Interval limits = CjsModel.of("constant", "~ group + time")
                .fit(Map.of("F", histories(4, 8, 4, 18, 14, 30), "M", histories(3, 5, 2, 23, 12, 17)))
                .strata()
                .get("F")
                .survivalProfile(1, 0.95);
        // From the likelihood of the six histories, written out and maximised by Nelder and Mead's method.
        assertThat(limits.lower()).isCloseTo(0.369932, within(1e-5));
        assertThat(limits.upper()).isCloseTo(0.821524, within(1e-5));
    }

    @Property(seed = "3", tries = 40)
    void holdingARateAndPullingItsCoefficientGiveTheSameLimits(@ForAll long seed) {
        CjsFit fit = CjsModel.of("constant", "time")
                .fit(OpenStudy.of(40, 5, 0.4)
                        .withSurvival(0.6)
                        .withArrivals(15)
                        .simulate(seed)
                        .data());
        Assume.that(fit.coefficient("survival intercept").estimate().isPresent());
        Interval held = fit.rates().survivalProfile(1, 0.95);
        Interval pulled = fit.profileInterval("survival intercept", 0.95);
        assertThat(Distributions.logistic(pulled.lower())).isCloseTo(held.lower(), within(1e-4));
        assertThat(Distributions.logistic(pulled.upper())).isCloseTo(held.upper(), within(1e-4));
    }

    @Property(seed = "4", tries = 12)
    void aNormalModelsLimitsWidenWithTheLevel(@ForAll long seed) {
        ClosedFit fit = ClosedModel.parse("Mh Normal")
                .fit(ClosedStudy.of(60, 4, 0.3)
                        .withNormalHeterogeneity(0.4)
                        .simulate(seed)
                        .data());
        Assume.that(fit.status().isEstimable());
        assertThat(DoubleStream.of(0.99, 0.96, 0.95, 0.9, 0.8, 0.6)
                        .map(level -> fit.profileInterval("k", level).lower())
                        .toArray())
                .isSorted();
    }

    @Test
    void theEndOfAnotherParametersRangeIsNoLimit() {
        // The data fix a + b, and make a level for ever above its peak at 0. So b must follow a down.
        Likelihood likelihood = Likelihood.of(p -> p[0].plus(p[1])
                .plus(2)
                .pow(2)
                .times(-5)
                .minus(p[0].negate().expm1().pow(2)));
        Maximum maximum = Maximum.find(likelihood, List.of(Range.ANY, Range.ANY), List.of(new double[2]));
        double[] a = {1, 0};
        Interval limits =
                maximum.surface().limits(new Judge(maximum).coefficient("a", a), a, Double.NEGATIVE_INFINITY, 0.95);
        assertThat(limits.upper()).isInfinite();
        assertThat(limits.lower()).isCloseTo(-Math.log1p(Distributions.z(0.95) / Math.sqrt(2)), within(1e-6));
    }

    @Test
    void aLimitAndACurveFollowTheHigherOfTwoPeaks() {
        // A refit stays on the peak that it starts on. The second is the higher from 1 on.
        ProfileWalk.Refits refits = new ProfileWalk.Refits() {
            @Override
            public ProfileWalk.Refit at(double x, double[] start) {
                return new ProfileWalk.Refit(start[0] == 0 ? x * x / 2 : 0.25 + x * x / 4, 0, x, start);
            }

            @Override
            public List<double[]> otherStarts(double x) {
                return x > 0 ? List.<double[]>of(new double[] {1}) : List.of();
            }
        };
        ProfileWalk walk = new ProfileWalk(refits, 0, new double[1], 1, Range.ANY);
        double z = Distributions.z(0.95);
        assertThat(walk.limits(0.95).lower()).isCloseTo(-z, within(1e-6));
        assertThat(walk.limits(0.95).upper()).isCloseTo(Math.sqrt(2 * z * z - 1), within(1e-6));
        assertThat(walk.falls(new double[] {3, -2, 0, 0.5, 2})).containsExactly(2.5, 2, 0, 0.125, 1.25);
    }
}
