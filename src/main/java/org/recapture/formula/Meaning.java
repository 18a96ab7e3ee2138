package org.recapture.formula;

/**
 * What a name in a formula stands for.
 *
 * @param name as the data or the model spell it
 * @param place among the names of its kind, from 0
 */
public record Meaning(Kind kind, String name, int place) {
    /** Where a name's values come from. If two kinds of column have one name, the earlier has it. */
    public enum Kind {
        /** A column that made the groups of a joint fit. */
        GROUP,
        UNIT_COVARIATE,
        OCCASION_COVARIATE,
        /** Whether the unit was caught on an occasion. */
        OCCASION,
        /** One of the formula's own words, such as k or time. */
        WORD
    }
}
