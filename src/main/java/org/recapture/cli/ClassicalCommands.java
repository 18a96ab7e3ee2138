package org.recapture.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recapture.classical.Bailey;
import org.recapture.classical.ChapmanCheck;
import org.recapture.classical.CormackCheck;
import org.recapture.classical.FisherFord;
import org.recapture.classical.Jackson;
import org.recapture.classical.JollySeber;
import org.recapture.classical.LeslieCheck;
import org.recapture.classical.LeslieChittyCheck;
import org.recapture.classical.LimitsMethod;
import org.recapture.classical.ManlyParr;
import org.recapture.classical.Schnabel;
import org.recapture.classical.TruncatedPoissonCheck;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.report.CatchabilityReport;
import org.recapture.report.ClassicalReport;
import org.recapture.richness.ReplicateSamples;
import org.recapture.richness.Richness;

/** The classical estimators that read a file, the tests of catchability, and {@code richness}. */
final class ClassicalCommands {
    private static final List<String> TESTS =
            List.of("cormack1", "cormack2", "poisson", "chapman", "leslie", "leslie-chitty");

    private ClassicalCommands() {}

    static Command schnabel() {
        Option<LimitsMethod> limits = Option.choice(
                "--limits",
                List.of(LimitsMethod.AUTO, LimitsMethod.POISSON, LimitsMethod.NORMAL),
                "The default is Poisson below 50 recaptures, and otherwise normal.");
        return Command.analysis(
                List.of(limits),
                run -> data -> ClassicalReport.schnabel(
                        run.arguments.apply(Schnabel.of(data), limits, Schnabel::withLimits), run.level()));
    }

    static Command jackson() {
        return Command.analysis(
                List.of(),
                run -> data -> ClassicalReport.jackson(
                        Jackson.of(data),
                        Optional.of(data),
                        run.arguments.peek().level()));
    }

    static Command fisherFord() {
        return Command.analysis(
                List.of(),
                run -> data -> ClassicalReport.fisherFord(
                        FisherFord.of(data),
                        Optional.of(data),
                        run.arguments.peek().level()));
    }

    static Command bailey() {
        Option<Bailey.Variant> variant = Option.choice(
                "--variant",
                List.of(Bailey.Variant.values()),
                "Begon's formula overstates the gain, and only reproduces his example.");
        return Command.analysis(
                List.of(variant),
                run -> data -> ClassicalReport.bailey(
                        Bailey.of(data, run.arguments.get(variant).orElse(Bailey.Variant.CORRECTED)),
                        Optional.of(data),
                        run.level()));
    }

    static Command manlyParr() {
        Option<ManlyParr.Variant> variant = Option.choice(
                "--variant",
                List.of(ManlyParr.Variant.values()),
                "The original (the default), its bias-adjusted form, or Poltronieri's model.");
        return Command.analysis(
                List.of(variant),
                run -> data -> ClassicalReport.manlyParr(
                        ManlyParr.of(data, run.arguments.get(variant).orElse(ManlyParr.Variant.ORIGINAL)),
                        Optional.of(data),
                        run.level()));
    }

    static Command jollySeber() {
        Option<String> variant = Option.choice(
                "--variant", List.of("seber", "jolly"), "Seber's bias-adjusted estimates (the default), or Jolly's.");
        Option<String> limits = Option.choice(
                "--limits", List.of("wald", "manly"), "Wald's (the default), or Manly's for abundance and survival.");
        return Command.analysis(List.of(variant, limits), run -> {
            boolean manly = run.arguments.get(limits).orElse("").equals("manly");
            boolean jolly = run.arguments.get(variant).orElse("").equals("jolly");
            if (manly && run.level() != 0.95) {
                run.arguments.refuse(
                        "must be 0.95 for Manly's limits, which exist at no other; Wald's, the default, take any",
                        List.of(Output.LEVEL));
            }
            return data -> {
                JollySeber result = jolly ? JollySeber.of(data).unadjusted() : JollySeber.of(data);
                return ClassicalReport.jollySeber(
                        manly ? result.withManlyLimits() : result, Optional.of(data), run.level());
            };
        });
    }

    static Command catchability() {
        Option<String> caught = Option.text(
                "--caught",
                "G,G,...",
                "For leslie on frequencies: the cohort's catch on each tested occasion. For histories, 'any' takes whatever is not 0, no or blank as a capture.");
        Option<Integer> from =
                Option.whole("--from", "I", "For leslie on histories: the first tested occasion; 2 by default.");
        Option<Integer> to = Option.whole(
                "--to", "J", "For leslie on histories: the last tested occasion; the last but one by default.");
        return Command.reading(String.join("|", TESTS) + " FILE", List.of(caught, from, to), run -> {
            Arguments arguments = run.arguments;
            String test = run.firstWord("The test", TESTS);
            List<Option<?>> counts = Input.caughtCounts(arguments).isPresent() ? List.of(caught) : List.of();
            if (!test.equals("leslie")) {
                arguments.refuse("applies only to the test leslie", counts);
                arguments.refuse("applies only to the test leslie", List.of(from, to));
            }
            run.withoutFirstWord().analyse(data -> switch (test) {
                case "cormack1" -> CatchabilityReport.cormackFirst(CormackCheck.first(data), run.level());
                case "cormack2" -> CatchabilityReport.cormackSecond(CormackCheck.second(data), run.level());
                case "poisson" ->
                    CatchabilityReport.poisson(TruncatedPoissonCheck.of(data), run.level())
                            .warn(Counts.lossWarning(data));
                case "chapman" ->
                    CatchabilityReport.chapman(ChapmanCheck.of(data), run.level())
                            .warn(Counts.lossWarning(data));
                case "leslie-chitty" -> CatchabilityReport.leslieChitty(LeslieChittyCheck.of(data), run.level());
                default -> {
                    arguments.refuse(
                            "does not apply to data of this layout",
                            data instanceof Frequencies ? List.of(from, to) : counts);
                    yield CatchabilityReport.leslie(
                            data instanceof Frequencies cohort
                                    ? LeslieCheck.ofCohort(
                                            cohort, Option.toNumbers(caught.name(), arguments.require(caught)))
                                    : LeslieCheck.of(
                                            data,
                                            arguments.get(from).orElse(2),
                                            arguments.get(to).orElse(data.occasions() - 1)),
                            run.level());
                }
            });
        });
    }

    static Command richness() {
        Option<Double> population =
                Option.number("--population", "N", "The known number of individuals, for Prieto's S1 to S4.");
        Option<Path> replicates =
                Option.path("--replicates", "FILE", "Samples (draws,distinct) from which to estimate that number.");
        return Command.analysis(List.of(population, replicates), run -> {
            if (run.arguments.has(population)) {
                run.arguments.refuse("estimates what --population gives", List.of(replicates));
            }
            Optional<ReplicateSamples> samples = run.arguments
                    .get(replicates)
                    .map(run.output::protect)
                    .map(file -> CaptureFiles.readReplicates(file, run.cellOptions()));
            run.prepare(ReadOptions::forSpecies);
            OptionalDouble individuals = run.arguments.get(population).stream()
                    .mapToDouble(Double::doubleValue)
                    .findFirst();
            return data -> ClassicalReport.richness(Richness.of(data), individuals, samples, run.level());
        });
    }
}
