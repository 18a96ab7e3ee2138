/** The engine: Poisson regression with bounds, aliasing and infinite coefficients, on a list of cells or a trellis. It knows nothing of captures. This package is not part of the API. */
@Internal
package org.recapture.poisson;

import org.recapture.Internal;
