package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOrderTest {
    private static final String BIRDS = " validation/simulated/survival-birds.csv --by sex";
    private static final String CONSTANT = "cjs" + BIRDS + " --survival constant --capture group";

    private static List<String> table(Run run, String title) {
        return run.out()
                .lines()
                .dropWhile(line -> !line.equals(title))
                .skip(2)
                .takeWhile(line -> !line.isEmpty())
                .toList();
    }

    @Test
    void theModelAndItsSurvivalComeFirstAndTheWholeIsShort() {
        List<String> lines = Run.of("cjs" + BIRDS).out().lines().toList();

        assertThat(String.join(" ", lines.subList(0, 8)))
                .contains("The best model by AICc is", "Survival", "95% limits");
        assertThat(lines).hasSizeLessThanOrEqualTo(70);
    }

    @Test
    void aConstantIsShownOnceAndGroupsShareATable() {
        Run run = Run.of(CONSTANT);

        assertThat(table(run, "Survival:")).singleElement().asString().matches("all +all .*");
        assertThat(table(run, "Capture probability:"))
                .filteredOn(row -> row.contains("2 .. 8"))
                .extracting(row -> row.charAt(0))
                .containsExactly('F', 'M');
    }

    @Test
    void fullShowsEveryRowAndTable() {
        Run run = Run.of(CONSTANT + " --full");

        assertThat(table(run, "Survival:")).hasSize(14);
        assertThat(run.out()).contains("Coefficients, on the logit scale:").doesNotContain("--full also shows");
    }

    @Test
    void separateAnalysesStartWithATableOfTheStrata() {
        Run run = Run.of("openp" + BIRDS);

        assertThat(table(run, "The strata:")).extracting(row -> row.charAt(0)).containsExactly('F', 'M');
        assertThat(run.out()).containsSubsequence("The strata:", "== F ==", "== M ==");
    }

    @Test
    void aMissingLimitSaysWhyInItsRow() {
        Run run = Run.of("openp reference-data/duck-summary.csv --exclude-captures 6");

        assertThat(table(run, "Survival probabilities:").get(3)).endsWith("on a bound, with no limits");
    }

    @Test
    void chartsOfCyrillicNamesKeepApart(@TempDir Path folder) {
        Run.of("fit src/test/resources/faults/cyrillic.csv --model 'M0 + масса + длина' --plots " + folder);

        assertThat(folder.toFile().list((parent, name) -> name.matches("capture-by-.*svg")))
                .hasSize(2);
    }
}
