/**
 * The closed-form methods of Petersen, Schnabel, Jolly and others, and the tests of equal catchability.
 *
 * <p>Lists by occasion have k entries, and lists by interval have k - 1: entry i, from 0, runs from occasion i + 1 to the
 * next. A value that thin data leave undefined is empty, and the result's warnings say why. Estimates are neither
 * rounded nor clamped unless the method says so.
 */
package org.recapture.classical;
