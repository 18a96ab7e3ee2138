package org.recapture.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** Closed models with covariates, from the data in memory to the abundance and its error. */
public class CovariateWorkloads {
    /** Units of a size from -2 to 2 and either sex, caught on ten occasions by a generator that any language can repeat. */
    static Histories study(int units) {
        long[] state = {1};
        List<String> histories = IntStream.rangeClosed(1, units)
                .mapToObj(i -> History.of(10, j -> {
                            state[0] = 48271 * state[0] % Integer.MAX_VALUE;
                            return state[0] / (double) Integer.MAX_VALUE
                                    < Distributions.logistic(
                                            (4.0 * i / units - 2) / 2 + 0.4 * (i % 2) - 1.8 + (j % 3) / 10.0);
                        })
                        .toString())
                .toList();
        return Histories.of(
                histories,
                Covariate.numeric("sex", Vectors.of(units, i -> (i + 1) % 2)),
                Covariate.numeric("size", Vectors.of(units, i -> 4.0 * (i + 1) / units - 2)));
    }

    /** A model and a number of units, as in {@code Mt 25000}. */
    @State(Scope.Benchmark)
    public static class Study {
        @Param("")
        public String setting = "";

        ClosedModel model = ClosedModel.m0();
        CaptureData data = Frequencies.of(1);

        @Setup
        public void simulate() {
            model = ClosedModel.parse(setting.substring(0, 2) + " + sex + size");
            data = study(Integer.parseInt(setting.substring(3)));
        }
    }

    @Benchmark
    public Object covariates(Study state) {
        return state.model.fit(state.data).abundance();
    }

    static void compare() throws IOException, InterruptedException, RunnerException {
        Histories data = study(25_000);
        Path file = Comparison.written(data, "covariates");
        for (String model : List.of("Mt", "Mb")) {
            double ours = Timer.steady("covariates", model + " 25000");
            Comparison.faster(
                    model + " + sex + size, 20,703 units",
                    ours,
                    "VGAM",
                    Comparison.inR(
                            ClosedModel.parse(model + " + sex + size")
                                    .fit(data)
                                    .abundance()
                                    .orElseThrow()
                                    .estimate(),
                            model,
                            file),
                    10);
            Comparison.atMost(
                    "The same with ten times the units",
                    Timer.steady("covariates", model + " 250000"),
                    "20,703 units",
                    ours,
                    12);
        }
    }
}
