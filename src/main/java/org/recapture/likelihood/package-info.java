/** Maximises any smooth likelihood: starts, bounds, limits at infinity, confounding and profiles. This package is not part of the API. */
@Internal
package org.recapture.likelihood;

import org.recapture.Internal;
