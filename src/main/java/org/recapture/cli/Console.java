package org.recapture.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.recapture.Words;

/** The standard streams, which tests replace. Text on them is UTF-8 in every locale. */
record Console(InputStream in, Writer out, PrintStream err, boolean errIsTerminal) {
    void print(String text) {
        try {
            out.write(text);
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void warn(List<String> warnings) {
        for (String warning : warnings) {
            err.print("Warning: " + Words.printable(warning) + "\n");
        }
    }
}
