package org.recapture.rates;

/**
 * A series of values that a formula describes, such as survival over the intervals.
 *
 * @param first the place, from 0, of the first occasion whose variables it takes
 * @param count the number of values in the series
 * @param knowsNew whether it can differ in the interval after a unit's first capture
 */
public record Rate(String name, int first, int count, boolean knowsNew) {}
