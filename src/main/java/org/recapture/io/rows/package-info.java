/** From text or a workbook to a table of cells. This package is not part of the API. */
@Internal
package org.recapture.io.rows;

import org.recapture.Internal;
