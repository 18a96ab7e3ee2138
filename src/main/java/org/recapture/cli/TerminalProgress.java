package org.recapture.cli;

import java.util.function.Function;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.recapture.selection.Progress;

/** A progress bar on standard error, shown only on a terminal and only once the work has taken a second. */
final class TerminalProgress implements Progress {
    private static final long PATIENCE_NANOS = 1_000_000_000;

    private final String task;
    private final Console console;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;

    private TerminalProgress(String task, Console console) {
        this.task = task;
        this.console = console;
    }

    static <T> T during(String task, Console console, Function<Progress, T> work) {
        if (!console.errIsTerminal()) {
            return work.apply((done, total) -> {});
        }
        TerminalProgress progress = new TerminalProgress(task, console);
        try {
            return work.apply(progress);
        } finally {
            if (progress.bar != null) {
                progress.bar.close();
            }
        }
    }

    @Override
    public void update(long done, long total) {
        if (bar == null && System.nanoTime() - start > PATIENCE_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new ConsoleProgressBarConsumer(console.err(), 79))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }
}
