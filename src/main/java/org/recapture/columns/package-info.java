/** A model's columns over the patterns of its covariates, centred and scaled so that no result depends on how they were coded. This package is not part of the API. */
@Internal
package org.recapture.columns;

import org.recapture.Internal;
