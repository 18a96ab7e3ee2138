package org.recapture;

import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.open.PopanModel;
import org.recapture.open.RobustDesign;
import org.recapture.selection.ListSearch;
import org.recapture.selection.ModelTable;
import org.recapture.selection.SearchResult;

/**
 * The usual analyses in one call each. For other models and options see {@link ClosedModel}, {@link OpenModel},
 * {@link RobustDesign}, {@link PopanModel} and {@link ListSearch}.
 */
public final class Recapture {
    private Recapture() {}

    /** Fits the {@linkplain ClosedModel#standard standard closed models}. One that the data cannot support does not spoil the table. */
    public static ModelTable closedp(CaptureData data) {
        Require.nonNull(data, "data");
        return ModelTable.fit(ClosedModel.standard(data), data);
    }

    /** Fits the Jolly-Seber model. */
    public static OpenFit openp(CaptureData data) {
        Require.nonNull(data, "data");
        return OpenModel.jollySeber().fit(data);
    }

    /** Fits every hierarchical model of overlapping lists, and ranks them by BIC. Past six lists the search is pruned. */
    public static SearchResult select(CaptureData data) {
        Require.nonNull(data, "data");
        return ListSearch.automatic().run(data);
    }
}
