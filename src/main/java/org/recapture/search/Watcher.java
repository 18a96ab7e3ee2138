package org.recapture.search;

/** Hears of a search's progress, and may stop it. */
public interface Watcher {
    /** Counts some finished steps, or none just to ask whether to go on. It throws if the search is to stop. */
    void advance(long steps);

    /** The watcher of a search inside this one's work, which can be stopped but counts for nothing. */
    default Watcher inner() {
        return steps -> advance(0);
    }
}
