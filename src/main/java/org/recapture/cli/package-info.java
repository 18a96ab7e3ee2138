/** The command line: each command reads, calls the library and writes. This package is not part of the API. */
@Internal
package org.recapture.cli;

import org.recapture.Internal;
