package org.recapture.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.ReportFormat;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.CrossedStrata;
import org.recapture.data.OccasionCovariates;
import org.recapture.data.Origin;
import org.recapture.imputation.Imputations;
import org.recapture.io.ReadOptions;
import org.recapture.report.DataReport;
import org.recapture.report.ImputationsReport;
import org.recapture.report.StrataReport;
import org.recapture.report.document.Document;
import org.recapture.report.formats.DrawsFormat;
import org.recapture.report.formats.Report;

/** One run of a command: its arguments, its data and its output. */
final class Invocation {
    final Arguments arguments;
    final Console console;
    final Output output;
    private final List<Option<?>> options;

    private final List<String> words;
    private Function<ReadOptions, ReadOptions> preparation = Function.identity();
    private @Nullable ReadOptions cellOptions;
    private @Nullable OccasionCovariates occasionCovariates;

    Invocation(List<String> words, List<Option<?>> options, Arguments arguments, Console console) {
        this.words = words;
        this.arguments = arguments;
        this.console = console;
        output = new Output(arguments, console);
        this.options = options;
        arguments.peek().level();
    }

    /** The confidence level, for a result that has limits. */
    double level() {
        return arguments.level();
    }

    /** The seed, for a result that is random. */
    long seed() {
        return arguments.get(SelectCommand.SEED).orElse(1L);
    }

    /** The options for the cells of every table that this run reads. */
    ReadOptions cellOptions() {
        cellOptions = cellOptions == null ? Input.cellOptions(arguments) : cellOptions;
        return cellOptions;
    }

    /** The choice that the first word makes, such as the name of a test. */
    String firstWord(String what, List<String> choices) {
        if (arguments.words().isEmpty()) {
            throw new InvalidInputException(
                    "Name " + what.toLowerCase(Locale.ROOT) + ": " + String.join(", ", choices) + ".");
        }
        return choices.get(Option.indexOf(what, arguments.words().get(0), choices));
    }

    Invocation withoutFirstWord() {
        return new Invocation(words, options, arguments.withoutFirstWord(), console);
    }

    /** Adds to the options with which the data will be read. */
    void prepare(UnaryOperator<ReadOptions> more) {
        preparation = preparation.andThen(more);
    }

    OccasionCovariates occasionCovariates() {
        occasionCovariates = occasionCovariates == null ? CovariateOptions.byOccasion(this) : occasionCovariates;
        return occasionCovariates;
    }

    Map<String, CaptureData> read() {
        return read(preparation);
    }

    /** For strata that go into one fit or one table, and so share their occasions by default. */
    Map<String, CaptureData> readJointly() {
        return read(preparation.andThen(ReadOptions::forJointUse));
    }

    private Map<String, CaptureData> read(Function<ReadOptions, ReadOptions> purpose) {
        Map<String, CaptureData> strata = Input.read(
                arguments, console.in(), purpose.apply(CovariateOptions.withMissing(cellOptions(), arguments)));
        if (strata.values().stream()
                .anyMatch(data -> data.units().covariates().stream().anyMatch(Covariate::hasGaps))) {
            arguments.follow(CovariateOptions.MISSING);
        }
        return strata;
    }

    /** Reads the data, analyses each stratum, and writes the result. */
    void analyse(Function<CaptureData, Document> analysis) {
        Map<String, CaptureData> strata = read();
        write(document(strata, analysis), strata);
    }

    /** Reads the completed copies of a study, and writes the estimate that pools them. */
    void pool(Function<CrossedStrata, Imputations> pooling) {
        CrossedStrata copies = CrossedStrata.of(read(preparation.andThen(ReadOptions::forCopies)));
        write(aboutFile(copies, () -> ImputationsReport.of(pooling.apply(copies), level())), copies);
    }

    Document document(Map<String, CaptureData> strata, Function<CaptureData, Document> analysis) {
        CaptureData first = strata.values().iterator().next();
        return aboutFile(
                strata,
                () -> arguments.has(Input.BY)
                        ? StrataReport.of(strata, analysis, arguments.peek().level())
                        : analysis.apply(first).about(DataReport.asRead(first)));
    }

    /** Runs an analysis. If it refuses the data, the message also says which file they are and how it was read. */
    Document aboutFile(Map<String, CaptureData> strata, Supplier<Document> analysis) {
        try {
            return analysis.get();
        } catch (InvalidInputException refusal) {
            Message howRead = origin(strata)
                    .map(origin -> Message.of(" [", origin.message(), "]"))
                    .orElse(Message.EMPTY);
            throw refusal.between("", howRead);
        }
    }

    void write(Document document, Map<String, CaptureData> strata) {
        arguments
                .get(Output.DRAWS)
                .ifPresent(file -> output.write(file, writer -> DrawsFormat.write(document, seed(), writer)));
        output.write(report(document, strata));
    }

    /** For output that is a data file: how the input was read, and the warnings, go to standard error. */
    void tell(Origin origin, List<String> warnings) {
        console.err().print(Spelling.of(origin.message()) + "\n");
        Warnings all = Warnings.copyOf(origin.warnings()).plus(warnings).plus(arguments.unfollowed(options));
        console.warn(all.messages().stream().map(Spelling::of).toList());
    }

    Report report(Document document, Map<String, CaptureData> strata) {
        StringBuilder command = new StringBuilder("recapture");
        for (String word : words) {
            command.append(' ').append(Spelling.forShell(word));
        }
        boolean forPeople = output.format() == ReportFormat.TEXT || output.format() == ReportFormat.HTML;
        boolean full = forPeople && arguments.has(Output.FULL);
        document.warn(arguments.unfollowed(options));
        return new Report(
                words.get(0),
                command.toString(),
                arguments.peek().level(),
                full,
                origin(strata),
                document,
                Spelling::of);
    }

    private static Optional<Origin> origin(Map<String, CaptureData> strata) {
        return strata.values().stream().findFirst().map(CaptureData::origin);
    }
}
