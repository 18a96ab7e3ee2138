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
        String line = (file.startsWith("petersen") ? "petersen " : "describe ") + FIELD + file;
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
}
