/** A plain Poisson regression on your own matrix, with offsets, aliasing, non-negative coefficients and infinite ones. */
package org.recapture.glm;
