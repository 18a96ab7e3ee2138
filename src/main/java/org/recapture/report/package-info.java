/** Results as one document model, and its writers. This package serves the command line and is not part of the API. */
@Internal
package org.recapture.report;

import org.recapture.Internal;
