package org.recapture.closed;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.data.CaptureData;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;
import org.recapture.design.Schema;
import org.recapture.loglinear.LogLinearFit;

/**
 * A closed model's design with its data: all that a fit is made from.
 *
 * @param extended whether the model has terms beside its family's and its heterogeneity's
 */
record Specification(
        Family family,
        @Nullable Heterogeneity heterogeneity,
        boolean extended,
        ModelDesign<ClosedFit> design,
        CaptureData data,
        List<String> subgroups,
        List<String> formulaWarnings) {
    Schema schema() {
        return design.schema();
    }

    Specification withData(CaptureData other) {
        return new Specification(family, heterogeneity, extended, design, other, subgroups, formulaWarnings);
    }

    boolean has(Heterogeneity.Kind kind) {
        return heterogeneity != null && heterogeneity.kind() == kind;
    }

    /** Whether the family's own capture probabilities still describe the model. */
    boolean keepsMeaning() {
        return !extended && design.edits().isRestriction();
    }

    LogLinearFit fitColumns() {
        return LogLinearFit.of(schema(), data, design.chat());
    }
}
