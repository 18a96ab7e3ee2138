package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.cli.CoverageTables.head;
import static org.recapture.cli.CoverageTables.row;
import static org.recapture.cli.CoverageTables.share;
import static org.recapture.cli.CoverageTables.studies;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.Words;
import org.recapture.data.Histories;
import org.recapture.open.ComponentTests;
import org.recapture.selection.CjsSearch;
import org.recapture.selection.Ranking;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsModel;
import org.recapture.survival.CjsRates;

@Tag("simulation")
class SurvivalCoverageTest {
    /** Units, occasions, survival and capture. */
    private static final double[][] STUDIES = {
        {1000, 6, 0.75, 0.5}, {150, 6, 0.75, 0.5}, {50, 6, 0.7, 0.3}, {250, 15, 0.85, 0.15}
    };

    private static String cells(double[] study) {
        return Arrays.stream(study).mapToObj(Words::number).collect(Collectors.joining(" | "));
    }

    private static Histories draw(double[] study, double slope, int seed) {
        return Samples.marked((int) study[0], (int) study[1], study[2], study[3], slope, seed);
    }

    @Test
    void survivalLimits() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "Occasions",
                "Survival",
                "Capture",
                "Slope covered",
                "survival[3] covered",
                "By its profile",
                "Averaged"));
        for (double[] study : STUDIES) {
            record Found(
                    Optional<Estimate> slope,
                    Optional<Estimate> survival,
                    Interval profile,
                    Optional<Estimate> averaged) {}
            List<Found> found = studies(200, seed -> {
                Ranking<CjsFit> models = CjsSearch.all().withCapture("constant").run(draw(study, 0, seed));
                CjsRates byTime = models.fits().get(1).rates();
                return new Found(
                        CjsModel.of("~ size", "constant")
                                .fit(draw(study, 0.5, seed))
                                .coefficient("survival size")
                                .estimate(),
                        byTime.survival(3),
                        byTime.survivalProfile(3, 0.95),
                        models.average(fit -> fit.rates().survival(3)));
            });
            table.append(row(
                    cells(study),
                    share(
                            found.stream().flatMap(one -> one.slope.stream()).toList(),
                            slope -> slope.interval(0.95).contains(0.5),
                            0.9,
                            1),
                    share(
                            found.stream().flatMap(one -> one.survival.stream()).toList(),
                            value -> value.interval(0.95).contains(study[2]),
                            0.3,
                            1),
                    share(
                            found.stream()
                                    .filter(one -> one.survival.isPresent())
                                    .toList(),
                            one -> one.profile.contains(study[2]),
                            0.88,
                            1),
                    share(
                            found.stream().flatMap(one -> one.averaged.stream()).toList(),
                            value -> value.interval(0.95).contains(study[2]),
                            0.88,
                            1)));
        }
        ReportTables.check("coverage.md", "survival", table.toString());
    }

    @Test
    void componentTests() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "Occasions",
                "Survival",
                "Capture",
                "Overall rejects",
                "Transience",
                "Trap dependence",
                "Warned as sparse",
                "Mean c-hat",
                "Pearson's"));
        for (double[] study : STUDIES) {
            List<ComponentTests> tests = studies(1000, seed -> ComponentTests.of(draw(study, 0, seed))).stream()
                    .filter(one -> one.overall().test().df() > 0)
                    .toList();
            double pearson = tests.stream()
                    .mapToDouble(one -> one.overall().pearsonChat())
                    .average()
                    .orElseThrow();
            assertThat(pearson).isCloseTo(1, within(0.08));
            table.append(row(
                    cells(study),
                    share(tests, one -> one.overall().test().pValue() < 0.05, 0, 0.07),
                    share(
                            tests.stream()
                                    .flatMap(one -> one.transience().stream())
                                    .toList(),
                            test -> test.pValue() < 0.05,
                            0,
                            0.07),
                    share(
                            tests.stream()
                                    .flatMap(one -> one.trapDependence().stream())
                                    .toList(),
                            test -> test.pValue() < 0.05,
                            0,
                            0.07),
                    share(tests, ComponentTests::isSparse, 0, 1),
                    Words.fixed(
                            tests.stream()
                                    .mapToDouble(one -> one.overall().chat())
                                    .average()
                                    .orElseThrow(),
                            2),
                    Words.fixed(pearson, 2)));
        }
        ReportTables.check("coverage.md", "gof", table.toString());
    }
}
