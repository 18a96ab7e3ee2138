package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.data.History;

class StrataNamesTest {
    /** Every history of four occasions at each of two sites. */
    private static String sites() {
        StringBuilder table = new StringBuilder("c1,c2,c3,c4,site,freq\n");
        for (History history : History.all(4)) {
            String marks = String.join(",", history.toString().split("", 4));
            table.append(marks + ",north," + 24 / history.captures() + "\n");
            table.append(marks + ",south," + 36 / history.captures() + "\n");
        }
        return table.toString();
    }

    private static JsonNode json(String command) {
        return Run.of(command + " - --format json", sites()).json();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "describe",
                "closedp",
                "fit --model Mt",
                "select",
                "bayes",
                "openp",
                "robustd --periods 2,2",
                "popan",
                "cjs",
                "gof",
                "schnabel",
                "jolly-seber",
                "richness"
            })
    void eachStratumHasItsOwnName(String command) {
        assertThat(json(command + " --by site").get("strata"))
                .map(stratum -> stratum.get("name").asText())
                .containsExactly("north", "south");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit --model Mt", "openp", "robustd --periods 2,2"})
    void aStratumKeepsItsModelsName(String command) {
        String model = json(command).get("name").asText();
        assertThat(json(command + " --by site").at("/strata/1/model").asText()).isEqualTo(model);
    }

    @Test
    void csvHasBothNames() {
        assertThat(Run.of("fit - --model Mt --by site --format csv", sites()).out())
                .contains("north,,,name,,,,,Mt\n", "south,,,name,,,,,Mt\n");
    }
}
