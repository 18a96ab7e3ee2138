package org.recapture.report.document;

/**
 * The names and style of a value or a column.
 *
 * @param key its place in JSON and CSV, with dots between nested keys; empty if it is only for people
 * @param label its heading for people; empty if it is only for programs
 * @param decimals how it is rounded for people
 * @param limits whether a table shows an estimate's limits to people
 */
public record Field(String key, String label, int decimals, boolean limits) {
    /** Decimals for a count, which keeps those that it has. */
    static final int AS_IS = -1;

    /** Decimals for a number that may be very small: four significant digits. */
    public static final int SIGNIFICANT = -2;

    /** The key of an estimate whose numbers go straight into its row. */
    public static final String INLINE = ".";

    public static Field of(String key, String label) {
        return of(key, label, AS_IS);
    }

    public static Field of(String key, String label, int decimals) {
        return new Field(key, label, decimals, true);
    }

    public static Field data(String key) {
        return of(key, "");
    }

    public Field withoutLimits() {
        return new Field(key, label, decimals, false);
    }
}
