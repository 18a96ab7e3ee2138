/** A log-linear design fitted to data: the part that the closed, open and robust models share. This package is not part of the API. */
@Internal
package org.recapture.loglinear;

import org.recapture.Internal;
