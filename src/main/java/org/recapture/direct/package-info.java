/** Closed models that are not log-linear, whose likelihood is climbed directly. This package is not part of the API. */
@Internal
package org.recapture.direct;

import org.recapture.Internal;
