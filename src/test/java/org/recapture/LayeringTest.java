package org.recapture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(Recapture.class.getProtectionDomain().getCodeSource().getLocation());
    private static final DescribedPredicate<JavaClass> FACADE = JavaClass.Predicates.belongToAnyOf(Recapture.class);

    /** Each package is a slice. The facade calls every family, so it is a slice apart from the rest of its package. */
    private static final class Packages implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            if (!type.getName().startsWith("org.recapture.")) {
                return SliceIdentifier.ignore();
            }
            return SliceIdentifier.of(FACADE.test(type) ? Recapture.class.getName() : type.getPackageName());
        }

        @Override
        public String getDescription() {
            return "the packages and the facade";
        }
    }

    @Test
    void thePackagesFormNoCircle() {
        slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void nothingUsesTheFacade() {
        noClasses().that(not(FACADE)).should().dependOnClassesThat(FACADE).check(MAIN);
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
