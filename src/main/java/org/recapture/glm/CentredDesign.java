package org.recapture.glm;

import org.recapture.columns.Centring;
import org.recapture.poisson.ListedDesign;

/** A user's matrix as the engine sees it, and the way back to the user's coefficients. */
record CentredDesign(ListedDesign rows, Centring centring) {
    static CentredDesign of(ListedDesign given, boolean[] bounded) {
        double[][] rows = given.rows();
        Centring centring = Centring.of(rows, bounded);
        if (!centring.replacesAny()) {
            return new CentredDesign(given, Centring.none(given.columns()));
        }
        ListedDesign centred = ListedDesign.ofRows(rows.length, given.columns(), i -> centring.row(rows[i]));
        return new CentredDesign(centred.withOffsets(given.offsets()), centring);
    }
}
