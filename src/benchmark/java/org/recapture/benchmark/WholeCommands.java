package org.recapture.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.recapture.Words;
import org.recapture.data.Histories;

/** Times whole commands, as a user waits for them, beside those of R and of the earlier releases. */
final class WholeCommands {
    private static final String SIMULATED = "validation/simulated/";
    private static final String FAULTS = "src/test/resources/faults/";

    /** Rounds for a command of about a second, and for a longer one. */
    private static final int MANY = 11;

    private static final int FEW = 1;

    private WholeCommands() {}

    static void compare() throws IOException, InterruptedException {
        besideRelease(
                "0.2.0",
                "cjs, 16 models of 809 units",
                MANY,
                1.3,
                "cjs",
                SIMULATED + "survival-birds.csv",
                "--by",
                "sex");
        besideRelease(
                "0.2.0",
                "fit, Mt + sex + weight, 250 units",
                MANY,
                1.3,
                "fit",
                SIMULATED + "covariates-trapping.csv",
                "--model",
                "Mt + sex + weight");
        besideRelease("0.1.0", "select, five lists", MANY, 1, "select", SIMULATED + "lists-5-sparse.csv");
        besideRelease(
                "0.2.0",
                "cjs --profile, 40 occasions",
                FEW,
                5,
                "cjs",
                FAULTS + "forty-occasions.csv",
                "--survival",
                "time",
                "--capture",
                "time",
                "--profile");
        besideRelease(
                "0.2.0", "select, ten lists, to the end of its budget", FEW, 1, "select", FAULTS + "ten-lists.csv");

        withCovariates();
        besideVgam(25_000, 3);
        besideVgam(300, 1);
    }

    /** The script that starts the benchmark has built each release. */
    private static void besideRelease(String release, String work, int rounds, double target, String... arguments)
            throws IOException, InterruptedException {
        double[] times = Timer.processes(
                rounds, List.of(command(".", arguments), command("target/releases/" + release, arguments)));
        Comparison.faster(work, times[0], release, times[1], target);
    }

    private static void withCovariates() throws IOException, InterruptedException {
        String file = SIMULATED + "strata-gaps.csv";
        List<String> inStrata = command(
                ".",
                "select",
                file,
                "--covariates",
                "sex,cut(age, 15, 30, 45, 60)",
                "--missing",
                "estimate",
                "--search",
                "pruned",
                "--subgroups",
                "sex");
        double[] times = Timer.processes(MANY, List.of(inStrata, command(".", "select", file)));
        Comparison.atMost(
                "select, pruned, three lists in ten strata with gaps", times[0], "a plain select", times[1], 5);
    }

    private static void besideVgam(int population, double target) throws IOException, InterruptedException {
        Histories study = CovariateWorkloads.study(population);
        String file = Comparison.written(study, "covariates-" + population).toString();
        double[] times = Timer.processes(
                MANY / 3,
                List.of(
                        command(".", "closedp", file, "--model", "Mt + sex + size"),
                        List.of("Rscript", "src/benchmark/peers.R", "Mt", file, "once")));
        Comparison.faster(
                "closedp, Mt + sex + size, " + Words.number(study.captured()) + " units",
                times[0],
                "R with VGAM",
                times[1],
                target);
    }

    private static List<String> command(String checkout, String... arguments) {
        return Stream.concat(Stream.of(checkout + "/recapture"), Stream.of(arguments))
                .toList();
    }
}
