package org.recapture.cli;

import java.io.PrintStream;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.recapture.Watch;

/** A progress bar on standard error. It appears once the work has taken a second, and leaves no trace. */
final class TerminalProgress implements Watch.Listener, AutoCloseable {
    private static final long PATIENCE_NANOS = 1_000_000_000;
    private static final int WIDTH = 79;

    private final PrintStream terminal;
    private final long from;
    private @Nullable ProgressBar bar;
    private String shownStage = "";
    private boolean closed;

    /** The library's own consumer ends the line, which would leave an empty one for each bar. */
    private static final class OneLine extends ConsoleProgressBarConsumer {
        OneLine(PrintStream terminal) {
            super(terminal, WIDTH);
        }

        @Override
        public void close() {}
    }

    TerminalProgress(PrintStream terminal) {
        this(terminal, PATIENCE_NANOS);
    }

    TerminalProgress(PrintStream terminal, long patienceNanos) {
        this.terminal = terminal;
        from = System.nanoTime() + patienceNanos;
    }

    @Override
    public synchronized void update(String stage, long done, long total) {
        if (closed || System.nanoTime() - from < 0) {
            return;
        }
        if (!stage.equals(shownStage)) {
            clear();
        }
        if (bar == null) {
            if (shownStage.isEmpty()) {
                wipeOnInterrupt();
            }
            shownStage = stage;
            bar = new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total > 0 ? total : -1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .continuousUpdate()
                    .hideEta()
                    .setConsumer(new OneLine(terminal))
                    .build();
        }
        bar.maxHint(total > 0 ? total : -1).stepTo(done);
    }

    private void wipeOnInterrupt() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        } catch (IllegalStateException alreadyStopping) {
            closed = true;
        }
    }

    /** Takes the bar away, so that a line can be written. It comes back with the next step. */
    synchronized void clear() {
        if (bar != null) {
            bar.close();
            // The library does not wipe a bar that is closed before its first drawing.
            new OneLine(terminal).clear();
            bar = null;
        }
    }

    /** Takes it away for good. */
    @Override
    public synchronized void close() {
        clear();
        closed = true;
    }
}
