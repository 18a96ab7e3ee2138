package org.recapture;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where work reports its steps to the {@link Watch} that it runs under, if any. An iteration calls {@link #check}, and a
 * loop over parts goes through {@link #each} or {@link #inParallel}, which carry the watch to their threads.
 */
@Internal
public final class Steps {
    private static final long SIGN_OF_LIFE_NANOS = 100_000_000;
    private static final int MOST_THREADS = 1024;
    private static final Steps UNWATCHED = new Steps(null, false);
    private static final ThreadLocal<@Nullable Steps> CURRENT = new ThreadLocal<>();

    private final @Nullable Watched watched;

    /** Whether this is one part of a loop that is counted, so that its own steps are not. */
    private final boolean isPart;

    /** What one run of a watch has last reported. */
    private static final class Watched {
        final Watch.Listener listener;
        final BooleanSupplier cancelled;
        String stage = "Working";
        long done;
        long total;
        volatile long reportedAt = System.nanoTime();
        volatile boolean stopped;

        Watched(Watch.Listener listener, BooleanSupplier cancelled) {
            this.listener = listener;
            this.cancelled = cancelled;
        }

        void check() {
            if (stopped || cancelled.getAsBoolean()) {
                stopped = true;
                throw new CancellationException("The work was cancelled.");
            }
            if (System.nanoTime() - reportedAt > SIGN_OF_LIFE_NANOS) {
                repeat();
            }
        }

        synchronized void repeat() {
            boolean finished = total > 0 && done >= total;
            report(finished ? "Working" : stage, finished ? 0 : done, finished ? 0 : total);
        }

        synchronized void report(String newStage, long newDone, long newTotal) {
            stage = newStage;
            done = newDone;
            total = newTotal;
            reportedAt = System.nanoTime();
            listener.update(stage, done, total);
        }
    }

    private Steps(@Nullable Watched watched, boolean isPart) {
        this.watched = watched;
        this.isPart = isPart;
    }

    static Steps watched(Watch.Listener listener, BooleanSupplier cancelled) {
        return new Steps(new Watched(listener, cancelled), false);
    }

    /** Those of this thread, to be kept by work that reports from threads of its own. */
    public static Steps current() {
        Steps steps = CURRENT.get();
        return steps == null ? UNWATCHED : steps;
    }

    /** Does some work on this thread, under these steps' watch. */
    public <T> T during(Supplier<T> work) {
        Steps outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }

    /** Throws a {@link CancellationException} if the work is to stop. It is cheap enough for any iteration. */
    public static void check() {
        Watched watched = current().watched;
        if (watched != null) {
            watched.check();
        }
    }

    /** Reports how far a stage has come, and then checks. */
    public void report(String stage, long done, long total) {
        if (watched != null) {
            if (!isPart) {
                watched.report(stage, done, total);
            }
            watched.check();
        }
    }

    /** The result for each item in turn, counted as a stage. */
    public static <I, T> List<T> each(String stage, List<I> items, Function<I, T> work) {
        return items.stream().map(counted(stage, items.size(), work)).toList();
    }

    /** The same on the threads of the fork-join pool. */
    public static <I, T> List<T> inParallel(String stage, List<I> items, Function<I, T> work) {
        return items.parallelStream().map(counted(stage, items.size(), work)).toList();
    }

    /** The same on at most so many threads of its own. */
    public static <I, T> List<T> onThreads(int threads, String stage, List<I> items, Function<I, T> work) {
        if (threads < 2 || items.size() < 2) {
            return each(stage, items, work);
        }
        Function<I, T> counted = counted(stage, items.size(), work);
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            // They are joined in order, so that the failure which is passed on does not depend on the threads.
            List<ForkJoinTask<T>> tasks = items.stream()
                    .map(item -> pool.submit(() -> counted.apply(item)))
                    .toList();
            return tasks.stream().map(ForkJoinTask::join).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Refuses a number of threads that a user cannot have. */
    public static int checkThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(
                    "The number of threads is " + threads + ". Choose from 1 to " + MOST_THREADS + ".");
        }
        return threads;
    }

    /** A function that counts its calls as the steps of a stage, from any thread. A single step is no stage. */
    public static <I, T> Function<I, T> counted(String stage, long total, Function<I, T> work) {
        Steps steps = current();
        Watched watched = steps.watched;
        if (watched == null) {
            return work;
        }
        if (total < 2) {
            return item -> steps.during(() -> work.apply(item));
        }
        Steps part = new Steps(watched, true);
        long[] done = {0};
        steps.report(stage, 0, total);
        return item -> {
            T result = part.during(() -> work.apply(item));
            synchronized (watched) {
                steps.report(stage, ++done[0], total);
            }
            return result;
        };
    }
}
