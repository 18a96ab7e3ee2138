package org.recapture.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import org.recapture.Recapture;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.io.CaptureFiles;
import org.recapture.io.CaptureWriter;
import org.recapture.selection.ListSearch;
import org.recapture.stats.Status;

/** Runs the chosen parts of the benchmark, and prints each ratio beside its target. */
public final class Comparison {
    private static final List<String> PARTS = List.of(
            "closed",
            "dense",
            "lists",
            "profile",
            "six",
            "growth",
            "popan",
            "covariates",
            "cjs",
            "bayes",
            "reading",
            "startup",
            "whole");

    private Comparison() {}

    public static void main(String[] parts) throws IOException, InterruptedException, RunnerException {
        System.out.println("| Work | Time | Compared with | Ratio | Target | Met |\n|---|---|---|---|---|---|");
        for (String part : parts.length == 0 ? PARTS : List.of(parts)) {
            switch (part) {
                case "closed" -> {
                    closed("closed-6", 15);
                    closed("closed-14", 200);
                }
                case "dense" -> dense();
                case "lists" -> lists();
                case "profile" ->
                    atMost(
                            "Profile limits, Mth Poisson2, closed-6",
                            Timer.steady("profile", "closed-6"),
                            "one fit",
                            Timer.steady("plainFit", "closed-6"),
                            15);
                case "six" -> six();
                case "growth" -> {
                    growth("closedp", "closedGrowth");
                    growth("openp", "openGrowth");
                }
                case "popan" ->
                    atMost(
                            "popan's eight models, popan-slow",
                            Timer.steady("popan", Workloads.SLOW),
                            "openp",
                            Timer.steady("openp", Workloads.SLOW),
                            10);
                case "covariates" -> CovariateWorkloads.compare();
                case "cjs" -> SurvivalWorkloads.compare();
                case "bayes" -> ListWorkloads.compareBayes();
                case "reading" -> reading();
                case "startup" -> startup();
                case "whole" -> WholeCommands.compare();
                default -> throw new IllegalArgumentException("Choose from " + PARTS + ", not " + part);
            }
        }
    }

    private static void closed(String data, double target) throws IOException, InterruptedException, RunnerException {
        List<GlmInR.Expected> fits = Recapture.closedp(CaptureFiles.read(Workloads.file(data))).fits().stream()
                .map(GlmInR.Expected::of)
                .toList();
        faster(
                "Twelve closed models, " + data,
                Timer.steady("closedp", data),
                "glm.fit",
                GlmInR.seconds(data, fits),
                target);
    }

    private static void dense() throws IOException, InterruptedException, RunnerException {
        List<String> columns = IntStream.rangeClosed(1, 14)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(i, 14).mapToObj(j -> "c" + i + "*c" + j))
                .toList();
        ClosedFit fit = Workloads.allPairs().fit(CaptureFiles.read(Workloads.file("closed-14")));
        faster(
                "Dense design, 16383 by 106",
                Timer.steady("dense", "closed-14"),
                "glm.fit",
                GlmInR.seconds("closed-14", List.of(GlmInR.Expected.of(fit, columns))),
                2);
    }

    /** R is spared the unestimable models. The answers checked are the search's own. */
    private static void lists() throws IOException, InterruptedException, RunnerException {
        CaptureData data = CaptureFiles.read(Workloads.file("lists-5-sparse"));
        List<GlmInR.Expected> fits = ListSearch.exhaustive().withTop(7000).run(data).rows().stream()
                .map(row -> new GlmInR.Expected(
                        row.name(),
                        GlmInR.Expected.of(row.model().fit(data)).columns(),
                        row.goodnessOfFit().deviance().orElseThrow(),
                        row.status() == Status.OK
                                ? Math.log(row.abundance().estimate() - data.captured())
                                : Double.NaN))
                .toList();
        double theirs = GlmInR.seconds("lists-5-sparse", fits);
        faster(
                "6893 models of five lists, two threads",
                Timer.steady("twoThreads", "lists-5-sparse"),
                "glm.fit",
                theirs,
                50);
        faster(
                "6893 models of five lists, one thread",
                Timer.steady("oneThread", "lists-5-sparse"),
                "glm.fit",
                theirs,
                50);
    }

    private static void six() throws RunnerException {
        double alone = Timer.once("oneThread", "closed-6");
        atMost(
                "One of the 7785061 models of six lists, one thread",
                alone / 7_785_061,
                "one of five lists",
                Timer.steady("oneThread", "lists-5-sparse") / 6893,
                6);
        double both = Timer.once("twoThreads", "closed-6");
        faster("All models of six lists, two threads", both, "one thread", alone, 1.7);
        ListWorkloads.comparePruned(both);
    }

    private static void growth(String command, String workload) throws RunnerException {
        double hundred = Timer.steady(workload, "100");
        for (int fewer : new int[] {10, 50}) {
            double time = Timer.steady(workload, Integer.toString(fewer));
            double power = Math.log(hundred / time) / Math.log(100.0 / fewer);
            row(
                    command + ", 100 occasions",
                    hundred,
                    fewer + " occasions",
                    time,
                    "power " + Words.fixed(power, 1),
                    "at most 4",
                    power <= 4);
        }
    }

    private static void reading() throws IOException, InterruptedException, RunnerException {
        Path large = rows(10_000_000);
        double ours = Timer.batched("read", large.toString(), 128, 1);
        List<String> theirs = Timer.output(List.of("Rscript", "src/benchmark/glm.R", "read", large.toString()));
        if (Double.parseDouble(theirs.get(1)) != CaptureFiles.read(large).captured()) {
            throw new IllegalStateException("R read " + theirs.get(1) + " rows");
        }
        faster("Reading 10 million rows", ours, "read.csv", Double.parseDouble(theirs.get(0)), 1);
        atMost(
                "Reading 10 million rows",
                ours,
                "1 million",
                Timer.batched("read", rows(1_000_000).toString(), 128, 10),
                11);
        Files.delete(large);
    }

    private static Path rows(int count) throws IOException {
        Path file = Path.of("target/benchmark/rows-" + count + ".csv");
        List<String> lines = History.all(8).stream()
                .map(history -> String.join(",", history.toString().split("")) + "\n")
                .toList();
        SplittableRandom random = new SplittableRandom(1);
        try (Writer output = Files.newBufferedWriter(file)) {
            output.write("c1,c2,c3,c4,c5,c6,c7,c8\n");
            for (int row = 0; row < count; row++) {
                output.write(lines.get(random.nextInt(lines.size())));
            }
        }
        return file;
    }

    private static void startup() throws IOException, InterruptedException {
        double[] times = Timer.processes(
                41,
                List.of(
                        List.of("./recapture", "closedp", "reference-data/hiv.csv"),
                        List.of("java", "-cp", "target/benchmark/test-classes", Empty.class.getName()),
                        List.of("./recapture", "closedp", "reference-data/hiv.csv", "--level", "0.9")));
        atMost("The whole process of closedp, hiv.csv", times[0], "an empty Java program", times[1], 5);
        atMost("The same with an option, which starts the parser", times[2], "an empty Java program", times[1], 5);
    }

    static void faster(String work, double ours, String other, double theirs, double target) {
        row(
                work,
                ours,
                other,
                theirs,
                Words.fixed(theirs / ours, theirs / ours < 20 ? 2 : 0) + " times faster",
                "at least " + Words.number(target),
                theirs / ours >= target);
    }

    static void atMost(String work, double ours, String other, double theirs, double target) {
        row(
                work,
                ours,
                other,
                theirs,
                Words.fixed(ours / theirs, 1) + " times as long",
                "at most " + Words.number(target),
                ours / theirs <= target);
    }

    static void row(String work, double ours, String other, double theirs, String ratio, String target, boolean met) {
        System.out.println("| "
                + String.join(" | ", work, time(ours), other + ": " + time(theirs), ratio, target, met ? "yes" : "no")
                + " |");
    }

    private static String time(double seconds) {
        int thousands = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : 2;
        return new BigDecimal(seconds * Math.pow(1000, thousands), new MathContext(3)).toPlainString() + " "
                + List.of("s", "ms", "us").get(thousands);
    }

    static Path written(Histories data, String name) throws IOException {
        Path file = Path.of("target/benchmark", name + ".csv");
        try (Writer output = Files.newBufferedWriter(file)) {
            CaptureWriter.HISTORIES.write(data, output);
        }
        return file;
    }

    /** The seconds that R takes for a model, whose answer must be ours. */
    static double inR(double ours, String model, Path data) throws IOException, InterruptedException {
        List<String> lines = Timer.output(List.of("Rscript", "src/benchmark/peers.R", model, data.toString()));
        if (!(Math.abs(Double.parseDouble(lines.get(1)) / ours - 1) < 1e-5)) {
            throw new IllegalStateException("R gives " + lines.get(1) + " for " + model + ", and we give " + ours);
        }
        return Double.parseDouble(lines.get(0));
    }
}
