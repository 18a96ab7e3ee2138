/** The engine of a list search: hierarchical models fitted from tables of margins. This package is not part of the API. */
@Internal
package org.recapture.lists;

import org.recapture.Internal;
