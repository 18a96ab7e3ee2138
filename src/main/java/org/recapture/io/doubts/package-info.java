/** What the data show against the way in which they were read. Each class is one doubt: its evidence, its warning and the option that settles it. This package is not part of the API. */
@Internal
package org.recapture.io.doubts;

import org.recapture.Internal;
