package org.recapture.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.recapture.Internal;
import org.recapture.data.CaptureData;
import org.recapture.data.Summary;
import org.recapture.poisson.Irls;
import org.recapture.poisson.Observations;
import org.recapture.stats.Vectors;

/** Which columns are combinations of others, over the cells of some data. */
@Internal
public final class Spans {
    private Spans() {}

    public static boolean spans(Schema schema, List<Term> others, CaptureData data) {
        return rows(schema.plus(others), data).size() == rows(schema, data).size();
    }

    /** Whether one model is a special case of another, but for bounds. Their offsets may differ by a combination of the larger one's columns. */
    public static boolean contains(Schema larger, Schema smaller, CaptureData data) {
        return spans(larger, needed(larger, smaller), data);
    }

    /** The terms that the larger model must span to contain the smaller. */
    public static List<Term> needed(Schema larger, Schema smaller) {
        List<Term> needed = new ArrayList<>(smaller.terms());
        List<Term> shift = Stream.concat(
                        smaller.offsetTerm().stream(), larger.offsetTerm().map(term -> term.times(-1)).stream())
                .toList();
        if (!shift.isEmpty()) {
            needed.add(Term.sum("offset", shift));
        }
        return needed;
    }

    /** The weights that make a term from the schema's columns, if it is a combination of them. */
    public static Optional<double[]> weights(Schema schema, Term term, CaptureData data) {
        List<double[]> rows = rows(schema.plus(List.of(term)), data);
        if (rows.size() > rows(schema, data).size()) {
            return Optional.empty();
        }
        int columns = schema.columns();
        DMatrixRMaj joint = new DMatrixRMaj(rows.toArray(double[][]::new));
        DMatrixRMaj weights = new DMatrixRMaj(columns, 1);
        SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM(rows.size(), columns);
        solver.setA(CommonOps_DDRM.extract(joint, 0, rows.size(), 0, columns));
        solver.solve(CommonOps_DDRM.extractColumn(joint, columns, null), weights);
        return Optional.of(weights.data);
    }

    /** Rows that span the schema's. A summary table may not determine a term, and its rank does not depend on the counts. */
    public static List<double[]> rows(Schema schema, CaptureData data) {
        double[] unknown = Vectors.unit(schema.columns(), 0);
        return Irls.spanningRows(
                schema.design(data),
                data instanceof Summary ? Observations.ofTotals(unknown) : schema.observations(data));
    }
}
