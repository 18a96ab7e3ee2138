package org.recapture.loglinear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.recapture.columns.Centring;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Summand;
import org.recapture.design.Term;

/** A schema as the engine sees it, under the user's names, and the way back to the user's coefficients. */
record CentredSchema(Schema schema, Centring centring) {
    /** Replaces each column that the earlier ones nearly explain; empty if there is none. */
    static Optional<CentredSchema> of(Schema given, CaptureData data) {
        // A column that adds nothing on the histories seen can still decide the unseen count.
        List<double[]> rows = new ArrayList<>(Spans.rows(given, data));
        rows.add(given.row(History.empty(given.occasions())));
        Centring centring = Centring.of(rows.toArray(double[][]::new), given.bounds());
        if (!centring.replacesAny()) {
            return Optional.empty();
        }
        // A constant is 1 for the empty history too.
        List<Term> old = Stream.concat(Stream.of(Term.ofCaptures("intercept", k -> 1)), given.terms().stream())
                .toList();
        List<Term> centred = new ArrayList<>();
        for (int column = 1; column < old.size(); column++) {
            Term own = old.get(column);
            Term replacement = centring.keeps(column)
                    ? own
                    : combination(own.name(), old, centring.weights(column), given.occasions());
            centred.add(own.isNonNegative() ? replacement.nonNegative() : replacement);
        }
        return Optional.of(new CentredSchema(given.withTerms(centred), centring));
    }

    /** Summands of one shape are added up here, since their large weights cancel and the engine would square them first. */
    private static Term combination(String name, List<Term> terms, double[] weights, int occasions) {
        Map<Object, Summand> byShape = new LinkedHashMap<>();
        for (int j = 0; j < weights.length; j++) {
            for (Summand summand :
                    weights[j] == 0 ? List.<Summand>of() : terms.get(j).summands(occasions)) {
                byShape.merge(summand.shape(), summand.times(weights[j]), Summand::plusAlike);
            }
        }
        return Term.sum(name, List.of(Term.ofSummands(List.copyOf(byShape.values()))));
    }
}
