/**
 * Survival from marked units: the Cormack-Jolly-Seber model, from formulas.
 *
 * @since 0.2.0
 */
package org.recapture.survival;
