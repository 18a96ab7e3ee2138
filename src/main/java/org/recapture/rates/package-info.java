/** Models of rates: a formula for each rate, the starts of a fit, nesting and the search. A model adds its likelihood. This package is not part of the API. */
@Internal
package org.recapture.rates;

import org.recapture.Internal;
