package org.recapture.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.Origin;
import org.recapture.open.PopulationSeries;
import org.recapture.report.SimulationReport;
import org.recapture.simulation.ClosedStudy;
import org.recapture.simulation.OpenStudy;
import org.recapture.simulation.Simulation;
import org.recapture.simulation.Study;

/** {@code simulate}. */
final class SimulateCommand {
    private static final Option<Integer> POPULATION =
            Option.whole("--population", "N", "The number of units, at the start if the population is open.");
    private static final Option<int[]> OCCASIONS = Option.wholes(
            "--occasions", "T", "The number of occasions. With --replicates, several numbers compare designs.");
    private static final Option<double[]> CAPTURE =
            Option.numbers("--capture", "P,...", "The capture probability: one for all occasions, or one for each.");
    private static final Option<Double> HETEROGENEITY = Option.number(
            "--heterogeneity", "SD", "Closed: the standard deviation of a normal shift in each unit's logit.");
    private static final Option<Double> DARROCH = Option.number(
            "--darroch", "TAU", "Closed: heterogeneity for which Darroch's model with this coefficient is exact.");
    private static final Option<Double> BEHAVIOUR =
            Option.number("--behaviour", "SHIFT", "Closed: what the first capture adds to a unit's logit.");
    private static final Option<double[]> RECAPTURE =
            Option.numbers("--recapture", "C,...", "Closed: the capture probability of marked units.");
    private static final Option<String> NUMERIC = Option.text(
                    "--numeric-covariate",
                    "NAME=SLOPE",
                    "Closed: a standard normal covariate, with its effect on a unit's logit.")
            .repeated();
    private static final Option<String> BINARY = Option.text(
                    "--binary-covariate",
                    "NAME=SHIFT",
                    "Closed: a covariate of 0 or 1, with what a 1 adds to a unit's logit.")
            .repeated();
    private static final Option<double[]> SURVIVAL = Option.numbers(
            "--survival", "PHI,...", "Open and robust: one probability for all intervals, or one for each.");
    private static final Option<int[]> ARRIVALS = Option.wholes(
            "--arrivals", "B,...", "Open and robust: the units that join in each interval; 0 by default.");
    private static final Option<Double> LOSSES =
            Option.number("--losses", "P", "Open and robust: the probability that a caught unit is not released.");
    private static final Option<Integer> REPLICATES = Option.whole(
            "--replicates", "R", "Fit this many studies and report bias, spread and coverage, instead of writing one.");
    private static final Option<String> MODEL = Option.text(
                    "--model",
                    "MODEL",
                    "With --replicates: a closed model to fit (repeat it for several), or a robust design's.")
            .repeated();

    private SimulateCommand() {}

    static Command simulate() {
        return Command.writing(
                "closed|open|robust",
                List.of(
                        POPULATION,
                        OCCASIONS,
                        OpenCommands.PERIODS,
                        CAPTURE,
                        HETEROGENEITY,
                        DARROCH,
                        BEHAVIOUR,
                        RECAPTURE,
                        NUMERIC,
                        BINARY,
                        SURVIVAL,
                        ARRIVALS,
                        LOSSES,
                        SelectCommand.SEED,
                        DataCommands.TO,
                        REPLICATES,
                        MODEL,
                        OpenCommands.EQUAL_CAPTURE,
                        ModelOptions.UNCONSTRAINED),
                run -> {
                    Arguments arguments = run.arguments;
                    String kind = run.firstWord("The study", List.of("closed", "open", "robust"));
                    check(arguments, kind);
                    int[] lengths = kind.equals("robust")
                            ? new int[] {
                                Arrays.stream(arguments.require(OpenCommands.PERIODS))
                                        .sum()
                            }
                            : arguments
                                    .get(OCCASIONS)
                                    .orElseGet(() -> arguments.require(CAPTURE).length > 1
                                            ? new int[] {arguments.require(CAPTURE).length}
                                            : arguments.require(OCCASIONS));
                    long seed = run.seed();
                    if (arguments.has(REPLICATES)) {
                        Simulation simulation = Simulation.of(arguments.require(REPLICATES), seed)
                                .withLevel(run.level());
                        run.write(
                                SimulationReport.of(
                                        Arrays.stream(lengths)
                                                .boxed()
                                                .flatMap(occasions -> results(simulation, kind, occasions, arguments))
                                                .toList(),
                                        arguments.require(REPLICATES),
                                        seed,
                                        run.level()),
                                Map.of());
                        return;
                    }
                    if (lengths.length > 1) {
                        throw new InvalidInputException(
                                "--occasions has several numbers, which compare designs. Give one, or add --replicates.");
                    }
                    Study.Outcome outcome = (kind.equals("closed")
                                    ? closed(lengths[0], arguments)
                                    : open(kind, lengths[0], arguments))
                            .simulate(seed);
                    String truth = "Simulated with seed " + seed + "; the true abundance is "
                            + Words.list(outcome.abundance().stream()
                                    .map(Words::number)
                                    .toList()) + ".";
                    DataCommands.write(run, Map.of("", outcome.data().withOrigin(new Origin(truth, List.of()))));
                });
    }

    private static void check(Arguments arguments, String kind) {
        if (arguments.words().size() > 1) {
            throw new InvalidInputException("simulate reads no file, so "
                    + Words.quote(arguments.words().get(1)) + " is one word too many. Name the output with --output.");
        }
        arguments.refuse(
                "does not apply to " + kind + " studies",
                switch (kind) {
                    case "closed" ->
                        List.of(SURVIVAL, ARRIVALS, LOSSES, OpenCommands.PERIODS, OpenCommands.EQUAL_CAPTURE);
                    default ->
                        Stream.<Option<?>>concat(
                                        Stream.of(HETEROGENEITY, DARROCH, BEHAVIOUR, RECAPTURE, NUMERIC, BINARY),
                                        kind.equals("open")
                                                ? Stream.of(OpenCommands.PERIODS, MODEL)
                                                : Stream.of(OCCASIONS, OpenCommands.EQUAL_CAPTURE))
                                .toList();
                });
        if (arguments.has(HETEROGENEITY)) {
            arguments.refuse("is another kind of --heterogeneity", List.of(DARROCH));
        }
        if (arguments.has(BEHAVIOUR)) {
            arguments.refuse("says the same as --behaviour", List.of(RECAPTURE));
        }
        if (arguments.has(REPLICATES)) {
            arguments.refuse("applies to one study's data, and --replicates writes none", List.of(DataCommands.TO));
        } else {
            arguments.refuse(
                    "needs --replicates", List.of(MODEL, OpenCommands.EQUAL_CAPTURE, ModelOptions.UNCONSTRAINED));
        }
    }

    private static ClosedStudy closed(int occasions, Arguments arguments) {
        ClosedStudy study = ClosedStudy.of(arguments.require(POPULATION), occasions, arguments.require(CAPTURE));
        study = arguments.apply(study, HETEROGENEITY, ClosedStudy::withNormalHeterogeneity);
        study = arguments.apply(study, DARROCH, ClosedStudy::withDarrochHeterogeneity);
        study = arguments.apply(study, BEHAVIOUR, ClosedStudy::withBehaviour);
        for (Option<String> option : List.of(NUMERIC, BINARY)) {
            for (String effect : arguments.all(option)) {
                String[] sides = Option.sides(option.name(), effect, "size=0.5");
                double slope = Option.toNumber(option.name(), sides[1]);
                study = option.equals(BINARY)
                        ? study.withBinaryCovariate(sides[0], slope)
                        : study.withNumericCovariate(sides[0], slope);
            }
        }
        return arguments.apply(study, RECAPTURE, ClosedStudy::withRecapture);
    }

    private static OpenStudy open(String kind, int occasions, Arguments arguments) {
        int population = arguments.require(POPULATION);
        OpenStudy study = kind.equals("open")
                ? OpenStudy.of(population, occasions, arguments.require(CAPTURE))
                : OpenStudy.robust(population, arguments.require(OpenCommands.PERIODS), arguments.require(CAPTURE));
        return arguments.apply(
                arguments.apply(study.withSurvival(arguments.require(SURVIVAL)), ARRIVALS, OpenStudy::withArrivals),
                LOSSES,
                OpenStudy::withLosses);
    }

    private static Stream<SimulationReport.Row> results(
            Simulation simulation, String kind, int occasions, Arguments arguments) {
        List<String> names = arguments.all(MODEL);
        if (kind.equals("closed")) {
            arguments.require(MODEL);
            return names.stream()
                    .map(ClosedModel::parse)
                    .map(model -> arguments.has(ModelOptions.UNCONSTRAINED) ? model.unconstrained() : model)
                    .map(model -> new SimulationReport.Row(
                            model.stem(), occasions, simulation.run(closed(occasions, arguments), model)));
        }
        Function<Histories, PopulationSeries> fit = kind.equals("open")
                ? OpenCommands.openModel(arguments)::fit
                : OpenCommands.robustDesign(arguments, names)::fit;
        String model = kind.equals("open") ? "Jolly-Seber" : names.isEmpty() ? "M0" : String.join(",", names);
        return simulation.run(open(kind, occasions, arguments), fit).stream()
                .map(performance -> new SimulationReport.Row(model, occasions, performance));
    }
}
