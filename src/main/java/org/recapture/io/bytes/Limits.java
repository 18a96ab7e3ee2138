package org.recapture.io.bytes;

/** What a file may hold. Each limit is far above real use, and low enough to be reached in a 256 MB heap. */
public final class Limits {
    public static final int LINE_LENGTH = 1_000_000;
    public static final int COLUMNS = 5_000;
    public static final int OCCASIONS = 2_000;
    public static final int STRATA = 5_000;

    public static final int GROUPS = 200;
    public static final int IDS = 500_000;
    public static final int ID_LENGTH = 200;
    public static final int EVENT_TIMES = 100_000;

    /** The rows of a table that is held whole: a summary, a census, replicate samples. */
    public static final int HELD_CELLS = 1_000_000;

    public static final long WORKBOOK_BYTES = 400L << 20;

    /** The parts of a workbook that are held in memory: its shared texts and its styles. */
    public static final long WORKBOOK_HELD_BYTES = 40L << 20;

    private Limits() {}

    /** The most different histories: 500,000 up to 64 occasions, and fewer as each takes more memory. */
    public static int histories(int occasions) {
        return 500_000 * 20 / (19 + (occasions + 63) / 64);
    }

    /** Different rows of histories and covariates, and those rows times the covariates. */
    public static final int COVARIATE_ROWS = 300_000;

    public static final int COVARIATE_CELLS = 1_200_000;
}
