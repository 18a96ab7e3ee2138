package org.recapture.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.classical.LimitsMethod;
import org.recapture.classical.Petersen;
import org.recapture.classical.SampleSize;
import org.recapture.report.ClassicalReport;
import org.recapture.report.document.Document;

/** {@code petersen} and {@code sample-size}. */
final class TwoSampleCommands {
    private static final Option<Double> MARKED =
            Option.number("--marked", "M", "The number marked in the first sample.");
    private static final Option<String> CAUGHT = Option.text(
            "--caught",
            "C",
            "The size of the second sample. With a file, 'any' takes whatever is not 0, no or blank as a capture.");
    private static final Option<Double> RECAPTURED =
            Option.number("--recaptured", "R", "The marked animals in the second sample.");
    private static final Option<LimitsMethod> LIMITS = Option.choice(
            "--limits", List.of(LimitsMethod.values()), "The default chooses by the number and share of recaptures.");
    private static final Option<Double> TAGS_LOST = Option.number("--tags-lost", "K", "A known number of tags lost.");
    private static final Option<Double> TAG_LOSS =
            Option.number("--tag-loss", "FRACTION", "A known fraction of tags lost.");
    private static final Option<double[]> DOUBLE_TAGS = Option.numbers(
            "--double-tags", "A,B,BOTH", "The recaptures with tag A only, with tag B only, and with both.");
    private static final Option<Double> CATCHABLE =
            Option.number("--catchable", "P", "The fraction of the population that can be caught.");
    private static final Option<Double> CATCHABLE_STDERR =
            Option.number("--catchable-stderr", "S", "That fraction's standard error; 0 by default.");
    private static final Option<Double> POPULATION =
            Option.number("--population", "N", "A rough guess at the population.");
    private static final Option<Integer> PLANNED_MARKS =
            Option.whole("--marked", "M", "The number already marked. By default both samples are equal.");
    private static final Option<double[]> ACCURACY = Option.numbers(
            "--accuracy", "A,A,...", "The errors to stay within, as shares; 0.5, 0.25 and 0.1 by default.");

    private TwoSampleCommands() {}

    static Command petersen() {
        return Command.reading(
                "[FILE]",
                List.of(
                        MARKED,
                        CAUGHT,
                        RECAPTURED,
                        LIMITS,
                        TAGS_LOST,
                        TAG_LOSS,
                        DOUBLE_TAGS,
                        CATCHABLE,
                        CATCHABLE_STDERR),
                run -> {
                    Arguments arguments = run.arguments;
                    if (arguments.has(TAGS_LOST)) {
                        arguments.refuse("says the same as --tags-lost", List.of(TAG_LOSS));
                    }
                    if (!arguments.has(CATCHABLE)) {
                        arguments.refuse("needs --catchable", List.of(CATCHABLE_STDERR));
                    }
                    if (arguments.words().isEmpty()) {
                        arguments.refuse(
                                "applies to a data file, and none is named",
                                Input.OPTIONS.stream()
                                        .filter(option -> !option.equals(Input.CAUGHT))
                                        .toList());
                        run.write(report(fromCounts(arguments), run), Map.of());
                    } else {
                        arguments.refuse(
                                "cannot be given with a data file, which holds the counts",
                                Input.caughtCounts(arguments).isPresent()
                                        ? List.of(MARKED, CAUGHT)
                                        : List.of(MARKED, RECAPTURED, DOUBLE_TAGS));
                        run.analyse(data -> report(Petersen.of(data), run));
                    }
                });
    }

    private static Petersen fromCounts(Arguments arguments) {
        if (!arguments.has(DOUBLE_TAGS)) {
            return Petersen.of(
                    arguments.require(MARKED),
                    Option.toNumber(CAUGHT.name(), arguments.require(CAUGHT)),
                    arguments.require(RECAPTURED));
        }
        arguments.refuse(
                "does not apply with --double-tags, which estimate the recaptures",
                List.of(RECAPTURED, LIMITS, TAGS_LOST, TAG_LOSS));
        double[] tags = arguments.require(DOUBLE_TAGS);
        if (tags.length != 3) {
            throw new InvalidInputException("--double-tags has " + Words.count(tags.length, "count")
                    + ". Give three: tag A only, tag B only, and both.");
        }
        return Petersen.ofDoubleTags(
                arguments.require(MARKED),
                Option.toNumber(CAUGHT.name(), arguments.require(CAUGHT)),
                tags[0],
                tags[1],
                tags[2]);
    }

    private static Document report(Petersen counts, Invocation run) {
        Arguments arguments = run.arguments;
        Petersen result = arguments.apply(
                arguments.apply(
                        arguments.apply(counts, LIMITS, Petersen::withLimits), TAGS_LOST, Petersen::withTagsLost),
                TAG_LOSS,
                Petersen::withTagLoss);
        return ClassicalReport.petersen(
                result,
                arguments.get(CATCHABLE),
                arguments.get(CATCHABLE_STDERR).orElse(0.0),
                run.level());
    }

    static Command sampleSize() {
        return Command.writing("", List.of(POPULATION, PLANNED_MARKS, ACCURACY), run -> {
            double population = run.arguments.require(POPULATION);
            List<SampleSize> plans = Arrays.stream(run.arguments.get(ACCURACY).orElse(new double[] {0.5, 0.25, 0.1}))
                    .mapToObj(accuracy -> run.arguments
                            .get(PLANNED_MARKS)
                            .map(marked -> SampleSize.givenMarked(population, marked, accuracy, run.level()))
                            .orElseGet(() -> SampleSize.equal(population, accuracy, run.level())))
                    .toList();
            run.write(ClassicalReport.sampleSize(population, plans, run.level()), Map.of());
        });
    }
}
