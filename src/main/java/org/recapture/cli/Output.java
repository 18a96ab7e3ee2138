package org.recapture.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.recapture.InvalidInputException;
import org.recapture.ReportFormat;
import org.recapture.Steps;
import org.recapture.report.formats.Report;

/** The options for writing results, and writing that never harms an input or leaves half a file. */
final class Output {
    static final Option<Double> LEVEL = Option.number("--level", "L", "The confidence level; 0.95 by default.")
            .unusedIf("this result has no limits");
    static final Option<ReportFormat> FORMAT = Option.choice(
            "--format", List.of(ReportFormat.values()), "The default is text, or what the output's extension implies.");
    static final Option<Path> FILE =
            Option.path("--output", "FILE", "Write the result here, and not to standard output.");
    static final Option<Path> PLOTS =
            Option.path("--plots", "DIR", "Write each chart into this folder, as SVG and PNG.");
    static final Option<Boolean> FULL = Option.flag("--full", "Show every table, and a constant value on every row.")
            .unusedIf("only text and pages leave anything out");

    /** Only the commands that draw abundances take it. */
    static final Option<Path> DRAWS = Option.path(
            "--draws",
            "FILE",
            "Also write each stratum's draws as CSV: the replicates of select --bootstrap, or 10,000 from the posterior of bayes.");

    static final List<Option<?>> OPTIONS = List.of(LEVEL, FULL, FORMAT, FILE, PLOTS);

    private final Arguments arguments;
    private final Console console;
    private final List<Path> inputs = new ArrayList<>();

    /** Writes some text. */
    interface Content {
        void writeTo(Writer output) throws IOException;
    }

    private interface Bytes {
        void writeTo(OutputStream output) throws IOException;
    }

    Output(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        // A result with no charts says so when it is written.
        arguments.follow(PLOTS);
        format();
        arguments.get(FILE).ifPresent(file -> {
            requirePlace(FILE, file);
            if (Set.of("xlsx", "xls", "ods", "pdf", "docx", "rds", "png", "svg", "jpg", "jpeg", "gif")
                    .contains(extension())) {
                throw new InvalidInputException(
                        "--output " + file
                                + " has an extension that recapture does not write. Use .txt, .json, .csv or .html, and --plots DIR for charts.");
            }
        });
        arguments.get(DRAWS).ifPresent(this::checkDraws);
        for (String word : arguments.words()) {
            protect(word.equals("-") ? Path.of("/dev/stdin") : Option.toPath(word));
        }
    }

    private static void requirePlace(Option<Path> option, Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException(option.name() + " " + file
                    + " is a folder, or is in one that does not exist. Name a file in an existing folder.");
        }
    }

    private void checkDraws(Path file) {
        requirePlace(DRAWS, file);
        Path whole = file.toAbsolutePath().normalize();
        if (file.toString().equals("-")
                || arguments
                        .get(FILE)
                        .filter(report -> report.toAbsolutePath().normalize().equals(whole))
                        .isPresent()) {
            throw new InvalidInputException(
                    "--draws " + file + " is where the report goes. Give the draws a file of their own.");
        }
    }

    /** Marks a file as an input. */
    Path protect(Path input) {
        inputs.add(input);
        arguments.get(FILE).ifPresent(this::refuseInput);
        arguments.get(DRAWS).ifPresent(this::refuseInput);
        return input;
    }

    private void refuseInput(Path file) {
        for (Path input : inputs) {
            try {
                if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new InvalidInputException(
                            file + " is an input, and is never overwritten. Choose another name for the output.");
                }
            } catch (IOException unknown) {
                throw new UncheckedIOException(unknown);
            }
        }
    }

    String extension() {
        return arguments
                .get(FILE)
                .map(file -> file.toString().replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT))
                .orElse("");
    }

    ReportFormat format() {
        return arguments
                .get(FORMAT)
                .orElse(
                        switch (extension()) {
                            case "json" -> ReportFormat.JSON;
                            case "csv" -> ReportFormat.CSV;
                            case "html", "htm" -> ReportFormat.HTML;
                            default -> ReportFormat.TEXT;
                        });
    }

    /** Whether a command that writes a data file should describe it instead. */
    boolean describesData() {
        return format() == ReportFormat.JSON || format() == ReportFormat.HTML;
    }

    void write(Report report) {
        plots(report);
        write(output -> report.write(format(), output, arguments.has(FILE)));
        console.warn(report.warnings());
    }

    void plots(Report report) {
        if (!arguments.has(PLOTS)) {
            return;
        }
        Path folder = arguments.require(PLOTS);
        Map<String, Supplier<byte[]>> files = report.chartFiles();
        if (files.isEmpty()) {
            console.warn(List.of("This result has no charts, so --plots wrote none."));
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "--plots " + folder + " cannot be made a folder. Choose another name, or check the permissions.",
                    failure);
        }
        Steps.each("Charts", List.copyOf(files.entrySet()), file -> {
            replace(
                    folder.resolve(Option.toPath(file.getKey())),
                    output -> output.write(file.getValue().get()));
            return file;
        });
    }

    void write(Content content) {
        if (arguments.has(FILE) && !arguments.require(FILE).toString().equals("-")) {
            write(arguments.require(FILE), content);
            return;
        }
        try {
            flush(content, console.out());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void write(Path file, Content content) {
        replace(
                file,
                bytes -> flush(content, new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))));
    }

    private static void flush(Content content, Writer output) throws IOException {
        content.writeTo(output);
        output.flush();
    }

    /** Writes beside the file and then moves into its place. A device or pipe is written directly. */
    private void replace(Path file, Bytes content) {
        refuseInput(file);
        try {
            boolean direct = Files.exists(file) && !Files.isRegularFile(file);
            Path target = Files.isRegularFile(file) ? file.toRealPath() : file;
            Path draft = direct
                    ? file
                    : target.resolveSibling(
                            ".recapture-" + ProcessHandle.current().pid() + ".part");
            try {
                if (!direct) {
                    draft.toFile().deleteOnExit();
                }
                try (OutputStream output = Files.newOutputStream(draft)) {
                    if (!direct) {
                        keepPermissions(target, draft);
                    }
                    content.writeTo(output);
                }
                if (!direct) {
                    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                }
            } finally {
                if (!direct) {
                    Files.deleteIfExists(draft);
                }
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    file + " cannot be written (" + failure.getMessage()
                            + "). Check the folder's permissions and the disk space.",
                    failure);
        }
    }

    /** Before anything is written, so that a private result is never readable on the way. */
    private static void keepPermissions(Path replaced, Path draft) throws IOException {
        PosixFileAttributeView old = Files.getFileAttributeView(replaced, PosixFileAttributeView.class);
        if (old != null && Files.exists(replaced)) {
            Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
    }
}
