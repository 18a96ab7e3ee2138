package org.recapture.selection;

/** Follows a long search. It is called from the worker threads, one call at a time. */
@FunctionalInterface
public interface Progress {
    /** Reports the models, or the bootstrap's searches, that are done. */
    void update(long done, long total);
}
