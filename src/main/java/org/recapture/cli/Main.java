package org.recapture.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.report.formats.Report;

/** Runs one command. The exit status is 0 for a result, 2 for bad input or usage, and 1 for a bug. */
public final class Main {
    private Main() {}

    @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Writer out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        // Java sees a terminal only if input and output are both on it, so the launcher says whether errors are.
        String terminal = System.getProperty("recapture.terminal");
        System.exit(run(
                List.of(arguments),
                new Console(
                        System.in, out, err, terminal == null ? System.console() != null : terminal.equals("true"))));
    }

    static int run(List<String> arguments, Console console) {
        try {
            dispatch(arguments, console);
            return 0;
        } catch (InvalidInputException bad) {
            console.err().print("Error: " + Words.printable(Spelling.of(bad.message())) + "\n");
            return 2;
        } catch (UncheckedIOException failure) {
            // A reader such as head closes the pipe when it has seen enough.
            if (String.valueOf(failure.getMessage()).contains("Broken pipe")) {
                return 0;
            }
            console.err()
                    .print("Error: the result could not be written (" + failure.getMessage()
                            + "). Check the disk space.\n");
            return 2;
        } catch (OutOfMemoryError exhausted) {
            console.err()
                    .print(
                            "Error: this analysis needs more memory than Java was given. Raise it, as in JAVA_OPTS=-Xmx2g, or use fewer occasions.\n");
            return 2;
        } catch (RuntimeException bug) {
            console.err().print("This is a bug in recapture. Please report it with the command and the lines below.\n");
            bug.printStackTrace(console.err());
            return 1;
        }
    }

    private static void dispatch(List<String> arguments, Console console) {
        if (arguments.isEmpty()) {
            throw new InvalidInputException(
                    "Give a command, as in: recapture closedp FILE. recapture --help lists them.");
        }
        switch (arguments.get(0)) {
            case "--help", "-h", "help" ->
                console.print(arguments.size() > 1 ? Usage.help(Catalogue.named(arguments.get(1))) : Usage.overview());
            case "--version", "-V" -> console.print("recapture " + Report.version() + "\n");
            case "completion" -> console.print(Usage.completion());
            default -> {
                Catalogue entry = Catalogue.named(arguments.get(0));
                if (arguments.contains("--help") || arguments.contains("-h")) {
                    console.print(Usage.help(entry));
                } else {
                    Command command = entry.command();
                    Invocation run = new Invocation(
                            arguments,
                            command.options(),
                            Parser.parse(entry, command, arguments.subList(1, arguments.size())),
                            console);
                    console.showingProgress(() -> command.action().accept(run));
                }
            }
        }
    }
}
