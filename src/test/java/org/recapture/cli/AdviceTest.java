package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Does what a message suggests, word for word, and expects a result. */
class AdviceTest {
    private static final String FIELD = "src/test/resources/field/";
    private static final Pattern SUGGESTION =
            Pattern.compile("(?:use|using|as in) ((?:--[a-z-]+ (?:'[^']*'|[^\\s;]*[^\\s;.,]) ?)+)");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cjk-date-format.xlsx",
                "counts-and-blanks.csv",
                "ddmmyyyy.csv",
                "ids-per-list.csv",
                "log-with-zeros.csv",
                "month-year-56.csv",
                "na-in-lists.csv",
                "pandas-size.csv",
                "petersen-rows.csv",
                "season-over-new-year.csv",
                "sites-own-dates.csv",
                "twice-a-day.csv",
                "two-strata-columns.csv",
                "whole-covariate.inp",
                "zone-name.csv"
            })
    void suggestedOptionsLeadToAResult(String file) {
        follow((file.startsWith("petersen") ? "petersen " : "describe ") + FIELD + file);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "describe numbered-units.csv",
                "describe pandas-counts.csv",
                "describe blank-id.csv --id wing_no --time day",
                "describe log-miss-rows.csv",
                "describe placeholder-id.csv --id fin --time trip",
                "describe own-dates-covariate.csv",
                "describe caught-any-code.csv",
                "describe species-abundance.csv",
                "schnabel census-stacked.csv",
                "schnabel census-new-marks.csv",
                "cjs live-dead.inp --capture constant",
                "cjs skipped-year-columns.csv --capture constant",
                "fit thousands.csv --model Mt+weight",
                "fit missing-code.csv --model Mt+weight"
            })
    void soDoThoseOfTheDoubts(String line) {
        follow(line.replaceFirst(" ", " src/test/resources/faults/"));
    }

    private static void follow(String start) {
        String line = start;
        Run run = Run.of(line + " --format json");
        int followed = 0;
        for (Matcher advice = SUGGESTION.matcher(run.err());
                followed < 4 && advice.find() && !line.contains(advice.group(1));
                advice = SUGGESTION.matcher(run.err())) {
            line += " " + advice.group(1);
            run = Run.of(line + " --format json");
            followed++;
        }
        assertThat(followed).as(run.err()).isPositive();
        assertThat(run.exit()).as(line + "\n" + run.err()).isZero();
    }

    @Test
    void aReplacedFileKeepsItsPermissions() throws IOException {
        Path report = Files.createFile(folder.resolve("report.txt"));
        Assumptions.assumeTrue(
                report.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Set<PosixFilePermission> chosen = PosixFilePermissions.fromString("rw-r-----");
        Files.setPosixFilePermissions(report, chosen);
        assertThat(Run.of("describe " + FIELD + "tie.csv --output " + report).exit())
                .isZero();
        assertThat(Files.getPosixFilePermissions(report)).isEqualTo(chosen);
        assertThat(report).isNotEmptyFile();
    }

    @Test
    void aPictureIsNotWrittenAsText() {
        Run run = Run.of("describe " + FIELD + "tie.csv --output " + folder.resolve("plot.png"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("--plots");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aCovariateWithAGapThatIsTakenForTheCountNamesTheWayOut() throws IOException {
        Path file = Files.writeString(
                folder.resolve("gap.csv"), "c1,c2,c3,w\n1,0,0,NA\n1,1,0,19\n0,1,1,22\n0,0,1,17\n1,0,1,20\n0,1,0,21\n");
        assertThat(Run.of("describe " + file).err()).contains("line 2, column w", "use --count none");
        assertThat(Run.of("describe " + file + " --count none").exit()).isZero();
    }

    @Test
    void hugginsModelWithNoFallSaysSoAndAdvisesNothingThatCannotHelp() throws IOException {
        Path file = Files.writeString(
                folder.resolve("rising.csv"), "c1,c2,sex,freq\n1,1,F,2\n1,0,M,3\n1,1,M,1\n0,1,F,20\n0,1,M,25\n");
        assertThat(Run.of("fit " + file + " --model Mb+sex").err())
                .contains("first captures show no fall. Use a simpler model.");
        assertThat(Run.of("compare " + file + " --model Mb --model Mb+sex").err())
                .contains("not nested")
                .doesNotContain("--unconstrained");
    }

    @Test
    void aSurvivalOnItsBoundNamesTheOptionForItsLimits() throws IOException {
        Path file = Files.writeString(folder.resolve("alive.csv"), "ch,freq\n111,4\n101,5\n011,3\n");
        assertThat(Run.of("cjs " + file + " --survival constant --capture constant")
                        .err())
                .contains("which --profile adds");
    }
}
