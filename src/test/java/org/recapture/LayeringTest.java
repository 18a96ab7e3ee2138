package org.recapture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(Recapture.class.getProtectionDomain().getCodeSource().getLocation());
    private static final List<List<String>> LAYERS = List.of(
            List.of("stats"),
            List.of("algebra"),
            List.of("likelihood"),
            List.of("poisson"),
            List.of("data"),
            List.of("design"),
            List.of("glm", "closed", "open"),
            List.of("lists", "survival"),
            List.of("selection"),
            List.of("bayes", "classical", "richness", "simulation"),
            List.of("io.bytes"),
            List.of("io.rows"),
            List.of("io", "io.layouts"),
            List.of("report.document"),
            List.of("report.charts"),
            List.of("report.formats"),
            List.of("report"),
            List.of("cli"));

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            for (String name : LAYERS.get(layer)) {
                String[] forbidden = LAYERS.subList(layer, LAYERS.size()).stream()
                        .flatMap(List::stream)
                        // The layouts and the public options of reading name each other.
                        .filter(other ->
                                !other.equals(name) && !Set.of(other, name).equals(Set.of("io", "io.layouts")))
                        .map(other -> "org.recapture." + other)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("org.recapture." + name)
                        .should()
                        .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(forbidden))
                        .check(MAIN);
            }
        }
    }

    @Test
    void theFacadeIsOnTop() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.recapture")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Recapture.class)
                .check(MAIN);
    }

    @Test
    void theLibraryNeedsNoOptionalDependency() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.recapture.cli", "org.recapture.report.charts", "org.recapture.report.formats")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "picocli..", "com.fasterxml.jackson..", "org.knowm..", "org.apache.batik..", "me.tongfei..")
                .check(MAIN);
    }
}
