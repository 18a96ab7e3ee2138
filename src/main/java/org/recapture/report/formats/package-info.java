/** Writes a document as text, JSON, CSV or HTML. This package is not part of the API. */
@Internal
package org.recapture.report.formats;

import org.recapture.Internal;
