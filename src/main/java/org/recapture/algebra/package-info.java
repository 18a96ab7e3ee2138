/** The linear algebra of a Newton step, on EJML. This package is not part of the API. */
@Internal
package org.recapture.algebra;

import org.recapture.Internal;
