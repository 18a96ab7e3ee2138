package org.recapture.io.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.io.Sheets.DEFAULTS;
import static org.recapture.io.Sheets.LOG;
import static org.recapture.io.Sheets.read;
import static org.recapture.io.Sheets.said;
import static org.recapture.io.Sheets.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.Samples;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.io.CaptureFiles;
import org.recapture.survival.CjsModel;

class CovariateReaderTest {
    @TempDir
    Path folder;

    private static String units(String values) {
        return "x,c1,c2|" + values.replace("/", ",1,0|") + ",1,1";
    }

    private OccasionCovariates occasions(String values) throws IOException {
        String[] cells = values.split("/", -1);
        String rows = IntStream.range(0, cells.length)
                .mapToObj(j -> (j + 1) + "," + cells[j] + ",1\n")
                .collect(Collectors.joining());
        return CaptureFiles.readOccasions(
                Files.writeString(folder.resolve("occasions.csv"), "occasion,x,plain\n" + rows));
    }

    @ParameterizedTest
    @CsvSource({
        "Yes/yes/no,differ only in case",
        "North 1/North1/South,'case, spacing or accents'",
        "11.1 h/5.4 h/6.2 h,write the numbers alone",
        "$5/$7/$9/$11/$20,write the numbers alone",
        "f/m/f/-999,withMissingCodes(\"x=-999\")",
        "20/31/25/-999,withMissingCodes(\"x=-999\")"
    })
    void unitsAndOccasionsGetTheSameDoubts(String values, String words) throws IOException {
        assertThat(said(units(values), DEFAULTS.withCovariates("x"))).contains(words);
        assertThat(occasions(values).doubts("x")).singleElement().asString().contains(words);
        assertThat(occasions(values).doubts("plain")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1y/2y/3y", "1A/2B/3C/4D/5E/6F", "A+/A-/B", "15-29/30-44/45-59", "site1/site2/site3/site4/site5"
            })
    void ordinaryLevelsAreNotDoubted(String values) {
        assertThat(said(units(values), DEFAULTS.withCovariates("x"))).isEmpty();
    }

    @Test
    void twoEncodingsOfAnAccentAreOneLevelStratumAndId() {
        String lines = units("ma\u0302le/m\u00e2le/f");
        assertThat(read(lines, DEFAULTS.withCovariates("x")).units().get("x").levels())
                .containsExactly("f", "m\u00e2le");
        assertThat(CaptureFiles.readStrata(stream(lines), "test", "x", DEFAULTS))
                .hasSize(2);
        assertThat(read(lines, DEFAULTS.where("x=ma\u0302le")).captured()).isEqualTo(2);
        assertThat(read("id,t|Jose\u0301,1|Jos\u00e9,2", LOG).captured()).isEqualTo(1);
        assertThat(Covariate.categorical("x", "e\u0301", "\u00e9").levels()).hasSize(1);
    }

    @Test
    void aWordAmongNumbersCanBeNamedAsMissing() {
        assertThat(said(units("20/none/25"), DEFAULTS.withCovariates("x")))
                .contains("line 3", "withMissingCodes(\"x=none\")");
        assertThat(read(
                                units("20/none/25"),
                                DEFAULTS.withCovariates("x")
                                        .withMissingCodes("x=none")
                                        .withMissingSeparate())
                        .units()
                        .get("x")
                        .isNumeric())
                .isTrue();
    }

    @Test
    void aFitTellsTheDoubtsAndFaultsOfOnlyTheColumnsThatItUses() throws IOException {
        Histories data = Samples.histories("110:9 101:7 011:8 100:20 010:22 001:15 111:4");
        OccasionCovariates spelt = occasions("Yes/yes/no");
        assertThat(ClosedModel.parse("M0 + x")
                        .withOccasionCovariates(spelt)
                        .fit(data)
                        .warnings())
                .anyMatch(warning -> warning.contains("only in case"));
        assertThat(CjsModel.of("constant", "~ x")
                        .withOccasionCovariates(spelt)
                        .fit(data)
                        .warnings())
                .anyMatch(warning -> warning.contains("only in case"));
        OccasionCovariates unclear = occasions("\"1,234\"/987/650");
        assertThat(ClosedModel.parse("M0 + plain")
                        .withOccasionCovariates(unclear)
                        .fit(data)
                        .abundance())
                .isPresent();
        assertThatThrownBy(() -> ClosedModel.parse("M0 + x")
                        .withOccasionCovariates(unclear)
                        .fit(data))
                .hasMessageContainingAll("occasions.csv, line 2", "thousands");
    }
}
