/** From a table to capture data, with a reader for each layout. This package is not part of the API. */
@Internal
package org.recapture.io.layouts;

import org.recapture.Internal;
