/** The one language of formulas: parse the text, resolve its names against a vocabulary, and bind it to columns. This package is not part of the API. */
@Internal
package org.recapture.formula;

import org.recapture.Internal;
