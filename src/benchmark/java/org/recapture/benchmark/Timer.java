package org.recapture.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.stat.StatUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times a workload in a fresh JVM with a capped heap, or a whole process. Times are in seconds. */
final class Timer {
    private Timer() {}

    /** The best of five timed seconds, after eight of warming up. Other load only ever adds time, so R's side takes its best too. */
    static double steady(String workload, String setting) throws RunnerException {
        return best(options(workload, setting, 256)
                .mode(Mode.AverageTime)
                .warmupIterations(8)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1)));
    }

    /** One call, for work that takes minutes. */
    static double once(String workload, String setting) throws RunnerException {
        return best(options(workload, setting, 256)
                .mode(Mode.SingleShotTime)
                .warmupIterations(0)
                .measurementIterations(1)
                .timeout(TimeValue.hours(2)));
    }

    /** The time of one call, from the best of three batches. Short calls would have a better best than long ones. */
    static double batched(String workload, String setting, int megabytes, int calls) throws RunnerException {
        return best(options(workload, setting, megabytes)
                        .mode(Mode.SingleShotTime)
                        .warmupIterations(1)
                        .warmupBatchSize(calls)
                        .measurementIterations(3)
                        .measurementBatchSize(calls))
                / calls;
    }

    private static ChainedOptionsBuilder options(String workload, String setting, int megabytes) {
        return new OptionsBuilder()
                .include("Workloads." + workload + "$")
                .param("setting", setting)
                .forks(1)
                .jvmArgs("-Xmx" + megabytes + "m", "-XX:+UseSerialGC")
                .timeUnit(TimeUnit.SECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static double best(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    /** The median times of some commands, which take turns. */
    static double[] processes(int rounds, List<List<String>> commands) throws IOException, InterruptedException {
        double[][] times = new double[commands.size()][rounds];
        for (int round = 0; round < times[0].length; round++) {
            for (int i = 0; i < times.length; i++) {
                long start = System.nanoTime();
                output(commands.get(i), ProcessBuilder.Redirect.DISCARD);
                times[i][round] = (System.nanoTime() - start) / 1e9;
            }
        }
        return Arrays.stream(times)
                .mapToDouble(each -> StatUtils.percentile(each, 50))
                .toArray();
    }

    static List<String> output(List<String> command) throws IOException, InterruptedException {
        return output(command, ProcessBuilder.Redirect.INHERIT);
    }

    private static List<String> output(List<String> command, ProcessBuilder.Redirect warnings)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectError(warnings).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed");
        }
        return output.lines().map(String::strip).toList();
    }
}
