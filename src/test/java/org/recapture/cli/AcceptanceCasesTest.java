package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class AcceptanceCasesTest {
    private static final List<String> OWN = List.of(
            "validation/papers/classical",
            "validation/papers/closed",
            "validation/papers/richness",
            "validation/papers/select",
            "validation/papers/thesis",
            "validation/papers/thesis-summary",
            "validation/simulated/bayes",
            "validation/simulated/closed",
            "validation/simulated/counts",
            "validation/simulated/covariates",
            "validation/simulated/long",
            "validation/simulated/open",
            "validation/simulated/popan",
            "validation/simulated/pruned",
            "validation/simulated/robust",
            "validation/simulated/select",
            "validation/simulated/strata",
            "validation/simulated/survival",
            "validation/simulated/workflow",
            "src/test/resources/inputs/inputs",
            "src/test/resources/faults/fits",
            "src/test/resources/faults/lists",
            "src/test/resources/faults/reading",
            "src/test/resources/field/sound",
            "src/test/resources/field/field");

    /** The external folder can also hold cases of commands that this version lacks. */
    private static final List<String> EXTERNAL = List.of(
            "bayes",
            "bootstrap",
            "closed",
            "counts",
            "covariates",
            "inputs",
            "long",
            "open",
            "popan",
            "pruned",
            "robust",
            "select",
            "strata",
            "survival",
            "thesis");

    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        List<Path> stems = new ArrayList<>(OWN.stream().map(Path::of).toList());
        Case.externalFolder().ifPresent(folder -> EXTERNAL.forEach(name -> stems.add(folder.resolve(name))));
        List<Case> cases = new ArrayList<>();
        for (Path stem : stems) {
            cases.addAll(Case.in(Path.of(stem + ".cases.json")));
        }
        return cases.stream()
                .map(one -> DynamicTest.dynamicTest(one.file().getFileName() + ": " + one.name(), () -> check(one)));
    }

    private static void check(Case one) {
        Run run = one.run();
        assertThat(run.exit())
                .as("%s: %s", one.name(), run.err())
                .isEqualTo(one.spec().path("exit").asInt(0));
        one.spec().path("stderr").forEach(pattern -> assertThat(run.err()).containsPattern("(?i)" + pattern.asText()));
        if (one.spec().has("expect")) {
            assertThat(one.leaves(run.json()).stream().filter(leaf -> !one.matches(leaf)))
                    .as(one.name())
                    .isEmpty();
        }
    }
}
