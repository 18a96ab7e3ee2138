package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.cli.CoverageTables.head;
import static org.recapture.cli.CoverageTables.row;
import static org.recapture.cli.CoverageTables.share;
import static org.recapture.cli.CoverageTables.studies;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.Recapture;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.open.CommonValue;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.selection.BootstrapResult;
import org.recapture.selection.Criterion;
import org.recapture.selection.ListSearch;
import org.recapture.selection.ModelTable;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Interval;

/** Makes the tables of validation/coverage.md from simulated studies. */
@Tag("simulation")
class CoverageReportTest {
    private static final String LARGE = "closed --population 500 --occasions 6 ";
    private static final String BY_TIME = "--capture 0.15,0.25,0.2,0.3,0.15,0.25";

    private static void simulate(
            String name, int replicates, Predicate<JsonNode> shown, Consumer<JsonNode> check, String... studies)
            throws IOException {
        StringBuilder table = new StringBuilder(
                head("Study", "Model", "Quantity", "Truth", "Mean", "Spread", "Mean error", "Estimable", "Coverage"));
        StringBuilder commands = new StringBuilder();
        for (int i = 0; i < studies.length; i++) {
            String command = "simulate " + studies[i] + " --replicates " + replicates;
            commands.append("    ./recapture ")
                    .append(command)
                    .append("  # ")
                    .append(i + 1)
                    .append("\n");
            for (JsonNode result : Run.of(command + " --format json")
                    .json()
                    .get("results")
                    .valueStream()
                    .filter(shown)
                    .toList()) {
                check.accept(result);
                int decimals = result.get("name").asText().startsWith("survival") ? 3 : 1;
                table.append(row(
                        i + 1,
                        result.get("model").asText(),
                        result.get("name").asText(),
                        Stream.of("truth", "mean", "spread", "meanStderr")
                                .map(key -> Words.fixed(result.get(key).asDouble(), decimals))
                                .collect(Collectors.joining(" | ")),
                        result.get("estimable"),
                        Words.fixed(100 * result.get("coverage").asDouble(), 1) + "%"));
            }
        }
        ReportTables.check("coverage.md", name, table + "\n" + commands);
    }

    @Test
    void largeStudies() throws IOException {
        simulate(
                "large",
                2000,
                result -> true,
                result -> {
                    assertThat(result.get("estimable").asInt()).isEqualTo(2000);
                    assertThat(result.get("coverage").asDouble())
                            .as("%s", result)
                            .isBetween(0.93, 0.97);
                },
                LARGE + "--capture 0.2 --model M0",
                LARGE + BY_TIME + " --model Mt",
                LARGE + BY_TIME + " --darroch 0.25 --model 'Mth Darroch'",
                LARGE + "--capture 0.25 --recapture 0.4 --model Mb",
                LARGE + "--capture 0.35,0.25,0.25,0.25,0.25,0.25 --recapture 0.4 --model Mbh",
                "open --population 500 --occasions 6 --capture 0.4 --survival 0.75 --arrivals 125");
    }

    @Test
    void smallSparseAndLongStudies() throws IOException {
        simulate(
                "small",
                500,
                result -> result.get("name").asText().matches("abundance|.*\\[3]"),
                result -> assertThat(result.get("estimable").asInt()).isPositive(),
                "closed --population 30 --occasions 4 --capture 0.3 --model M0 --model Mt",
                "closed --population 200 --occasions 3 --capture 0.06 --model M0 --model Mt",
                "closed --population 60 --occasions 5 --capture 0.2 --darroch 0.3 --model 'Mh Darroch'",
                "closed --population 60 --occasions 5 --capture 0.2 --recapture 0.4 --model Mb",
                "closed --population 80 --occasions 40 --capture 0.03 --model M0 --model Mt",
                "open --population 40 --occasions 6 --capture 0.3 --survival 0.75 --arrivals 10",
                "open --population 100 --occasions 20 --capture 0.15 --survival 0.9 --arrivals 10");
    }

    @Test
    void survivalProfiles() throws IOException {
        StringBuilder table =
                new StringBuilder(head("Units", "Periods", "Survival", "Capture", "Profile limits cover survival[3]"));
        for (double[] study : new double[][] {{40, 6, 0.75, 0.3}, {100, 12, 0.9, 0.15}}) {
            List<Interval> limits = studies(300, seed -> OpenModel.jollySeber()
                    .fit(steady((int) study[0], (int) study[1], study[2], study[3], seed))
                    .survivalProfile(3, 0.95));
            table.append(row(
                    Arrays.stream(study).mapToObj(Words::number).collect(Collectors.joining(" | ")),
                    share(limits, one -> one.contains(study[2]), 0.9, 1)));
        }
        ReportTables.check("coverage.md", "profile", table.toString());
    }

    /** Random arrivals replace the deaths, so the expected growth rate is 1. */
    private static Histories steady(int size, int periods, double survival, double capture, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] arrivals = IntStream.range(1, periods)
                .map(i -> (int)
                        random.doubles(size).filter(draw -> draw > survival).count())
                .toArray();
        return OpenStudy.of(size, periods, capture)
                .withSurvival(survival)
                .withArrivals(arrivals)
                .simulate(random.nextLong())
                .data();
    }

    @Test
    void commonValues() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "Periods",
                "Survival",
                "Capture",
                "Survival covered",
                "Equality rejected",
                "Growth covered",
                "Equality rejected",
                "Trap effect found"));
        for (double[] study : new double[][] {
            {1000, 6, 0.8, 0.45},
            {300, 5, 0.7, 0.5},
            {100, 8, 0.8, 0.3},
            {30, 6, 0.7, 0.3},
            {40, 20, 0.5, 0.7},
            {100, 30, 0.9, 0.15}
        }) {
            record Found(Optional<CommonValue> survival, Optional<CommonValue> growth, Optional<ChiSquareTest> trap) {}
            List<Found> found = studies(300, seed -> {
                OpenFit fit =
                        OpenModel.jollySeber().fit(steady((int) study[0], (int) study[1], study[2], study[3], seed));
                return new Found(
                        fit.commonSurvival(),
                        fit.commonGrowth(),
                        fit.trapEffect().get(0).test());
            });
            table.append(row(
                    Arrays.stream(study).mapToObj(Words::number).collect(Collectors.joining(" | ")),
                    common(found.stream().flatMap(one -> one.survival.stream()).toList(), study[2]),
                    common(found.stream().flatMap(one -> one.growth.stream()).toList(), 1),
                    share(
                            found.stream().flatMap(one -> one.trap.stream()).toList(),
                            test -> test.pValue() < 0.05,
                            0,
                            0.13)));
        }
        ReportTables.check("coverage.md", "common", table.toString());
    }

    private static String common(List<CommonValue> values, double truth) {
        return share(values, value -> value.common().interval(0.95).contains(truth), 0.88, 0.99) + " | "
                + share(
                        values.stream().filter(value -> value.test().df() > 0).toList(),
                        value -> value.test().pValue() < 0.05,
                        0,
                        0.11);
    }

    @Test
    void averagedLimits() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units", "Occasions", "Capture", "Heterogeneity", "Averaged limits cover", "The best model's cover"));
        for (double[] study : new double[][] {
            {500, 6, 0.2, 0}, {500, 6, 0.2, 0.8}, {60, 5, 0.2, 0}, {60, 5, 0.2, 0.8}, {100, 3, 0.2, 0}
        }) {
            List<ModelTable> tables = studies(
                            500,
                            seed -> Recapture.closedp(ClosedStudy.of((int) study[0], (int) study[1], study[2])
                                    .withNormalHeterogeneity(study[3])
                                    .simulate(seed)
                                    .data()))
                    .stream()
                    .filter(one -> one.averaged(Criterion.AIC).isPresent())
                    .toList();
            table.append(row(
                    Arrays.stream(study).mapToObj(Words::number).collect(Collectors.joining(" | ")),
                    share(
                            tables,
                            one -> one.averaged(Criterion.AIC)
                                    .orElseThrow()
                                    .interval(0.95)
                                    .contains(study[0]),
                            0.85,
                            1),
                    share(tables, one -> one.best(Criterion.AIC).interval(0.95).contains(study[0]), 0, 1)));
        }
        ReportTables.check("coverage.md", "averaged", table.toString());
    }

    @Test
    void bootstrapLimits() throws IOException {
        StringBuilder table = new StringBuilder(
                head("Units", "Chance of each list", "Mean overlaps", "BCa limits cover", "The limits to quote cover"));
        for (double capture : new double[] {0.2, 0.08, 0.04, 0.02}) {
            List<BootstrapResult> results = studies(200, seed -> ListSearch.exhaustive()
                            .withThreads(1)
                            .bootstrap(
                                    ClosedStudy.of(1000, 3, capture)
                                            .simulate(seed)
                                            .data(),
                                    300,
                                    1))
                    .stream()
                    .filter(result -> result.abundance().isPresent())
                    .toList();
            table.append(row(
                    1000,
                    capture,
                    Words.fixed(1000 * capture * capture * (3 - 2 * capture), 0),
                    share(results, result -> result.interval(0.95).contains(1000), 0, 1),
                    share(results, result -> result.safeInterval(0.95).contains(1000), 0.88, 1)));
        }
        ReportTables.check("coverage.md", "bootstrap", table.toString());
    }

    @Test
    void testsOfFit() throws IOException {
        StringBuilder table = new StringBuilder(
                head("Units", "Occasions", "Capture", "Heterogeneity", "`fitTest` rejects M0", "`pValue` rejects M0"));
        for (double[] study : new double[][] {
            {2000, 5, 0.4, 0},
            {1000, 10, 0.5, 0},
            {300, 10, 0.1, 0},
            {40, 4, 0.15, 0},
            {40, 60, 0.04, 0},
            {2000, 10, 0.1, 0.7}
        }) {
            List<ClosedFit> fits = studies(500, seed -> ClosedModel.m0()
                    .fit(ClosedStudy.of((int) study[0], (int) study[1], study[2])
                            .withNormalHeterogeneity(study[3])
                            .simulate(seed)
                            .data()));
            table.append(row(
                    Arrays.stream(study).mapToObj(Words::number).collect(Collectors.joining(" | ")),
                    share(
                            fits.parallelStream()
                                    .flatMap(fit -> fit.fitTest().stream())
                                    .toList(),
                            test -> test.pValue() < 0.05,
                            study[3] > 0 ? 0.9 : 0.02,
                            study[3] > 0 ? 1 : 0.09),
                    share(fits, fit -> fit.goodnessOfFit().pValue().orElseThrow() < 0.05, 0, 1)));
        }
        ReportTables.check("coverage.md", "fit", table.toString());
    }
}
