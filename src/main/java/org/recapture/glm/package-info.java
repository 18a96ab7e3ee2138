/** Poisson regression with a log link, offsets, aliasing, non-negative coefficients and infinite ones. */
package org.recapture.glm;
