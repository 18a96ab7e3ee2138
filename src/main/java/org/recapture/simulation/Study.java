package org.recapture.simulation;

import java.util.List;
import org.recapture.data.Histories;

/** A study design with known values. The same seed always gives the same data. */
public sealed interface Study permits ClosedStudy, OpenStudy {
    Outcome simulate(long seed);

    /**
     * One simulated study.
     *
     * @param abundance the units that were really present in each period; a closed study has one period
     */
    record Outcome(Histories data, List<Double> abundance) {}
}
