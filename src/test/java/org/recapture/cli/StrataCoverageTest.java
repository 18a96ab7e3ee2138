package org.recapture.cli;

import static org.recapture.cli.CoverageTables.head;
import static org.recapture.cli.CoverageTables.row;
import static org.recapture.cli.CoverageTables.share;
import static org.recapture.cli.CoverageTables.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.Words;
import org.recapture.bayes.BayesModel;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.HeterogeneityTest;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.imputation.Imputations;
import org.recapture.selection.ListSearch;
import org.recapture.selection.SearchResult;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Estimate;
import org.recapture.strata.Totals;

@Tag("simulation")
class StrataCoverageTest {
    private static final ClosedModel BY_SEX = ClosedModel.parse("Mt + sex").withSubgroups("sex");

    /** Three independent lists, on which men are likelier to be. Each list that has a unit is a chance to record its sex. */
    private record Deaths(List<String> histories, String[] sex) {
        static Deaths of(int size, double recordsWomen, double recordsMen, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            List<String> histories = new ArrayList<>();
            List<String> sex = new ArrayList<>();
            for (int unit = 0; unit < size; unit++) {
                boolean male = unit % 2 == 0;
                String history = history(3, male ? 0.35 : 0.2, random);
                long lists = history.chars().filter(mark -> mark == '1').count();
                if (lists > 0) {
                    histories.add(history);
                    sex.add(
                            random.nextDouble() < Math.pow(1 - (male ? recordsMen : recordsWomen), (double) lists)
                                    ? ""
                                    : male ? "M" : "F");
                }
            }
            return new Deaths(histories, sex.toArray(String[]::new));
        }

        Histories with(UnaryOperator<Covariate> rule) {
            return Histories.of(histories, rule.apply(Covariate.categorical("sex", sex)));
        }

        /** A proper imputation: each history's share of men is drawn from its posterior, and then each gap from that share. */
        Histories imputed(SplittableRandom random) {
            Map<String, Double> shares = new HashMap<>();
            String[] filled = sex.clone();
            for (int unit = 0; unit < filled.length; unit++) {
                double men = shares.computeIfAbsent(histories.get(unit), history -> new BetaDistribution(
                                null, 0.5 + count(history, "M"), 0.5 + count(history, "F"))
                        .inverseCumulativeProbability(random.nextDouble()));
                filled[unit] = !sex[unit].isEmpty() ? sex[unit] : random.nextDouble() < men ? "M" : "F";
            }
            return Histories.of(histories, Covariate.categorical("sex", filled));
        }

        private double count(String history, String level) {
            return (double) IntStream.range(0, sex.length)
                    .filter(unit -> histories.get(unit).equals(history) && sex[unit].equals(level))
                    .count();
        }
    }

    private static String history(int lists, double chance, SplittableRandom random) {
        return IntStream.range(0, lists)
                .mapToObj(list -> random.nextDouble() < chance ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static String covered(List<Optional<Estimate>> sizes, double truth, double least) {
        return share(
                sizes.stream().flatMap(Optional::stream).toList(),
                size -> size.interval(0.95).contains(truth),
                least,
                1);
    }

    private static String median(List<Optional<Estimate>> sizes) {
        return Words.fixed(
                StatUtils.percentile(
                        sizes.stream()
                                .flatMap(Optional::stream)
                                .mapToDouble(Estimate::estimate)
                                .toArray(),
                        50),
                0);
    }

    @Test
    void gapsAreEstimatedOrImputed() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "A list records a woman's sex; a man's",
                "Median estimate",
                "Its limits cover",
                "The women's cover",
                "Five imputations cover",
                "Median if `separate`"));
        for (double[] setting :
                new double[][] {{2000, 0.7, 0.7}, {400, 0.7, 0.7}, {400, 0.4, 0.4}, {100, 0.7, 0.7}, {2000, 0.5, 0.9}
                }) {
            int size = (int) setting[0];
            List<Deaths> all = studies(400, seed -> Deaths.of(size, setting[1], setting[2], seed));
            List<ClosedFit> fits =
                    studies(400, seed -> BY_SEX.fit(all.get(seed).with(Covariate::withMissingEstimated)));
            List<Optional<Estimate>> sizes =
                    fits.stream().map(ClosedFit::abundance).toList();
            double least = setting[1] == setting[2] ? 0.9 : 0;
            table.append(row(
                    size,
                    setting[1] + "; " + setting[2],
                    median(sizes),
                    covered(sizes, size, least),
                    covered(
                            fits.stream()
                                    .map(fit -> fit.subgroups().get(0).abundance())
                                    .toList(),
                            size / 2.0,
                            least),
                    covered(studies(400, seed -> pooled(all.get(seed), seed)), size, least),
                    median(studies(400, seed -> BY_SEX.fit(all.get(seed).with(Covariate::withMissingSeparate))
                            .abundance()))));
        }
        ReportTables.check("coverage.md", "gaps", table.toString());
    }

    private static Optional<Estimate> pooled(Deaths deaths, long seed) {
        SplittableRandom random = new SplittableRandom(-1 - seed);
        Map<String, Histories> copies = new TreeMap<>();
        List.of("1", "2", "3", "4", "5").forEach(name -> copies.put(name, deaths.imputed(random)));
        return Imputations.of(copies, BY_SEX).abundance();
    }

    @Test
    void theBootstrapRedrawsUnitsWithTheirGaps() throws IOException {
        StringBuilder table =
                new StringBuilder(head("Units", "The best model's limits cover", "The limits to quote cover"));
        ListSearch search = ListSearch.overCovariates("sex").withThreads(1);
        for (int size : new int[] {2000, 300}) {
            List<Histories> all =
                    studies(100, seed -> Deaths.of(size, 0.7, 0.7, seed).with(Covariate::withMissingEstimated));
            table.append(row(
                    size,
                    covered(
                            studies(
                                    100,
                                    seed -> search.run(all.get(seed)).best().flatMap(ClosedFit::abundance)),
                            size,
                            0.7),
                    share(
                            studies(100, seed -> search.bootstrap(all.get(seed), 100, seed)
                                    .safeInterval(0.95)),
                            limits -> limits.contains(size),
                            0.85,
                            1)));
        }
        ReportTables.check("coverage.md", "gaps-bootstrap", table.toString());
    }

    /** Three lists, of which the second is half as likely again for a unit on the first. */
    private static Histories linked(int size, SplittableRandom random) {
        Histories.Builder data = Histories.builder(3);
        for (int unit = 0; unit < size; unit++) {
            String first = history(1, 0.3, random);
            data.add(first + history(1, first.equals("1") ? 0.375 : 0.25, random) + history(1, 0.3, random), 1);
        }
        return data.build();
    }

    @Test
    void totalsAllowForTheChoiceOfModels() throws IOException {
        StringBuilder table = new StringBuilder(
                head("Strata", "Units in each", "`best` covers", "`averaged` covers", "`bootstrap` covers"));
        ListSearch search = ListSearch.exhaustive().withThreads(1);
        for (int[] setting : new int[][] {{4, 2000}, {8, 500}, {8, 150}}) {
            List<Map<String, Histories>> all = studies(200, seed -> {
                SplittableRandom random = new SplittableRandom(seed);
                Map<String, Histories> strata = new TreeMap<>();
                IntStream.range(0, setting[0])
                        .forEach(stratum -> strata.put("s" + stratum, linked(setting[1], random)));
                return strata;
            });
            BiFunction<Function<CaptureData, Optional<Estimate>>, Double, String> covers =
                    (estimator, least) -> covered(
                            studies(200, seed -> Totals.of(all.get(seed), estimator)
                                    .whole()
                                    .abundance()),
                            setting[0] * setting[1],
                            least);
            table.append(row(
                    setting[0],
                    setting[1],
                    covers.apply(data -> search.run(data).best().flatMap(ClosedFit::abundance), 0.0),
                    covers.apply(data -> search.run(data).averaged(), 0.0),
                    covers.apply(data -> search.bootstrap(data, 200, 1).forTotal(), 0.8)));
        }
        ReportTables.check("coverage.md", "totals", table.toString());
    }

    @Test
    void theChecksOfListsKeepTheirLevel() throws IOException {
        StringBuilder table = new StringBuilder(head(
                "Units",
                "Lists",
                "Heterogeneity",
                "`select` warns of it",
                "`bayes` warns of it",
                "`select`'s `fitTest` rejects",
                "`select`'s limits cover"));
        for (double[] setting :
                new double[][] {{1000, 3, 0}, {1000, 4, 0}, {150, 4, 0}, {1000, 3, 1}, {1000, 4, 0.5}, {1000, 4, 1}}) {
            ClosedStudy study =
                    ClosedStudy.of((int) setting[0], (int) setting[1], 0.2).withNormalHeterogeneity(setting[2]);
            List<SearchResult> results = studies(300, seed -> ListSearch.exhaustive()
                    .withThreads(1)
                    .run(study.simulate(seed).data()));
            double most = setting[2] == 0 ? 0.09 : 1;
            Predicate<Optional<HeterogeneityTest>> warns =
                    test -> test.filter(HeterogeneityTest::isSignificant).isPresent();
            table.append(row(
                    Words.number(setting[0]),
                    Words.number(setting[1]),
                    Words.number(setting[2]),
                    share(results.stream().map(SearchResult::heterogeneityTest).toList(), warns, 0, most),
                    share(
                            studies(300, seed -> BayesModel.graphs()
                                    .withTop(1)
                                    .fit(study.simulate(seed).data())
                                    .heterogeneityTest()),
                            warns,
                            0,
                            most),
                    share(
                            results,
                            result -> result.fitTest()
                                    .filter(test -> test.pValue() < 0.05)
                                    .isPresent(),
                            0,
                            most),
                    covered(
                            results.stream()
                                    .map(result -> result.best().flatMap(ClosedFit::abundance))
                                    .toList(),
                            setting[0],
                            0)));
        }
        ReportTables.check("coverage.md", "list-checks", table.toString());
    }
}
