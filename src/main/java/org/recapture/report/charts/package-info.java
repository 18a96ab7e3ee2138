/** Makes and draws charts. This package is not part of the API. */
@Internal
package org.recapture.report.charts;

import org.recapture.Internal;
