package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.recapture.bayes.BayesModel;
import org.recapture.classical.Bailey;
import org.recapture.classical.ChapmanCheck;
import org.recapture.classical.CormackCheck;
import org.recapture.classical.FisherFord;
import org.recapture.classical.Jackson;
import org.recapture.classical.JollySeber;
import org.recapture.classical.LeslieCheck;
import org.recapture.classical.LeslieChittyCheck;
import org.recapture.classical.ManlyParr;
import org.recapture.classical.Petersen;
import org.recapture.classical.Schnabel;
import org.recapture.classical.TruncatedPoissonCheck;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Census;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.io.CaptureFiles;
import org.recapture.io.CaptureWriter;
import org.recapture.io.ReadOptions;
import org.recapture.richness.ReplicateSamples;
import org.recapture.richness.Richness;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.simulation.Simulation;

/** What every type of the API owes a caller: a null is refused by name, and an object prints as more than its hash. */
class ApiMannersTest {
    private static final Histories DATA = Histories.of("110", "011", "101", "111", "100");

    /** One object of each type that has methods to call. */
    private static final List<Object> OBJECTS = List.of(
            DATA,
            DATA.summary(),
            DATA.frequencies(),
            DATA.census(),
            DATA.origin(),
            History.of("10"),
            Histories.builder(3),
            Census.builder(3, 4),
            ReadOptions.defaults(),
            CaptureWriter.COUNTS,
            Reports.of(DATA),
            Petersen.of(50, 40, 10),
            Schnabel.of(DATA),
            JollySeber.of(DATA),
            ManlyParr.of(DATA),
            Richness.of(DATA),
            ReplicateSamples.of(20, 15, 17),
            BayesModel.graphs(),
            BayesModel.latent(),
            ClosedStudy.of(50, 3, 0.4),
            OpenStudy.of(50, 3, 0.4),
            Simulation.of(2, 1));

    /** The types whose methods with arguments are all static. */
    private static final List<Class<?>> FACTORIES = List.of(
            Recapture.class,
            CaptureFiles.class,
            Bailey.class,
            FisherFord.class,
            Jackson.class,
            ChapmanCheck.class,
            CormackCheck.class,
            LeslieCheck.class,
            LeslieChittyCheck.class,
            TruncatedPoissonCheck.class);

    /** Values for the arguments beside the one that is null. */
    private static final List<Object> OTHER_ARGUMENTS = List.of(
            "a",
            List.of(),
            Map.of(),
            Path.of("a.csv"),
            InputStream.nullInputStream(),
            new StringWriter(),
            ClosedModel.m0(),
            Function.identity());

    @TestFactory
    Stream<DynamicTest> aNullArgumentIsRefusedByName() {
        return Stream.concat(OBJECTS.stream().map(Object::getClass), FACTORIES.stream())
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(ApiMannersTest::isOurs)
                .distinct()
                .flatMap(ApiMannersTest::withEachArgumentNull);
    }

    @Test
    void noObjectPrintsAsItsHash() {
        assertThat(OBJECTS).map(Object::toString).noneMatch(text -> text.startsWith("org.recapture."));
    }

    @Test
    void optionsPrintWhatWasChosen() {
        assertThat(ReadOptions.defaults()).hasToString("ReadOptions[]");
        assertThat(ReadOptions.defaults().where("seen=1").withId("tag").withYearStart(Month.JULY))
                .hasToString("ReadOptions[where=[seen=1], id=[tag], yearStart=JULY]");
    }

    /** Java itself sets the rules for null in these three methods. */
    private static boolean isOurs(Method method) {
        return method.getDeclaringClass().getName().startsWith("org.recapture.")
                && !method.isAnnotationPresent(Internal.class)
                && !method.isBridge()
                && !Set.of("equals", "compareTo", "valueOf").contains(method.getName());
    }

    private static Stream<DynamicTest> withEachArgumentNull(Method method) {
        return IntStream.range(0, method.getParameterCount())
                .filter(position -> !method.getParameterTypes()[position].isPrimitive())
                .mapToObj(position -> DynamicTest.dynamicTest(
                        method + ", argument " + position, () -> assertRefused(method, position)));
    }

    private static void assertRefused(Method method, int position) {
        Object target = Modifier.isStatic(method.getModifiers()) ? null : example(method.getDeclaringClass());
        Object[] arguments = new Object[method.getParameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            if (i != position) {
                arguments[i] = example(method.getParameterTypes()[i]);
            }
        }
        assertThatThrownBy(() -> method.invoke(target, arguments))
                .cause()
                .as("%s", method)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching("The argument '\\w+' is null.*");
    }

    private static Object example(Class<?> type) {
        if (type.isPrimitive()) {
            // Reflection widens an int to a long or a double.
            return 3;
        }
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[0];
        }
        return Stream.concat(OBJECTS.stream(), OTHER_ARGUMENTS.stream())
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow();
    }
}
