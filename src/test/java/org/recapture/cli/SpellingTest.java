package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recapture.Message;
import org.recapture.Setting;

class SpellingTest {
    private static final Pattern LITERAL = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");

    @ParameterizedTest
    @EnumSource(Setting.class)
    void aSettingIsAnOptionOrACommandThatExists(Setting setting) {
        // The first test of Cormack is a word after the command catchability.
        List<String> known = new ArrayList<>(List.of("cormack1"));
        for (Catalogue entry : Catalogue.values()) {
            known.add(entry.word());
            entry.command().options().forEach(option -> known.add(option.name()));
        }
        assertThat(known).contains(Spelling.of(setting).split(" ", -1)[0]);
    }

    @Test
    void valuesAreWrittenAsAShellTakesThem() {
        assertThat(Spelling.of(Setting.COUNT.with("my size"))).isEqualTo("--count 'my size'");
        assertThat(Spelling.of(Setting.COUNT.with("it's"))).isEqualTo("--count 'it'\\''s'");
        assertThat(Spelling.of(Setting.PERIODS.with(5, 5))).isEqualTo("--periods 5,5");
    }

    @Test
    void aRefusalSpellsItsSettings() {
        assertThat(Run.of("describe - --count size", "c1,c2\n1,0\n0,1\n").err())
                .contains("--count names the column 'size'");
    }

    @Test
    void theDescriptionOfTheInputSpellsItsSettings() {
        String log = "id,day\na,1\nb,1\na,2\nc,2\nb,9\nc,9\n";
        JsonNode result = Run.of("describe - --id id --time day --keep 1,2,3 --format json", log)
                .json();
        assertThat(result.get("input").asText()).contains("unless --intervals gives them");
    }

    @Test
    void aStratumsErrorSpellsItsSettings() {
        String log = "id,day,site\na,1,x\na,2,x\nb,2,x\nc,3,y\nc,4,y\nd,4,y\nd,5,y\n";
        Run run = Run.of("petersen - --id id --time day --by site --format json", log);
        assertThat(run.json().at("/strata/1/error").asText()).contains("Choose occasions with --keep");
        assertThat(run.err()).contains("Stratum y: ", "Choose occasions with --keep");
    }

    @Test
    void theLibrarysTextsNameNoOption() throws IOException {
        assertThat(libraryTexts())
                .isNotEmpty()
                .noneMatch(Pattern.compile("--[a-z]").asPredicate());
    }

    @Test
    void theLibrarysTextsNameNoSetting() throws IOException {
        List<String> texts = libraryTexts();
        for (Setting setting : Setting.values()) {
            String call = Message.of(setting).toString();
            String opening = call.substring(0, call.indexOf('(') + 1);
            assertThat(texts)
                    .as("Put Setting.%s in a Message, so that the command line can spell it", setting)
                    .filteredOn(text -> text.contains(opening))
                    .isEmpty();
        }
    }

    @Test
    void theUsersOwnTextIsNeverRewritten() {
        assertThat(Run.of("describe - --count size", "c1,c2,a withId(1)\n1,0,5\n0,1,6\n")
                        .err())
                .contains("c1, c2, a withId(1).");
    }

    /** The string literals outside the command line and the list of settings. */
    private static List<String> libraryTexts() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (!file.getParent().endsWith("cli") && !file.endsWith("Setting.java")) {
                    LITERAL.matcher(Files.readString(file)).results().forEach(text -> texts.add(text.group()));
                }
            }
        }
        return texts;
    }
}
