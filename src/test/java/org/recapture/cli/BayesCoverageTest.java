package org.recapture.cli;

import static org.recapture.cli.CoverageTables.head;
import static org.recapture.cli.CoverageTables.row;
import static org.recapture.cli.CoverageTables.share;
import static org.recapture.cli.CoverageTables.studies;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.bayes.BayesModel;
import org.recapture.bayes.GraphPosterior;
import org.recapture.bayes.LatentPosterior;
import org.recapture.bayes.Posterior;
import org.recapture.data.Histories;
import org.recapture.simulation.ClosedStudy;

@Tag("simulation")
class BayesCoverageTest {
    /** Two classes of units: most with one chance on every list, and the rest with another. */
    private static Histories classes(int units, int lists, double usual, double other, long seed) {
        Histories.Builder data = Histories.builder(lists);
        Stream.of(
                        ClosedStudy.of(units * 7 / 10, lists, usual).simulate(2 * seed),
                        ClosedStudy.of(units * 3 / 10, lists, other).simulate(2 * seed + 1))
                .flatMap(part -> part.data().rows().stream())
                .forEach(row -> data.add(row.history(), row.count()));
        return data.build();
    }

    private record Study(
            String name, int units, IntFunction<Histories> draw, double leastByGraphs, double leastByClasses) {}

    private static String covered(List<? extends Posterior> fits, int units, double least) {
        return share(
                fits.stream().flatMap(fit -> fit.abundance().stream()).toList(),
                size -> size.interval(0.95).contains(units),
                least,
                1);
    }

    @Test
    void limitsUnderTheirOwnAssumptionsAndUnderHeterogeneity() throws IOException {
        StringBuilder table =
                new StringBuilder(head("Study", "`graphs` covers", "Warned of the prior", "`latent` covers"));
        for (Study study : List.of(
                new Study(
                        "1000 units, 4 independent lists of 0.2",
                        1000,
                        seed -> ClosedStudy.of(1000, 4, 0.2).simulate(seed).data(),
                        0.9,
                        0.88),
                new Study(
                        "100 units, 3 independent lists of 0.15",
                        100,
                        seed -> ClosedStudy.of(100, 3, 0.15).simulate(seed).data(),
                        0.85,
                        0.75),
                new Study(
                        "500 units, 5 lists; 70% at 0.2 and 30% at 0.6",
                        500, seed -> classes(500, 5, 0.2, 0.6, seed), 0, 0.85),
                new Study(
                        "1000 units, 4 lists of 0.2; logits with an SD of 1",
                        1000,
                        seed -> ClosedStudy.of(1000, 4, 0.2)
                                .withNormalHeterogeneity(1)
                                .simulate(seed)
                                .data(),
                        0,
                        0))) {
            List<GraphPosterior> graphs =
                    studies(300, seed -> BayesModel.graphs().withTop(1).fit(study.draw.apply(seed)));
            List<LatentPosterior> latent = studies(100, seed -> BayesModel.latent()
                    .withSeed(seed)
                    .withThreads(1)
                    .withMaxDraws(250)
                    .fit(study.draw.apply(seed)));
            table.append(row(
                    study.name,
                    covered(graphs, study.units, study.leastByGraphs),
                    share(graphs, fit -> fit.unboundedWeight() > 0.025, 0, 1),
                    covered(latent, study.units, study.leastByClasses)));
        }
        ReportTables.check("coverage.md", "bayes", table.toString());
    }
}
