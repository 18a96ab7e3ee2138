package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class AcceptanceCasesTest {
    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        List<Case> cases = new ArrayList<>(Case.in(Path.of("validation")));
        cases.addAll(Case.in(Path.of("src/test/resources/inputs")));
        if (Case.externalFolder().isPresent()) {
            cases.addAll(Case.in(Case.externalFolder().get()));
        }
        JsonNode corrections = new ObjectMapper()
                .readTree(Path.of("validation/corrections.json").toFile());
        return cases.stream()
                .map(one -> DynamicTest.dynamicTest(
                        one.file().getFileName() + ": " + one.name(),
                        () -> check(one, corrections.path(one.name()).path("values"))));
    }

    private static void check(Case one, JsonNode corrections) {
        Run run = one.run();
        assertThat(run.exit()).as(run.err()).isEqualTo(one.spec().path("exit").asInt(0));
        one.spec().path("stderr").forEach(pattern -> assertThat(run.err()).containsPattern("(?i)" + pattern.asText()));
        if (one.spec().has("expect")) {
            assertThat(one.leaves(run.json()).stream()
                            .map(leaf -> corrections.has(leaf.path())
                                    ? new Case.Leaf(leaf.path(), corrections.get(leaf.path()), leaf.found())
                                    : leaf)
                            .filter(leaf -> !one.matches(leaf)))
                    .isEmpty();
        }
    }
}
