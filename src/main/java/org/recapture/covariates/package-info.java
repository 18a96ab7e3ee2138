/** Closed models with covariates: their terms, their likelihood given the units seen, and the Horvitz-Thompson sum. This package is not part of the API. */
@Internal
package org.recapture.covariates;

import org.recapture.Internal;
