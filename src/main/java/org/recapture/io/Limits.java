package org.recapture.io;

/** What a file may hold. Each limit is far above real use, and low enough to be reached in a 256 MB heap. */
final class Limits {
    static final int LINE_LENGTH = 1_000_000;
    static final int COLUMNS = 5_000;
    static final int OCCASIONS = 2_000;
    static final int STRATA = 5_000;
    static final int IDS = 500_000;
    static final int ID_LENGTH = 200;
    static final int EVENT_TIMES = 100_000;

    /** The rows of a table that is held whole: a summary, a census, replicate samples. */
    static final int HELD_CELLS = 1_000_000;

    static final long WORKBOOK_BYTES = 400L << 20;

    /** The parts of a workbook that are held in memory: its shared texts and its styles. */
    static final long WORKBOOK_HELD_BYTES = 40L << 20;

    private Limits() {}

    /** The most different histories: 500,000 up to 64 occasions, and fewer as each takes more memory. */
    static int histories(int occasions) {
        return 500_000 * 20 / (19 + (occasions + 63) / 64);
    }
}
