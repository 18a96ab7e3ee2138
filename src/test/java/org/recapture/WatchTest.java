package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.io.CaptureFiles;
import org.recapture.selection.CjsSearch;
import org.recapture.selection.PopanSearch;
import org.recapture.simulation.ClosedStudy;

class WatchTest {
    private static final CaptureData HIV = CaptureFiles.read(Path.of("reference-data/hiv.csv"));
    private static final CaptureData OPEN = CaptureFiles.read(Path.of("validation/simulated/open-5.csv"));

    private final List<String> heard = new ArrayList<>();
    private final Watch listening =
            Watch.silent().withListener((stage, done, total) -> heard.add(stage + " " + done + "/" + total));

    static Stream<Named<Supplier<Object>>> work() {
        return Stream.of(
                Named.of("closedp", () -> Recapture.closedp(HIV)),
                Named.of("a profile", () -> ClosedModel.mt().fit(HIV).interval(0.95)),
                Named.of("select", () -> Recapture.select(HIV)),
                Named.of("cjs", () -> CjsSearch.all().run(OPEN)),
                Named.of("popan", () -> PopanSearch.all().run(OPEN)),
                Named.of("a simulated study", () -> ClosedStudy.of(500, 4, 0.3).simulate(1)),
                Named.of("openp", () -> Recapture.openp(OPEN)));
    }

    @ParameterizedTest
    @MethodSource("work")
    void workStopsPartWayAndThenRunsAgainUnharmed(Supplier<Object> work) {
        AtomicInteger asked = new AtomicInteger();
        String whole = Watch.silent()
                .withCancellation(() -> asked.incrementAndGet() < 0)
                .run(() -> work.get().toString());
        AtomicInteger left = new AtomicInteger(asked.get() / 2);
        Watch impatient = Watch.silent().withCancellation(() -> left.decrementAndGet() < 0);

        assertThatThrownBy(() -> impatient.run(() -> work.get().toString())).isInstanceOf(CancellationException.class);
        assertThat(work.get()).hasToString(whole);
    }

    @Test
    void stepsAreCountedInOrderFromAnyThread() {
        List<Integer> doubled = listening.run(() -> Steps.inParallel("Parts", List.of(1, 2, 3), part -> 2 * part));

        assertThat(doubled).containsExactly(2, 4, 6);
        assertThat(heard).containsSubsequence("Parts 0/3", "Parts 1/3", "Parts 2/3", "Parts 3/3");
    }

    @Test
    void onlyTheOutermostLoopWithSeveralStepsIsCounted() {
        listening.run(() -> Steps.each(
                "Lone",
                List.of(1),
                lone -> Steps.each(
                        "Outer", List.of(1, 2), outer -> Steps.each("Inner", List.of(1, 2), inner -> inner))));

        assertThat(heard).contains("Outer 2/2").noneMatch(line -> line.startsWith("Inner") || line.startsWith("Lone"));
    }

    @Test
    void aWatchEndsWithItsRun() {
        listening.run(() -> 1);
        Recapture.closedp(HIV);

        assertThat(heard).isEmpty();
    }
}
