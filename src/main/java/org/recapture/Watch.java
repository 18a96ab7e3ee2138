package org.recapture;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Follows any work of this library, and can stop it: a fit, a search, a profile, a report or the reading of a file.
 * Immutable.
 *
 * <pre>{@code
 * Ranking<CjsFit> models = Watch.silent()
 *         .withListener((stage, done, total) -> System.err.println(stage + ": " + done + " of " + total))
 *         .withCancellation(stop::get)
 *         .run(() -> CjsSearch.all().run(data));
 * }</pre>
 *
 * <p>Some results, such as a profile or a report, are worked out only when they are asked for. Ask inside {@link #run}.
 *
 * @since 0.3.0
 */
public final class Watch {
    private final Listener listener;
    private final BooleanSupplier cancelled;

    /** Hears how far the work has come. It is called from the worker threads, one call at a time. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Reports a step. A step that takes long is reported again about ten times a second, as a sign of life.
         *
         * @param stage what is being counted, such as "Models" or "Profile limits"
         * @param total 0 if the work has no known number of steps, as one large fit has not
         */
        void update(String stage, long done, long total);
    }

    private Watch(Listener listener, BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    /** A watch that reports nothing and never stops the work. */
    public static Watch silent() {
        return new Watch((stage, done, total) -> {}, () -> false);
    }

    /** Reports the progress to this listener. */
    public Watch withListener(Listener other) {
        return new Watch(Require.nonNull(other, "listener"), cancelled);
    }

    /** The work asks this hook as it goes, from any of its threads, and ends with a {@code CancellationException} once it says true. */
    public Watch withCancellation(BooleanSupplier hook) {
        return new Watch(listener, Require.nonNull(hook, "cancelled"));
    }

    /** Does the work on this thread, and on any that the library starts for it, and returns its result. */
    public <T> T run(Supplier<T> work) {
        return Steps.watched(listener, cancelled).during(Require.nonNull(work, "work"));
    }

    /** Says what this is; the hooks have no names. */
    @Override
    public String toString() {
        return "A watch for progress and cancellation";
    }
}
