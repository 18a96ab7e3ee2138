package org.recapture.columns;

/**
 * One summand of a column: a weight, times a basis term, times a value of the pattern. Entries that have the same values
 * share one array of them.
 */
public record Entry(int basis, int column, double weight, double[] values) {
    /** The same entry in a design that has other basis terms and columns before its own. */
    public Entry moved(int bases, int columns) {
        return new Entry(basis + bases, column + columns, weight, values);
    }
}
