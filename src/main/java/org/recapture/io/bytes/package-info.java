/** From a file or stream to text. This package is not part of the API. */
@Internal
package org.recapture.io.bytes;

import org.recapture.Internal;
