package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.recapture.cli.PrintedFigures.row;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.recapture.Samples;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Profile;
import org.recapture.data.CaptureData;
import org.recapture.design.Term;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/** Makes the tables that set our output beside the papers'. */
class ValidationReportTest {

    @Test
    void thesisFigures() throws IOException {
        List<Case> cases = new ArrayList<>(Case.in(Path.of("validation/papers/thesis.cases.json")));
        // The case that has only profile limits is in the table of intervals.
        cases.removeIf(one -> one.spec().get("expect").size() == 1);

        cases.addAll(Case.in(Path.of("validation/papers/thesis-summary.cases.json")));
        ReportTables.check("thesis.md", "figures", PrintedFigures.of(cases, leaf -> !leaf.path()
                .startsWith("profile")));
    }

    @Test
    @EnabledIfSystemProperty(named = "recapture.external", matches = ".+")
    void thesisFiguresThatNeedTheWholeData() throws IOException {
        List<Case> cases = Case.in(Case.externalFolder().orElseThrow().resolve("thesis.cases.json"));
        ReportTables.check("thesis-whole-data.md", "figures", PrintedFigures.of(cases, leaf -> !leaf.path()
                .startsWith("profile")));
    }

    @Test
    void thesisProfileIntervals() throws IOException {
        CaptureData hares = Samples.paper("hare-summary");
        ReportTables.check(
                "thesis.md",
                "profiles",
                "| Fit | Grid points | Printed | Ours, on that grid | Ours, exact |\n|---|---|---|---|---|\n"
                        + grid(
                                "Hares, Mth Poisson2",
                                ClosedModel.parse("Mth Poisson2").fit(hares),
                                80,
                                new double[] {71, 72, 92, 94},
                                71.84073,
                                93.84254)
                        + grid(
                                "Hares, Mt without 111111",
                                ClosedModel.mt()
                                        .plus(Term.of("always", h -> h.captures() == 6 ? 1 : 0))
                                        .fit(hares),
                                76,
                                new double[] {70, 71, 85, 86},
                                70.08663,
                                85.41181)
                        + grid(
                                "HIV, all pairs",
                                ClosedModel.parse("~ .^2").fit(Samples.paper("hiv")),
                                23270,
                                new double[] {7812, 10770, 49224, 52182},
                                10197.64,
                                50037.83));
    }

    private static String grid(String name, ClosedFit fit, int best, double[] points, double lower, double upper) {
        Profile profile = fit.profile();
        double[] near = profile.logLikelihood(best - 1, best, best + 1);
        assertThat(near[1]).isGreaterThan(Math.max(near[0], near[2]));
        double cut = near[1] - Math.pow(Distributions.z(0.95), 2) / 2;
        double[] heights = profile.logLikelihood(points);
        double[] limits = Vectors.of(
                2,
                side -> points[2 * side]
                        + (cut - heights[2 * side])
                                / (heights[2 * side + 1] - heights[2 * side])
                                * (points[2 * side + 1] - points[2 * side]));
        Samples.assertClose(limits[0], lower, 1e-6);
        Samples.assertClose(limits[1], upper, 1e-6);
        int decimals = Case.decimals(Words.number(lower));
        Interval exact = profile.interval(0.95);
        return row(
                name,
                Words.list(Arrays.stream(points).mapToObj(Words::number).toList()),
                best + "; " + lower + " to " + upper,
                best + "; " + Words.fixed(limits[0], decimals) + " to " + Words.fixed(limits[1], decimals),
                Words.fixed(profile.estimate(), 2) + "; " + Words.fixed(exact.lower(), 2) + " to "
                        + Words.fixed(exact.upper(), 2));
    }

    @Test
    void mbhErrors() throws IOException {
        ClosedStudy study =
                ClosedStudy.of(500, 6, 0.35, 0.25, 0.25, 0.25, 0.25, 0.25).withRecapture(0.4);
        List<ClosedFit> fits = IntStream.range(0, 2000)
                .mapToObj(seed -> ClosedModel.mbh().fit(study.simulate(seed).data()))
                .toList();
        double spread = Math.sqrt(StatUtils.variance(fits.stream()
                .mapToDouble(fit -> fit.abundance().orElseThrow().estimate())
                .toArray()));
        double ours = fits.stream()
                .mapToDouble(fit -> fit.abundance().orElseThrow().stderr())
                .average()
                .orElseThrow();
        ClosedFit hares = ClosedModel.mbh().fit(Samples.paper("hare-summary"));
        assertThat(ours).isCloseTo(spread, withinPercentage(10));
        ReportTables.check(
                "thesis.md",
                "mbh",
                "| | Spread of the estimates | Our error | Rcapture's formula |\n|---|---|---|---|\n"
                        + row(
                                "Hares",
                                "",
                                Words.fixed(hares.abundance().orElseThrow().stderr(), 1),
                                Words.fixed(hares.rcaptureStderr().orElseThrow(), 1))
                        + row(
                                "Mean of 2000 simulated studies",
                                Words.fixed(spread, 1),
                                Words.fixed(ours, 1),
                                Words.fixed(
                                        fits.stream()
                                                .mapToDouble(fit ->
                                                        fit.rcaptureStderr().orElseThrow())
                                                .average()
                                                .orElseThrow(),
                                        1)));
    }

    @Test
    void classicalExamples() throws IOException {
        List<Case> cases = Case.in(Path.of("validation/papers/classical.cases.json")).stream()
                .filter(one -> one.name().contains("printed"))
                .toList();
        ReportTables.check("classical.md", "examples", PrintedFigures.of(cases, leaf -> leaf.wanted()
                .asText()
                .startsWith("~")));
    }

    @Test
    void misprints() throws IOException {
        StringBuilder table = new StringBuilder("| Place | Printed | Ours | What is wrong |\n|---|---|---|---|\n");
        for (JsonNode misprint :
                new ObjectMapper().readTree(Path.of("validation/misprints.json").toFile())) {
            JsonNode output = Run.of(misprint.get("command").asText().replaceFirst("\\S+\\.csv", "reference-data/$0")
                            + " --format json")
                    .json();
            List<JsonNode> ours = misprint.get("ours")
                    .valueStream()
                    .map(pointer -> output.at(pointer.asText()))
                    .toList();
            assertThat(ours).allMatch(JsonNode::isNumber);
            table.append(row(
                    misprint.get("place").asText(),
                    misprint.get("printed").asText(),
                    ours.stream()
                            .map(value -> Words.fixed(
                                    value.asDouble(), misprint.get("decimals").asInt()))
                            .collect(Collectors.joining(", ")),
                    misprint.get("why").asText()));
        }
        ReportTables.check("classical.md", "misprints", table.toString());
    }
}
