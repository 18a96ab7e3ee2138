/** The one reader of a cell: a number, a missing value, a level or a date. This package is not part of the API. */
@Internal
package org.recapture.io.cells;

import org.recapture.Internal;
