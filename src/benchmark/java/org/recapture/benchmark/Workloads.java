package org.recapture.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.recapture.Recapture;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.io.CaptureFiles;
import org.recapture.open.OpenFit;
import org.recapture.selection.ListSearch;
import org.recapture.selection.PopanSearch;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;

/** Our side of the benchmark. A model keeps its design from one fit to the next, as R's are built beforehand. Statuses and errors are timed too. */
public class Workloads {
    static final ClosedModel PROFILED = ClosedModel.parse("Mth Poisson2");

    static final String SLOW = "src/test/resources/field/popan-slow.csv";

    static Path file(String name) {
        return name.endsWith(".csv") ? Path.of(name) : Path.of("validation/simulated", name + ".csv");
    }

    /** Every main effect and pair of 14 occasions, as a user's matrix. */
    static ClosedModel allPairs() {
        double[][] rows = History.all(14).stream()
                .map(history -> IntStream.rangeClosed(1, 14)
                        .boxed()
                        .flatMapToDouble(i -> IntStream.rangeClosed(i, 14)
                                .mapToDouble(j -> history.caught(i) && history.caught(j) ? 1 : 0))
                        .toArray())
                .toArray(double[][]::new);
        return ClosedModel.of("pairs", rows);
    }

    /** One of the simulated files. */
    @State(Scope.Benchmark)
    public static class Data {
        @Param("closed-6")
        public String setting = "";

        CaptureData data = Frequencies.of(1);

        @Setup
        public void read() {
            data = CaptureFiles.read(file(setting));
        }
    }

    /** A model or fit that is made before the timing. */
    @State(Scope.Benchmark)
    public static class Prepared {
        final ClosedModel pairs = allPairs();
        final ClosedFit fit = PROFILED.fit(CaptureFiles.read(file("closed-6")));
    }

    /** Simulated studies with a given number of occasions. */
    @State(Scope.Benchmark)
    public static class Studies {
        @Param("10")
        public int setting;

        CaptureData closed = Frequencies.of(1);
        CaptureData open = closed;

        @Setup
        public void simulate() {
            closed = ClosedStudy.of(600, setting, 2.0 / setting)
                    .withNormalHeterogeneity(0.6)
                    .simulate(1)
                    .data();
            open = OpenStudy.of(250, setting, 0.5)
                    .withSurvival(0.8)
                    .withArrivals(50)
                    .simulate(1)
                    .data();
        }
    }

    /** The path of a large file. */
    @State(Scope.Benchmark)
    public static class Rows {
        @Param("")
        public String setting = "";
    }

    @Benchmark
    public Object closedp(Data state) {
        return Recapture.closedp(state.data);
    }

    @Benchmark
    public Object dense(Data state, Prepared prepared) {
        return prepared.pairs.fit(state.data);
    }

    @Benchmark
    public Object plainFit(Data state) {
        return PROFILED.fit(state.data);
    }

    @Benchmark
    public Object profile(Data state, Prepared prepared) {
        return prepared.fit.profile().interval(0.95);
    }

    @Benchmark
    public Object oneThread(Data state) {
        return ListSearch.exhaustive().withThreads(1).run(state.data);
    }

    @Benchmark
    public Object twoThreads(Data state) {
        return ListSearch.exhaustive().withThreads(2).run(state.data);
    }

    @Benchmark
    public Object closedGrowth(Studies state) {
        return Recapture.closedp(state.closed);
    }

    @Benchmark
    public Object openGrowth(Studies state) {
        return Recapture.openp(state.open).trapEffect();
    }

    @Benchmark
    public Object popan(Data state) {
        return PopanSearch.all().run(state.data);
    }

    /** All that the command works out. */
    @Benchmark
    public Object openp(Data state) {
        OpenFit fit = Recapture.openp(state.data);
        return List.of(fit.trapEffect(), fit.commonSurvival(), fit.commonGrowth());
    }

    @Benchmark
    public Object read(Rows state) {
        return CaptureFiles.read(Path.of(state.setting));
    }
}
