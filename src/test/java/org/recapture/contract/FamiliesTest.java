package org.recapture.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.recapture.design.ModelFit;

class FamiliesTest {
    @Test
    void everyKindOfFitIsUnderTheContract() {
        Set<String> tested = Families.all().stream()
                .map(family ->
                        family.fit().apply(family.study(100, 1), 1.0).getClass().getSimpleName())
                .collect(Collectors.toCollection(HashSet::new));
        // A bias correction has no likelihood and takes no c-hat. All but its abundance is the plain fit's.
        tested.add("CorrectedFit");
        JavaClasses library = new ClassFileImporter()
                .importUrl(ModelFit.class.getProtectionDomain().getCodeSource().getLocation());
        assertThat(library.get(ModelFit.class).getAllSubclasses())
                .filteredOn(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .map(JavaClass::getSimpleName)
                .containsExactlyInAnyOrderElementsOf(tested);
    }
}
