package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Profile;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.open.CommonValue;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** A limit is checked by holding the value there, through an offset, and refitting. */
class ProfileTest {
    private static final double CUT = 3.841458820694124;

    @Property(seed = "21", tries = 80)
    void aCoefficientsLimitsAreWhereTheDevianceRisesByTheQuantile(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 3 + random.nextInt(3));
        ModelDesign<?> design = random.nextInt(4) == 0
                ? OpenModel.jollySeber().design(data)
                : ClosedModel.parse(List.of("Mt", "Mh Chao", "Mth Poisson2", "~ . + c1:c2", "Mb")
                                .get(random.nextInt(5)))
                        .design(data);
        ModelFit fit = design.fit(data);
        Term term = design.terms().get(random.nextInt(design.terms().size()));
        Coefficient coefficient = fit.coefficient(term.name());
        Interval limits = fit.profileInterval(term.name(), 0.95);
        assertThat(Double.isNaN(limits.lower()) || Double.isNaN(limits.upper()))
                .as("%s of %s", coefficient, fit.name())
                .isEqualTo(coefficient.state() == Coefficient.State.UNDETERMINED);
        for (double limit : new double[] {limits.lower(), limits.upper()}) {
            if (Double.isFinite(limit) && !(term.isNonNegative() && limit == 0)) {
                ModelFit held = design.without(term.name())
                        .withOffset(term.times(limit))
                        .fit(data);
                assertClose(fit.goodnessOfFit().gainOver(held.goodnessOfFit()), CUT, 1e-4);
            }
        }
    }

    @Property(seed = "22", tries = 60)
    void openValuesHaveLimitsEvenOnTheirBounds(@ForAll long seed) {
        Histories data = OpenStudy.of(40, 5, 0.4)
                .withSurvival(0.8)
                .withArrivals(8)
                .simulate(seed)
                .data();
        OpenFit fit = OpenModel.jollySeber().fit(data);
        for (int i = 1; i < 5; i++) {
            Interval survival = fit.survivalProfile(i, 0.95);
            Interval capture = fit.captureProfile(i, 0.95);
            assertThat(fit.survival(i)
                            .filter(value -> survival.contains(value.estimate()) && survival.lower() < survival.upper())
                            .isPresent())
                    .as("%s", survival)
                    .isEqualTo(fit.survival(i).isPresent());
            if (fit.captureProbability(i).filter(value -> value.estimate() > 0).isPresent()) {
                assertClose(
                        capture.lower(),
                        Distributions.logistic(
                                fit.profileInterval("capture" + i, 0.95).lower()),
                        1e-5);
            }
        }
    }

    @Test
    void theSizeOfANormalModelWithoutHeterogeneityHasM0sPeakAndAWiderUpperLimit() {
        CaptureData even = Samples.simulated("closed-3");
        Profile normal = ClosedModel.parse("Mh Normal").fit(even).profile();
        Profile plain = ClosedModel.m0().fit(even).profile();
        assertClose(normal.estimate(), plain.estimate(), 1e-4);
        assertClose(normal.interval(0.95).lower(), plain.interval(0.95).lower(), 1e-4);
        assertThat(normal.interval(0.95).upper())
                .isGreaterThan(plain.interval(0.95).upper());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mtb", "Mth Normal"})
    void aLargeDirectFitHasProfilesNearItsWaldLimits(String name) {
        ClosedFit fit = ClosedModel.parse(name)
                .fit(ClosedStudy.of(50_000, 4, 0.3, 0.5, 0.2, 0.4)
                        .withNormalHeterogeneity(name.equals("Mtb") ? 0 : 0.8)
                        .simulate(1)
                        .data());
        for (Coefficient coefficient : fit.coefficients()) {
            Estimate wald = coefficient.estimate().orElseThrow();
            assertThat(fit.profileInterval(coefficient.name(), 0.95).upper())
                    .isCloseTo(wald.interval(0.95).upper(), within(0.15 * wald.stderr()));
        }
        Estimate size = fit.abundance().orElseThrow();
        assertThat(fit.interval(0.95).lower()).isCloseTo(size.interval(0.95).lower(), within(0.15 * size.stderr()));
    }

    @Test
    void overdispersionActsAsLessData() {
        Histories data = Samples.simulated("open-6").histories();
        Histories.Builder half = Histories.builder(6);
        data.rows().forEach(row -> half.add(row.history(), row.count() / 2));
        OpenFit quasi = OpenModel.jollySeber().withChat(2).fit(data);
        OpenFit halved = OpenModel.jollySeber().fit(half.build());
        assertSame(quasi.survival(2), halved.survival(2));
        assertSame(
                quasi.commonSurvival().map(CommonValue::common),
                halved.commonSurvival().map(CommonValue::common));
        assertClose(
                quasi.survivalProfile(2, 0.95).lower(),
                halved.survivalProfile(2, 0.95).lower(),
                1e-6);
        assertClose(
                quasi.trapEffect().get(0).test().orElseThrow().statistic(),
                halved.trapEffect().get(0).test().orElseThrow().statistic(),
                1e-6);
        ClosedFit closed = ClosedModel.mb().withChat(2).fit(Samples.simulated("closed-6"));
        assertClose(
                ClosedModel.mb()
                        .fit(closed.data())
                        .profile()
                        .logLikelihood(closed.interval(0.95).upper())[0],
                -CUT,
                1e-6);
    }
}
