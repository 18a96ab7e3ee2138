package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.InputStream;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Month;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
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
import org.recapture.classical.SampleSize;
import org.recapture.classical.Schnabel;
import org.recapture.classical.TruncatedPoissonCheck;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Dominance;
import org.recapture.closed.Subgroup;
import org.recapture.data.Census;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;
import org.recapture.glm.DenseDesign;
import org.recapture.glm.PoissonGlm;
import org.recapture.imputation.Imputations;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.open.CommonValue;
import org.recapture.open.ComponentTests;
import org.recapture.open.OpenModel;
import org.recapture.open.PeriodModel;
import org.recapture.open.PopanModel;
import org.recapture.open.RobustDesign;
import org.recapture.richness.ReplicateSamples;
import org.recapture.richness.Richness;
import org.recapture.selection.Anodev;
import org.recapture.selection.CjsSearch;
import org.recapture.selection.Criterion;
import org.recapture.selection.Disagreement;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.selection.ListSearch;
import org.recapture.selection.ModelTable;
import org.recapture.selection.PopanSearch;
import org.recapture.selection.Progress;
import org.recapture.selection.Ranking;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.simulation.Simulation;
import org.recapture.simulation.Study;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Significance;
import org.recapture.survival.CjsModel;

/** What every type of the API owes a caller: a null is refused by name, and an object prints as more than its hash. */
class ApiMannersTest {
    private static final Histories DATA = Histories.of("110", "011", "101", "111", "100");

    private static final Histories OPEN_DATA =
            Histories.of("1100", "0110", "1010", "1111", "1000", "0011", "0101", "1101", "0111", "1110", "0001");

    private static final Histories LISTS = Histories.builder(3)
            .add("100", 40)
            .add("010", 30)
            .add("001", 35)
            .add("110", 12)
            .add("101", 14)
            .add("011", 9)
            .add("111", 5)
            .build();

    private static final DenseDesign DESIGN = DenseDesign.of(new double[][] {{0}, {1}, {2}});
    private static final ClosedFit FIT = ClosedModel.m0().fit(LISTS);
    private static final ChiSquareTest TEST = new ChiSquareTest(1, 1);

    /** Objects of the API. A type need not be here if a method without arguments leads to it from one that is. */
    private static final List<Object> OBJECTS = List.of(
            DATA,
            History.of("10"),
            Histories.builder(3),
            Census.builder(3, 4),
            Covariate.numeric("weight", 1, 2),
            OccasionCovariates.none().with("effort", 2, 3, 1),
            ReadOptions.defaults(),
            new InvalidInputException("a"),
            Reports.of(DATA),
            Watch.silent(),
            Petersen.of(50, 40, 10),
            Schnabel.of(DATA),
            JollySeber.of(DATA),
            ManlyParr.of(DATA),
            Bailey.of(DATA),
            FisherFord.of(OPEN_DATA),
            Jackson.of(OPEN_DATA),
            ChapmanCheck.of(OPEN_DATA),
            CormackCheck.first(LISTS),
            SampleSize.equal(1000, 0.25, 0.95),
            LeslieCheck.of(OPEN_DATA),
            LeslieChittyCheck.of(OPEN_DATA),
            TruncatedPoissonCheck.of(OPEN_DATA),
            Richness.of(DATA),
            Richness.of(DATA).withPopulation(100),
            ReplicateSamples.of(20, 15, 17),
            BayesModel.graphs(),
            BayesModel.latent(),
            Imputations.of(Map.of("1", LISTS, "2", LISTS), ClosedModel.mt()),
            BayesModel.graphs().fit(Map.of("a", LISTS, "b", LISTS), 1),
            BayesModel.latent().withClasses(2).withEffectiveSamples(100).fit(LISTS),
            ClosedStudy.of(50, 3, 0.4),
            OpenStudy.of(50, 3, 0.4),
            Simulation.of(2, 1),
            Simulation.of(2, 1).run(ClosedStudy.of(50, 3, 0.4), ClosedModel.m0()),
            new Study.Outcome(DATA, List.of()),
            Heterogeneity.chao(),
            Term.caughtOn("both", 1, 2),
            ClosedModel.m0().design(LISTS),
            FIT,
            ClosedModel.mb().fit(LISTS),
            ClosedModel.mtb().fit(LISTS),
            new Dominance(1, 0.2, 12, List.of("F")),
            new Subgroup("F", 3, Optional.empty()),
            OpenModel.jollySeber(),
            OpenModel.jollySeber().fit(OPEN_DATA),
            new CommonValue(Estimate.of(0.5), TEST),
            RobustDesign.withPeriods(2, 2),
            PeriodModel.m0(),
            ComponentTests.of(OPEN_DATA),
            new ComponentTests.Signed(1, 0.16, 1),
            PopanModel.of("constant", "constant", "time").fit(OPEN_DATA),
            CjsModel.of("constant", "constant").fit(OPEN_DATA),
            DESIGN,
            PoissonGlm.unbounded(),
            PoissonGlm.unbounded().fit(DESIGN, new double[] {2, 3, 5}),
            ModelTable.of(List.of(FIT)),
            Ranking.of(List.of(FIT), Criterion.AIC),
            LikelihoodRatio.chain(FIT, ClosedModel.mt().fit(LISTS)),
            ListSearch.exhaustive(),
            ListSearch.pruned().run(LISTS),
            ListSearch.stepwise().bootstrap(LISTS, 20, 1),
            ListSearch.stepwise().holdOut(OPEN_DATA),
            CjsSearch.all(),
            PopanSearch.all(),
            new Anodev(1, 1, 2, 0.4, 0.3),
            new Disagreement("M0", 10, "Mh", 20),
            new Significance(1, 0.3),
            Interval.NONE);

    /** The types of which the library hands out no object. */
    private static final List<Class<?>> WITHOUT_OBJECTS =
            List.of(Recapture.class, CaptureFiles.class, LikelihoodRatio.class, Progress.class, Watch.Listener.class);

    /** The packages whose records were released taking any component, and which only the library has cause to make. */
    private static final Pattern UNCHECKED_CONSTRUCTORS =
            Pattern.compile("org\\.recapture(\\.(bayes|classical|data|richness|simulation))?");

    /** Values for the arguments beside the one that is null. */
    private static final List<Object> OTHER_ARGUMENTS = List.of(
            "a",
            List.of(),
            Map.of(),
            Optional.empty(),
            OptionalDouble.empty(),
            Path.of("a.csv"),
            InputStream.nullInputStream(),
            new StringWriter(),
            new DMatrixRMaj(1, 1),
            Function.identity(),
            (IntToDoubleFunction) k -> k,
            (DoubleFunction<Object>) level -> List.of(),
            (ToDoubleFunction<Object>) history -> 0);

    /** A class's name and hash, or those of an array or a lambda. */
    private static final Pattern HASH = Pattern.compile("[\\w;]@\\p{XDigit}{4,}");

    private static final List<Class<?>> API = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.recapture").stream()
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(ApiMannersTest::isApi)
                    .sorted(Comparator.comparing(Class::getName))
                    .toList();

    /** One object of each class that the listed objects lead to. */
    private static final Collection<Object> EXAMPLES = examples();

    @Test
    void everyTypeOfTheApiIsTested() {
        assertThat(API).contains(Histories.class, ComponentTests.Signed.class);
        assertThat(API)
                .as("Add an object of each of these types to OBJECTS")
                .filteredOn(type -> !WITHOUT_OBJECTS.contains(type)
                        && examplesOf(type).findAny().isEmpty())
                .isEmpty();
    }

    @TestFactory
    Stream<DynamicTest> aNullArgumentIsRefusedByName() {
        return API.stream().flatMap(ApiMannersTest::callsOf).flatMap(ApiMannersTest::withEachArgumentNull);
    }

    @Test
    void nullStaysAcceptedWhereItMeansSomething() {
        assertThat(ClosedModel.parse("Mth Chao").withHeterogeneity(null)).hasToString("Mt");
        assertThat(Covariate.categorical("sex", "F", null).hasGaps()).isTrue();
    }

    @Test
    void noTypeInheritsTheToStringOfObject() throws NoSuchMethodException {
        for (Class<?> type : API) {
            // An abstract type is judged by its examples, below.
            if (!Modifier.isAbstract(type.getModifiers()) && !WITHOUT_OBJECTS.contains(type)) {
                assertThat(type.getMethod("toString").getDeclaringClass())
                        .as("%s", type)
                        .isNotEqualTo(Object.class);
            }
        }
    }

    @Test
    void noObjectOrComponentPrintsAsItsHash() {
        assertThat(EXAMPLES)
                .map(Object::toString)
                .filteredOn(HASH.asPredicate())
                .isEmpty();
    }

    @Test
    void optionsPrintWhatWasChosen() {
        assertThat(ReadOptions.defaults()).hasToString("ReadOptions[]");
        assertThat(ReadOptions.defaults().where("seen=1").withId("tag").withYearStart(Month.JULY))
                .hasToString("ReadOptions[where=[seen=1], id=[tag], yearStart=JULY]");
    }

    private static boolean isApi(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && type != Internal.class
                && !type.isAnnotationPresent(Internal.class)
                && !type.getPackage().isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    private static Collection<Object> examples() {
        Map<Class<?>, Object> found = new LinkedHashMap<>();
        Queue<Object> waiting = new ArrayDeque<>(OBJECTS);
        API.stream().filter(Class::isEnum).forEach(type -> waiting.add(type.getEnumConstants()[0]));
        while (!waiting.isEmpty()) {
            Object next = waiting.remove();
            if (next instanceof Optional<?> optional) {
                optional.ifPresent(waiting::add);
            } else if (next instanceof Collection<?> elements) {
                waiting.addAll(elements);
            } else if (next instanceof Map<?, ?> map) {
                waiting.addAll(map.values());
            } else if (found.putIfAbsent(next.getClass(), next) == null) {
                waiting.addAll(resultsOf(next));
            }
        }
        return found.values().stream()
                .filter(object -> API.stream().anyMatch(type -> type.isInstance(object)))
                .toList();
    }

    /** What the methods without arguments return. */
    private static List<Object> resultsOf(Object object) {
        return API.stream()
                .filter(type -> type.isInstance(object))
                .flatMap(ApiMannersTest::methodsOf)
                .filter(method -> method.getParameterCount() == 0
                        && !method.getReturnType().isPrimitive())
                .flatMap(method -> resultOf(method, object).stream())
                .toList();
    }

    private static Optional<Object> resultOf(Method method, Object object) {
        try {
            return Optional.of(method.invoke(object));
        } catch (ReflectiveOperationException failure) {
            // Some methods do not apply to every object, and say so.
            assertThat(failure).as("%s", method).hasCauseInstanceOf(InvalidInputException.class);
            return Optional.empty();
        }
    }

    /** Java itself sets the rules for null in the three methods that are left out. */
    private static Stream<Method> methodsOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers())
                        && !method.isAnnotationPresent(Internal.class)
                        && !method.isBridge()
                        && !Set.of("equals", "compareTo", "valueOf").contains(method.getName()))
                .sorted(Comparator.comparing(Method::toString));
    }

    private static Stream<Executable> callsOf(Class<?> type) {
        Stream<Executable> constructors = Arrays.<Executable>stream(type.getConstructors())
                .filter(constructor -> !constructor.isAnnotationPresent(Internal.class)
                        && !UNCHECKED_CONSTRUCTORS
                                .matcher(type.getPackageName())
                                .matches());
        return Stream.concat(constructors, methodsOf(type));
    }

    private static Stream<DynamicTest> withEachArgumentNull(Executable call) {
        return IntStream.range(0, call.getParameterCount())
                .filter(position -> !call.getParameterTypes()[position].isPrimitive()
                        && !call.getAnnotatedParameterTypes()[position].isAnnotationPresent(Nullable.class))
                .mapToObj(position ->
                        DynamicTest.dynamicTest(call + ", argument " + position, () -> assertRefused(call, position)));
    }

    private static void assertRefused(Executable call, int position) {
        Object[] arguments = new Object[call.getParameterCount()];
        for (int i = 0; i < arguments.length; i++) {
            if (i != position) {
                arguments[i] = example(call.getParameterTypes()[i]);
            }
        }
        if (call instanceof Constructor<?> constructor) {
            assertRefused(call, () -> constructor.newInstance(arguments));
        } else if (Modifier.isStatic(call.getModifiers())) {
            assertRefused(call, () -> ((Method) call).invoke(null, arguments));
        } else {
            examplesOf(call.getDeclaringClass())
                    .forEach(target -> assertRefused(call, () -> ((Method) call).invoke(target, arguments)));
        }
    }

    private static void assertRefused(Executable call, ThrowingCallable attempt) {
        assertThatThrownBy(attempt, "%s", call)
                .cause()
                .as("%s", call)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching("The argument '\\w+' is null.*");
    }

    private static Stream<Object> examplesOf(Class<?> type) {
        return EXAMPLES.stream().filter(type::isInstance);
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
        return Stream.concat(EXAMPLES.stream(), OTHER_ARGUMENTS.stream())
                .filter(type::isInstance)
                .findFirst()
                .orElseThrow();
    }
}
