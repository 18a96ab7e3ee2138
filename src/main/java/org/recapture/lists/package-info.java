/** Hierarchical models of lists, each fitted from its neighbour on tables of margins. This package is not part of the API. */
@Internal
package org.recapture.lists;

import org.recapture.Internal;
