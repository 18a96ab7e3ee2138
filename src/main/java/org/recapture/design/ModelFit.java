package org.recapture.design;

import org.recapture.stats.GoodnessOfFit;
import org.recapture.Internal;
import org.recapture.stats.Status;
import java.util.List;

/** What every likelihood fit offers, and so what a likelihood-ratio test can compare. */
public interface ModelFit {
    String name();

    Status status();

    GoodnessOfFit goodnessOfFit();

    /** What a reader of the estimates must know, in plain words. A status other than {@code OK} is explained here. */
    List<String> warnings();

    /** Whether the other fit is to the same data and cells, and its model is a special case of this one's. */
    @Internal
    boolean contains(ModelFit other);
}
