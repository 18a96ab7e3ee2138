package org.recapture.cli;

import static org.recapture.cli.CoverageTables.head;
import static org.recapture.cli.CoverageTables.row;
import static org.recapture.cli.CoverageTables.share;
import static org.recapture.cli.CoverageTables.studies;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.Units;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.FitTest;

@Tag("simulation")
class CovariateCoverageTest {
    @Test
    void limitsAndTestsHoldTheirLevel() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "Occasions",
                "Capture",
                "Model",
                "Log-normal limits cover",
                "Profile limits cover",
                "A subgroup's cover",
                "Lack of fit found",
                "Warned of dominance"));
        for (double[] study : new double[][] {
            {400, 6, 0.2, 0},
            {400, 6, 0.25, 0.6},
            {300, 3, 0.2, 0},
            {50, 5, 0.2, 0},
            {60, 5, 0.25, 0.6},
            {100, 16, 0.07, 0}
        }) {
            String model = (study[3] > 0 ? "Mb" : study[1] > 10 ? "M0" : "Mt") + " + sex + size";
            ClosedStudy half = ClosedStudy.of((int) study[0] / 2, (int) study[1], study[2])
                    .withBehaviour(study[3])
                    .withNumericCovariate("size", 0.5);
            record Found(boolean covers, boolean profile, boolean subgroup, Optional<FitTest> test, boolean warned) {}
            List<Found> found = studies(400, seed -> Optional.of(ClosedModel.parse(model)
                                    .fit(bySex(
                                            half.simulate(2L * seed).data(),
                                            half.simulate(2L * seed + 1).data())))
                            .filter(fit -> fit.abundance().isPresent())
                            .map(fit -> new Found(
                                    fit.abundance().orElseThrow().interval(0.95).contains(study[0]),
                                    fit.interval(0.95).contains(study[0]),
                                    fit.subgroups("sex")
                                            .get(0)
                                            .abundance()
                                            .orElseThrow()
                                            .interval(0.95)
                                            .contains(study[0] / 2),
                                    fit.fitTest(),
                                    fit.dominance().orElseThrow().isExcessive())))
                    .stream()
                    .flatMap(Optional::stream)
                    .toList();
            table.append(row(
                    Words.number(study[0]),
                    Words.number(study[1]),
                    study[2],
                    model,
                    share(found, Found::covers, 0.88, 0.99),
                    study[3] > 0 ? "none given" : share(found, Found::profile, 0.9, 0.99),
                    share(found, Found::subgroup, 0.88, 0.99),
                    share(
                            found.stream().flatMap(one -> one.test.stream()).toList(),
                            test -> test.pValue() < 0.05,
                            0,
                            0.1),
                    share(found, Found::warned, 0, 0.3)));
        }
        ReportTables.check("coverage.md", "covariates", table.toString());
    }

    private static Histories bySex(Histories females, Histories males) {
        List<Units> both = List.of(females.units(), males.units());
        return Histories.of(
                both.stream()
                        .flatMap(units -> units.rows().stream())
                        .map(row -> row.history().toString())
                        .toList(),
                Covariate.numeric(
                        "size",
                        both.stream()
                                .flatMapToDouble(units ->
                                        IntStream.range(0, units.rows().size()).mapToDouble(units.get("size")::value))
                                .toArray()),
                Covariate.numeric(
                        "sex",
                        IntStream.range(0, (int) (females.captured() + males.captured()))
                                .mapToDouble(i -> i < females.captured() ? 0 : 1)
                                .toArray()));
    }
}
