package org.recapture.selection;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.recapture.Internal;
import org.recapture.Steps;
import org.recapture.search.Watcher;

/** Passes progress to the user's hook, and to any watch that the work runs under, and stops the work when either asks. */
@Internal
public final class Monitor implements Watcher {
    private final Progress progress;
    private final BooleanSupplier cancelled;
    private final long total;
    private long done;
    private boolean stopped;

    private final String stage;
    private final Steps steps = Steps.current();

    public Monitor(String stage, Progress progress, BooleanSupplier cancelled, long total) {
        this.stage = stage;
        this.progress = progress;
        this.cancelled = cancelled;
        this.total = total;
    }

    @Override
    public synchronized void advance(long more) {
        stopped = stopped || cancelled.getAsBoolean();
        if (stopped) {
            throw new CancellationException("The search was cancelled.");
        }
        done += more;
        steps.report(stage, done, total);
        if (more > 0) {
            progress.update(done, total);
        }
    }

    /** Runs the work in a pool of its own. No task outlives the call for long, even if one fails. */
    public <T> T inPool(int threads, Callable<T> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(work).join();
        } finally {
            synchronized (this) {
                stopped = true;
            }
            pool.shutdownNow();
        }
    }
}
