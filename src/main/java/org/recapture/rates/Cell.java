package org.recapture.rates;

/** One value of a rate, apart from the unit's own covariates: a group, a place in the series, and whether the unit is new. */
public record Cell(int group, int index, boolean isNew) {}
