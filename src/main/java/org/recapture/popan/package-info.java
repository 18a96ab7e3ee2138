/** The likelihood of the superpopulation model, and the values that follow from its parameters. This package is not part of the API. */
@Internal
package org.recapture.popan;

import org.recapture.Internal;
