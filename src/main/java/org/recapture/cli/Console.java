package org.recapture.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.recapture.Watch;
import org.recapture.Words;

/** The standard streams, which tests replace. Text on them is UTF-8 in every locale. */
final class Console {
    private final InputStream in;
    private final Writer out;
    private final PrintStream err;
    private final boolean errIsTerminal;
    private final TerminalProgress progress;

    Console(InputStream in, Writer out, PrintStream err, boolean errIsTerminal) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.errIsTerminal = errIsTerminal;
        progress = new TerminalProgress(err);
    }

    /** Does some work, and shows its progress if anyone is there to see it. */
    void showingProgress(Runnable work) {
        if (!errIsTerminal) {
            work.run();
            return;
        }
        try (progress) {
            Watch.silent().withListener(progress).run(() -> {
                work.run();
                return true;
            });
        }
    }

    InputStream in() {
        return in;
    }

    /** A bar would break into the result, so there is none from here on. */
    Writer out() {
        progress.close();
        return out;
    }

    PrintStream err() {
        progress.clear();
        return err;
    }

    void print(String text) {
        try {
            out().write(text);
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void warn(List<String> warnings) {
        for (String warning : warnings) {
            err().print("Warning: " + Words.printable(warning) + "\n");
        }
    }
}
