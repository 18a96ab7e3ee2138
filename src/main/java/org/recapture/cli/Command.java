package org.recapture.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.recapture.data.CaptureData;
import org.recapture.report.document.Document;

/**
 * What a command takes and does.
 *
 * @param words how its help names the words that are not options; empty if it takes none
 */
record Command(String words, List<Option<?>> options, Consumer<Invocation> action) {
    /** A command that analyses data, in each stratum if there are any. The analysis is built first, so that a bad option is reported before a long read. */
    static Command analysis(List<Option<?>> own, Function<Invocation, Function<CaptureData, Document>> analysis) {
        return reading("FILE...", own, run -> run.analyse(analysis.apply(run)));
    }

    /** The same command, which uses the gaps between the occasions. */
    Command usingGaps() {
        return new Command(words, options, run -> {
            run.arguments.follow(Input.INTERVALS);
            action.accept(run);
        });
    }

    /** A command that takes the options for reading data, beside its own and those for writing. */
    static Command reading(String words, List<Option<?>> own, Consumer<Invocation> action) {
        List<Option<?>> options = new ArrayList<>(own);
        Set<String> taken = new HashSet<>();
        for (Option<?> option : own) {
            taken.add(option.name());
        }
        for (Option<?> option : Input.OPTIONS) {
            if (!taken.contains(option.name())) {
                options.add(option);
            }
        }
        return writing(words, options, action);
    }

    static Command writing(String words, List<Option<?>> own, Consumer<Invocation> action) {
        List<Option<?>> options = new ArrayList<>(own);
        options.addAll(Output.OPTIONS);
        return new Command(words, options, action);
    }
}
