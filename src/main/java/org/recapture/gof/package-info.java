/** The tables of the tests of fit of an open model, and their statistics. This package is not part of the API. */
@Internal
package org.recapture.gof;

import org.recapture.Internal;
