package org.recapture.closed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.covariates.PatternTable;
import org.recapture.data.CaptureData;
import org.recapture.data.GapTable;
import org.recapture.design.Exclusion;
import org.recapture.design.ModelFit;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Term;

/** Whether a model is inside a closed one: its columns are, and with covariates on the patterns of both. */
final class Nesting {
    private Nesting() {}

    static boolean contains(ClosedFit larger, ModelFit other) {
        if (larger.hasCovariates() || (other instanceof ClosedFit fit && fit.hasCovariates())) {
            return other instanceof ClosedFit closed && containsOnPatterns(larger, closed);
        }
        Optional<Schema> smaller = larger.model.family().columnsToContain(other);
        return smaller.isPresent()
                && larger.containedSchemas().stream()
                        .anyMatch(schema -> Spans.contains(schema, smaller.get(), larger.data()));
    }

    private static boolean containsOnPatterns(ClosedFit larger, ClosedFit smaller) {
        Optional<Schema> outer = columns(larger);
        Optional<Schema> inner = columns(smaller);
        if (outer.isEmpty() || inner.isEmpty()) {
            return false;
        }
        CaptureData data = GapTable.completed((larger.hasCovariates() ? larger : smaller).data());
        List<Term> both = Stream.concat(outer.get().terms().stream(), Spans.needed(outer.get(), inner.get()).stream())
                .toList();
        try {
            PatternTable joint = new PatternTable(new Schema(outer.get().occasions(), both, Exclusion.NONE), data);
            return Arrays.stream(joint.columnsSeen())
                    .allMatch(column -> column < outer.get().columns());
        } catch (InvalidInputException noJointModel) {
            return false;
        }
    }

    /** A fit's columns, with Mb and Mtb in Huggins's form; empty for a model that has no such form. */
    private static Optional<Schema> columns(ClosedFit fit) {
        Specification model = fit.model;
        if (model.family().withCovariates().filter(model.family()::equals).isPresent()) {
            return Optional.of(model.schema());
        }
        return model.family()
                .withCovariates()
                .filter(family -> !model.design().edits().isEdited())
                .map(family -> model.schema().withTerms(family.terms(fit.data().occasionNames())));
    }
}
