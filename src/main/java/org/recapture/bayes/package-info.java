/**
 * Bayesian estimates from overlapping lists: an exact average over graphs, and latent classes.
 *
 * @since 0.2.0
 */
package org.recapture.bayes;
