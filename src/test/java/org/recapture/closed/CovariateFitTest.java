package org.recapture.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.io.CaptureFiles;
import org.recapture.io.CaptureWriter;
import org.recapture.io.ReadOptions;
import org.recapture.selection.ListSearch;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class CovariateFitTest {
    private static final Histories MICE = ClosedStudy.of(300, 5, 0.25)
            .withNumericCovariate("size", 0.6)
            .withBinaryCovariate("sex", 0.5)
            .simulate(1)
            .data();

    private static double size(ClosedFit fit) {
        return fit.abundance().orElseThrow().estimate();
    }

    private static ClosedFit fit(String model, CaptureData data) {
        return ClosedModel.parse(model).fit(data);
    }

    /** A few units on three lists, at three sites. */
    private static Histories sparse(Random random) {
        int units = 8 + random.nextInt(25);
        double rate = 0.15 + 0.6 * random.nextDouble();
        List<String> histories = Stream.generate(() -> History.of(3, j -> random.nextDouble() < rate))
                .filter(history -> history.first() > 0)
                .limit(units)
                .map(History::toString)
                .toList();
        return Histories.of(
                histories,
                Covariate.categorical(
                        "site",
                        IntStream.range(0, units)
                                .mapToObj(i -> "abc".substring(i % 3, i % 3 + 1))
                                .toArray(String[]::new)));
    }

    @Test
    void aModelCrossedWithAFactorIsItsStrataFittedApart() {
        Random random = new Random(1);
        Set<Status> met = new HashSet<>();
        for (int study = 0; study < 300; study++) {
            Histories data = sparse(random);
            String terms = study % 2 == 0 ? "." : ". + c1:c2";
            ClosedFit joint = fit("~ (" + terms + ")*site", data);
            met.add(joint.status());
            for (Subgroup group : joint.subgroups("site")) {
                Units units = data.units();
                Histories own = units.withRows(i -> Units.Row.of(
                                units.rows().get(i).history(),
                                units.get("site").label(i).equals(group.name()) ? 1 : 0,
                                0))
                        .histories(data.occasionNames());
                Optional<Estimate> apart = fit("~ " + terms, own).abundance();
                assertThat(group.abundance().isPresent())
                        .as("study %d, site %s", study, group.name())
                        .isEqualTo(apart.isPresent());
                apart.ifPresent(wanted -> {
                    assertThat(group.abundance().orElseThrow().estimate())
                            .isCloseTo(wanted.estimate(), withinPercentage(1e-4));
                    assertThat(group.abundance().orElseThrow().stderr())
                            .isCloseTo(wanted.stderr(), within(1e-4 * (1 + wanted.stderr())));
                });
            }
        }
        assertThat(met).containsExactlyInAnyOrder(Status.OK, Status.BOUNDARY, Status.UNESTIMABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"M0", "Mt", "Mth Chao", "Mth Darroch", "[12,3,4,5]", "Mb", "Mtb"})
    void aConstantCovariateChangesNothing(String name) {
        Units units = MICE.units();
        Histories data = Histories.of(
                units.rows().stream().map(row -> row.history().toString()).toList(),
                Covariate.categorical(
                        "site", Collections.nCopies(units.rows().size(), "a").toArray(String[]::new)));
        double chat = name.contains("b") ? 1 : 1.5;
        ClosedModel model = ClosedModel.parse(name + " + site").withChat(chat);
        ClosedFit fit = name.contains("b")
                ? model.fit(data)
                : model.design(data)
                        .withOffset(Term.caughtOn("", 1).times(0).by("site", "a"))
                        .fit(data);
        ClosedFit plain = ClosedModel.parse(name).withChat(chat).fit(data);
        assertThat(fit.hasCovariates()).isTrue();
        assertThat(size(fit)).isCloseTo(size(plain), withinPercentage(1e-4));
        assertThat(fit.abundance().orElseThrow().stderr())
                .isCloseTo(plain.abundance().orElseThrow().stderr(), withinPercentage(0.01));
        assertThat(fit.goodnessOfFit().aic().orElseThrow())
                .isCloseTo(plain.goodnessOfFit().aic().orElseThrow(), within(1e-6));
        assertThat(fit.goodnessOfFit().deviance().orElseThrow())
                .isCloseTo(plain.goodnessOfFit().deviance().orElseThrow(), within(1e-6));
        assertThat(fit.pearsonChiSquare().orElseThrow())
                .isCloseTo(plain.pearsonChiSquare().orElseThrow(), within(1e-3));
        if (fit.hasProfile()) {
            assertThat(fit.interval(0.95).upper())
                    .isCloseTo(plain.interval(0.95).upper(), withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mt + size", "Mtb + size + d:size", "Mh Darroch + size"})
    void theOriginAndUnitOfACovariateDoNotMatter(String model) {
        Units units = MICE.units();
        Histories moved = Histories.of(
                units.rows().stream().map(row -> row.history().toString()).toList(),
                Covariate.numeric(
                        "size",
                        Vectors.of(
                                units.rows().size(),
                                i -> 2e5 + 1e3 * units.get("size").value(i))));
        assertThat(size(fit(model, moved))).isCloseTo(size(fit(model, MICE)), withinPercentage(1e-3));
    }

    @Test
    void smallStudiesNeverFailOrFitWorseThanAModelInside() {
        for (int seed = 0; seed < 150; seed++) {
            Histories data = ClosedStudy.of(12 + seed % 20, 4, 0.3)
                    .withNumericCovariate("size", 1.5)
                    .withBinaryCovariate("sex", 1)
                    .simulate(seed)
                    .data();
            for (List<String> chain : List.of(
                    List.of("M0", "M0 + size", "Mt + size + sex", "Mt + .:size + sex"),
                    List.of("Mb", "Mb + sex", "Mb + sex + size", "Mtb + sex + size"))) {
                List<ClosedFit> fits =
                        chain.stream().map(name -> fit(name, data)).toList();
                for (int i = 1; i < fits.size(); i++) {
                    assertThat(fits.get(i).contains(fits.get(i - 1))).isTrue();
                    assertThat(fits.get(i).goodnessOfFit().kernel())
                            .as("%s, seed %d", chain.get(i), seed)
                            .isGreaterThan(fits.get(i - 1).goodnessOfFit().kernel() - 1e-4);
                    assertThat(fits.get(i).abundance().map(Estimate::estimate).orElse(0.0))
                            .as("%s, seed %d", chain.get(i), seed)
                            .satisfiesAnyOf(size -> assertThat(size).isLessThan(2000), size -> assertThat(
                                            fits.stream().flatMap(fit -> fit.warnings().stream()))
                                    .anyMatch(warning -> warning.contains("dominate")));
                }
            }
        }
    }

    @Test
    void aDesignWithCovariatesCanBeEdited() {
        ModelDesign<ClosedFit> design = ClosedModel.parse("Mt + sex + size").design(MICE);
        assertThat(design.names()).endsWith("k:sex", "k:size");
        assertThat(size(design.without("k:sex")
                        .tie("k", "c1", "c2", "c3", "c4", "c5")
                        .fit(MICE)))
                .isCloseTo(size(fit("M0 + size", MICE)), within(1e-6));
        assertThat(size(design.plus(Term.caughtOn("c1", 1).by("sex")).fit(MICE)))
                .isCloseTo(size(fit("Mt + sex + size + c1:sex", MICE)), within(1e-6));
        assertThat(design.matrix().numRows).isEqualTo(design.patterns().size());
    }

    @Test
    void covariatesSurviveKeepingPoolingAndWriting() throws IOException {
        Histories pooled = MICE.keep(1, 2, 3, 5).pool(2, 1, 1);
        assertThat(pooled.units().histories(pooled.occasionNames())).isEqualTo(pooled);
        StringBuilder text = new StringBuilder();
        assertThat(CaptureWriter.CH.write(pooled, text)).isEmpty();
        CaptureData back = CaptureFiles.read(
                new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)),
                "test",
                ReadOptions.defaults().withCovariates("size", "sex"));
        assertThat(size(fit("Mt + size*sex", back))).isCloseTo(size(fit("Mt + size*sex", pooled)), within(1e-6));
    }

    @Test
    void aLoggedUnitHasItsFirstValue() {
        CaptureData data = CaptureFiles.read(
                new ByteArrayInputStream("id,t,sex\na,1,f\nb,1,m\na,2,m\nc,2,m\n".getBytes(StandardCharsets.UTF_8)),
                "test",
                ReadOptions.defaults().withId("id").withTime("t").withCovariates("sex"));
        assertThat(fit("M0", data).subgroups("sex"))
                .extracting(Subgroup::captured)
                .containsExactly(1.0, 2.0);
        assertThat(data.origin().warnings()).anyMatch(warning -> warning.contains("earliest capture"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Mbh + sex;no covariates",
                "Mh Normal + sex;no covariates",
                "Mb + c1:c2;single occasions",
                "Mt + c1;withColumns",
                "Mt + log(size);no log",
                "Mt + factor(size);levels",
                "Mt + d:sex;Mb or Mtb",
                "Mt + k:c1;unit covariates only"
            })
    void whatCannotBeFittedIsRefused(String model, String message) {
        assertThatThrownBy(() -> fit(model, MICE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingValueNeverDropsAUnit() {
        Covariate weight = Covariate.numeric("weight", 1, Double.NaN, 3);
        assertThatThrownBy(() -> Histories.of(List.of("10", "11", "01"), weight))
                .hasMessageContaining("unit 2");
        assertThat(Histories.of(List.of("10", "11", "01"), weight.withMissingSeparate())
                        .units()
                        .rows())
                .hasSize(3);
    }

    @Test
    void theBootstrapOfASearchIsTheSameOnAnyNumberOfThreads() {
        Histories lists = ClosedStudy.of(300, 3, 0.3)
                .withBinaryCovariate("sex", 1)
                .simulate(2)
                .data();
        ListSearch search = ListSearch.overCovariates("sex");
        assertThat(search.run(lists).best().orElseThrow().name()).contains("sex");
        assertThat(search.withThreads(1).bootstrap(lists, 20, 1).estimates())
                .isEqualTo(search.withThreads(3).bootstrap(lists, 20, 1).estimates());
    }

    @Test
    void aGapInAListNamesItsFile(@TempDir Path folder) throws IOException {
        List<Path> lists = List.of(
                Files.writeString(folder.resolve("police.csv"), "id,age\n1,30\n2,41\n"),
                Files.writeString(folder.resolve("clinic.csv"), "age,id\n30,1\nNA,3\n"));
        assertThatThrownBy(() -> CaptureFiles.readLists(
                        lists, ReadOptions.defaults().withId("id").withCovariates("age")))
                .hasMessageContaining("line 3 of " + lists.get(1));
    }

    @Test
    void anIdIsNoCovariate() {
        assertThatThrownBy(() -> CaptureFiles.read(
                        Path.of("validation/simulated/covariates-trapping.csv"),
                        ReadOptions.defaults().withCovariates("id")))
                .hasMessageContaining("looks like an id");
    }

    @Test
    void countsFromArraysGiveChaosAndZeltermansEstimatesOfEachLevel() {
        int[] captures = {1, 1, 1, 1, 2, 2, 3, 1, 1, 1, 2};
        Frequencies counts = Frequencies.ofUnits(
                        captures,
                        Covariate.categorical(
                                "sex",
                                "fffffffmmmm"
                                        .chars()
                                        .mapToObj(Character::toString)
                                        .toArray(String[]::new)))
                .withUnboundedOccasions();
        ClosedFit fit = ClosedModel.parse("M0 + sex").withMaxCaptures(2).fit(counts);
        assertThat(size(fit)).isCloseTo(11 + 4.0 * 4 / (2 * 2) + 3.0 * 3 / 2, within(1e-7));
        assertThat(fit.zelterman().orElseThrow().estimate())
                .isCloseTo(7 / -Math.expm1(-1) + 4 / -Math.expm1(-2.0 / 3), within(1e-7));
    }
}
