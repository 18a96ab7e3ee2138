package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An option that is accepted has its effect, or is answered by a warning or a refusal that names it. */
class OptionsTest {
    private static final String MICE = " validation/simulated/covariates-trapping.csv ";
    private static final String BIRDS = " validation/simulated/survival-birds.csv ";
    private static final String YEARS = "--occasion-table validation/simulated/survival-years.csv";

    /** The result, less the keys that only repeat the options. */
    private static JsonNode substance(Run run) {
        return ((ObjectNode) run.json()).without(List.of("input", "level", "warnings"));
    }

    private static void assertFollowedOrAnswered(String line, String option) {
        Run changed = Run.of(line + " " + option + " --format json");
        String name = option.split(" ", -1)[0];
        if (changed.exit() != 0) {
            assertThat(changed.err()).as(line).contains(name);
            return;
        }
        boolean same = substance(changed).equals(substance(Run.of(line + " --format json")));
        assertThat(changed.err().matches("(?s).*" + name + " [^.]*(changed nothing|does not apply).*"))
                .as("%s %s: %s", line, option, changed.err())
                .isEqualTo(same);
    }

    @Test
    void anOptionThatACommandNeverAsksForIsNamed() {
        Option<Boolean> forgotten = Option.flag("--new", "A later option.");
        Arguments arguments = new Arguments(Map.of("--new", List.of(true)), List.of("word"));
        assertThat(arguments.peek().has(forgotten)).isTrue();
        assertThat(arguments.unfollowed(List.of(forgotten)))
                .containsExactly("--new changed nothing, because this analysis does not use it.");
        assertThat(arguments.withoutFirstWord().has(forgotten)).isTrue();
        assertThat(arguments.unfollowed(List.of(forgotten))).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"CONVERT", "DESIGN", "SIMULATE", "BAYES", "SELECT"},
            mode = EnumSource.Mode.EXCLUDE)
    void theLevelIsFollowedOrAnsweredInEveryExample(Catalogue entry) {
        assertFollowedOrAnswered(entry.exampleInProject(), "--level 0.8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "describe",
                "closedp",
                "openp",
                "gof",
                "schnabel",
                "jolly-seber",
                "manly-parr",
                "fisher-ford",
                "cjs --survival constant --capture constant",
                "popan --survival constant --capture constant --entry constant"
            })
    void theIntervalsAreFollowedOrAnswered(String command) {
        assertFollowedOrAnswered(command + BIRDS, "--intervals 1,3,1,2,1,1,4");
    }

    @Test
    void optionsWhoseEffectRestsOnOthersAreAnswered() {
        assertFollowedOrAnswered("cjs" + BIRDS + "--survival constant --capture constant", YEARS);
        assertFollowedOrAnswered("fit" + MICE + "--model Mt", YEARS);
        assertFollowedOrAnswered("fit" + MICE + "--model Mt+sex", "--missing separate");
        assertFollowedOrAnswered("select reference-data/hiv.csv", "--seed 5");
        assertFollowedOrAnswered("select reference-data/hiv.csv", "--top 1");
        assertFollowedOrAnswered("select reference-data/hiv.csv --search stepwise", "--top 1");
        assertFollowedOrAnswered("bayes reference-data/hiv.csv", "--seed 5");
        assertThat(Run.of("cjs" + BIRDS + "--survival '~ flood' --capture constant " + YEARS)
                        .err())
                .doesNotContain("changed nothing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--count caught",
                "--columns caught",
                "--id time",
                "--per month",
                "--groups 2",
                "--caught any",
                "--decimal comma",
                "--missing-codes -999"
            })
    void aReaderAnswersTheOptionsThatItDoesNotFollow(String option) {
        assertFollowedOrAnswered("schnabel reference-data/sunfish-census.csv", option);
    }

    @Test
    void aRuleForCellsIsFollowedIfAnyTableNeedsIt() {
        Run run = Run.of(
                "cjs" + BIRDS
                        + "--survival constant --capture '~ effort' --decimal point --occasion-table src/test/resources/faults/effort-thousands.csv");
        assertThat(run.exit()).isZero();
        assertThat(run.err()).doesNotContain("--decimal");
    }

    @Test
    void gapsMayBeGivenForTheOccasionsThatAreKeptOrPooled() {
        String cjs = "cjs" + BIRDS + "--survival constant --capture constant --format json ";
        assertThat(substance(Run.of(cjs + "--keep 1,2,4,8 --intervals 1,2,4")))
                .isEqualTo(substance(Run.of(cjs + "--keep 1,2,4,8")));
        assertThat(Run.of(cjs + "--pool 3,1,2,2").err()).contains("--intervals");
        assertThat(Run.of(cjs + "--pool 3,1,2,2 --intervals 2,1.5,2").err()).isEmpty();
    }
}
