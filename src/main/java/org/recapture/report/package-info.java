/** Maps each kind of result to a document. This package is not part of the API. */
@Internal
package org.recapture.report;

import org.recapture.Internal;
