package org.recapture.algebra;

import org.recapture.Internal;

/** Signals that an iteration gave up. It never leaves the library: the fit reports that it failed. */
@Internal
public final class NoConvergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoConvergence() {
        super("The iteration did not converge.");
    }
}
