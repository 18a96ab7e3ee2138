package org.recapture.selection;

/**
 * How a model stands among those it was ranked with.
 *
 * @param deltaAic its AIC less the lowest of an estimable model
 * @param deltaBic the same for BIC
 * @param weight {@code exp(-delta / 2)} on the chosen criterion, as a share of the sum over all estimable models
 */
public record Support(double deltaAic, double deltaBic, double weight) {}
