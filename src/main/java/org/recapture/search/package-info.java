/**
 * The ways to search the hierarchical models of some lists, and the running sums that they keep. The models are fitted
 * in {@code lists}, and {@code selection} has the public fronts. This package is not part of the API.
 */
@Internal
package org.recapture.search;

import org.recapture.Internal;
