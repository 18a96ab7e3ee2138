package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertSame;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.Message;
import org.recapture.Recapture;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Samples;
import org.recapture.Setting;
import org.recapture.classical.JollySeber;
import org.recapture.classical.Schnabel;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.io.CaptureFiles;
import org.recapture.open.RobustDesign;
import org.recapture.richness.Richness;
import org.recapture.selection.Criterion;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.selection.PopanSearch;

/** From Java, a result is written as its command writes it, and its messages name Java calls. */
class ReportsTest {
    private static final String HIV = " reference-data/hiv.csv";
    private static final String BURNET = " reference-data/burnet-histories.csv";

    static Stream<Object[]> results() {
        CaptureData hiv = Samples.paper("hiv");
        CaptureData burnet = Samples.paper("burnet-histories");
        return Stream.of(
                new Object[] {"closedp" + HIV, Recapture.closedp(hiv)},
                new Object[] {
                    "closedp --criterion aicc" + HIV, Recapture.closedp(hiv).ranking(Criterion.AICC)
                },
                new Object[] {"fit --model Mb" + HIV, ClosedModel.mb().fit(hiv)},
                new Object[] {
                    "compare --model M0 --model Mt" + HIV,
                    LikelihoodRatio.chain(
                            ClosedModel.m0().fit(hiv), ClosedModel.mt().fit(hiv))
                },
                new Object[] {"select" + HIV, Recapture.select(hiv)},
                new Object[] {"openp" + BURNET, Recapture.openp(burnet)},
                new Object[] {
                    "robustd --periods 2,2" + HIV,
                    RobustDesign.withPeriods(2, 2).fit(hiv)
                },
                new Object[] {"popan" + BURNET, PopanSearch.all().run(burnet)},
                new Object[] {"schnabel" + HIV, Schnabel.of(hiv)},
                new Object[] {"jolly-seber" + BURNET, JollySeber.of(burnet)},
                new Object[] {"richness" + HIV, Richness.of(hiv)});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("results")
    void aResultPrintsAsItsCommand(String command, Reportable result) throws IOException {
        String table = Run.of(command).out().lines().skip(2).collect(Collectors.joining("\n"));
        assertThat(withOptions(result.toString()).replaceAll("\\s+", " ")).contains(table.replaceAll("\\s+", " "));
        JsonNode ours =
                new ObjectMapper().readTree(Reports.of(result).withLevel(0.9).json());
        JsonNode theirs = Run.of(command + " --level 0.9 --format json").json();
        theirs.properties().stream()
                .filter(key -> !Set.of("input", "notes", "warnings").contains(key.getKey()))
                .forEach(key -> assertThat(ours.get(key.getKey())).isEqualTo(key.getValue()));
        assertThat(Reports.of(result).csv()).startsWith("stratum,table,row");
        assertThat(Reports.of(result).html()).endsWith("</html>\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mt", "Mth Poisson2", "[12,3,4] Gamma3.5"})
    void aWrittenDesignReadsBackAsItsModel(String model, @TempDir Path folder) {
        Path file = folder.resolve("design.csv");
        assertThat(Run.of("design --model '" + model + "' --output " + file + HIV)
                        .err())
                .doesNotContain("Warning");
        assertSame(
                CaptureFiles.readDesign(file).fit(Samples.paper("hiv")).abundance(),
                ClosedModel.parse(model).fit(Samples.paper("hiv")).abundance());
    }

    @Test
    void aDesignOfCountsReadsBackToo(@TempDir Path folder) {
        Path file = folder.resolve("design.csv");
        Run.of("design --model 'Mh Darroch' --counts-only --output " + file + HIV);
        assertSame(
                CaptureFiles.readDesign(file)
                        .fit(Samples.paper("hiv").frequencies())
                        .abundance(),
                ClosedModel.parse("Mh Darroch").fit(Samples.paper("hiv")).abundance());
    }

    @ParameterizedTest
    @CsvSource({"Mb,its estimator", "Jolly-Seber,its estimator", "Mth Normal,random effect", "Mh Chao,bounds at 0"})
    void aWrittenDesignSaysWhatWillNotComeBack(String model, String lost) {
        assertThat(Run.of("design --model '" + model + "'" + HIV).err()).contains("design file does not keep", lost);
    }

    private static String withOptions(String text) {
        String spelled = text;
        for (Setting setting : Setting.values()) {
            spelled = spelled.replace(Message.of(setting).toString(), Spelling.of(setting));
        }
        return spelled;
    }

    @Test
    void historiesComeFromStrings() {
        assertThat(Histories.of("0110", "1000", "0110")).isEqualTo(Samples.histories("0110:2 1000:1"));
        assertThatThrownBy(() -> Histories.of("0110", "100")).hasMessageContaining("'100' has 3 occasions");
    }
}
