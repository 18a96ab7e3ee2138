package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrunedLeadsTest {
    private static JsonNode search(String options) {
        return Run.of("select validation/simulated/lists-7.csv --format json --top 500 " + options)
                .json();
    }

    private static double bestBic(JsonNode result) {
        return result.at("/best/bic").asDouble(Double.NaN);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100, 200})
    void aSearchOutOfFitsHasWhatSimplerOnesFind(int budget) {
        JsonNode cut = search("--max-fits " + budget);
        JsonNode pairs = search("--search pruned --max-order 2 --max-fits " + budget);

        assertThat(cut.get("proven").asBoolean()).isFalse();
        assertThat(bestBic(cut))
                .isLessThanOrEqualTo(Math.min(bestBic(pairs), bestBic(search("--search stepwise"))) + 1e-6);
        assertThat(pairs.get("models"))
                .filteredOn(model -> model.get("bic").asDouble() < bestBic(cut) + 10)
                .isNotEmpty()
                .extracting(model -> model.get("name").asText())
                .isSubsetOf(cut.get("models").findValuesAsText("name"));
    }
}
