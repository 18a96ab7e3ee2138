/** A result as facts, tables, notes and charts, before any format. This package is not part of the API. */
@Internal
package org.recapture.report.document;

import org.recapture.Internal;
