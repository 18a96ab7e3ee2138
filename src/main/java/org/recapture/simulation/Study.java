package org.recapture.simulation;

import java.util.List;
import org.recapture.data.Histories;

/** A study design with known values. The same seed always gives the same data. */
public sealed interface Study permits ClosedStudy, OpenStudy {
    /** Draws one study. Another seed gives an independent one. */
    Outcome simulate(long seed);

    /**
     * One simulated study.
     *
     * @param data the histories of the units that were seen
     * @param abundance the units that were really present in each period; a closed study has one period
     */
    record Outcome(Histories data, List<Double> abundance) {}
}
