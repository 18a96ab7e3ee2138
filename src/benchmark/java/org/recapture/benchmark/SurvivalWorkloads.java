package org.recapture.benchmark;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;
import org.recapture.survival.CjsModel;

/** The Cormack-Jolly-Seber model with a unit covariate, from the data in memory to the coefficients and their errors. */
public class SurvivalWorkloads {
    private static final CjsModel MODEL = CjsModel.of("~ time + size", "time");

    /** Units released in equal numbers on the first 19 of 20 occasions. */
    static Histories study(int units) {
        Random random = new Random(1);
        double[] sizes = Vectors.of(units, i -> random.nextGaussian());
        return Histories.of(
                IntStream.range(0, units)
                        .mapToObj(unit -> {
                            int first = 1 + unit % 19;
                            boolean[] alive = {true};
                            return History.of(20, j -> {
                                        alive[0] &= j <= first
                                                || random.nextDouble()
                                                        < Distributions.logistic(1 + (j % 3) / 5.0 + sizes[unit] / 2);
                                        return j == first
                                                || (j > first
                                                        && alive[0]
                                                        && random.nextDouble() < 0.4 + (j % 2) / 10.0);
                                    })
                                    .toString();
                        })
                        .toList(),
                Covariate.numeric("size", sizes));
    }

    /** A number of units. */
    @State(Scope.Benchmark)
    public static class Marked {
        @Param("5000")
        public int setting;

        CaptureData data = Frequencies.of(1);

        @Setup
        public void simulate() {
            data = study(setting);
        }
    }

    @Benchmark
    public Object cjs(Marked state) {
        return MODEL.fit(state.data).coefficients();
    }

    static void compare() throws IOException, InterruptedException, RunnerException {
        Histories data = study(5000);
        double ours = Timer.steady("cjs", "5000");
        Comparison.faster(
                "cjs, 39 parameters, 5,000 units with a covariate",
                ours,
                "optim",
                Comparison.inR(
                        MODEL.fit(data).goodnessOfFit().logLikelihood().orElseThrow(),
                        "cjs",
                        Comparison.written(data, "cjs")),
                30);
        Comparison.atMost(
                "The same with ten times the units", Timer.batched("cjs", "50000", 256, 1), "5,000 units", ours, 12);
    }
}
