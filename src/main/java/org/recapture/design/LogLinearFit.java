package org.recapture.design;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.glm.GlmFit;
import org.recapture.glm.Observations;
import org.recapture.glm.PoissonGlm;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A schema fitted to data: the part that the closed, open and robust models share. */
@Internal
public record LogLinearFit(Schema schema, GlmFit glm, CaptureData data) {
    /** Up to here residuals list every history; beyond, only the observed ones. */
    private static final int MOST_LISTED_OCCASIONS = 12;

    public static LogLinearFit of(Schema schema, CaptureData data, double[] start) {
        Observations observed = schema.observations(data);

        return new LogLinearFit(schema, schema.engine().fit(schema.design(data), observed, start), data);
    }

    public List<Coefficient> coefficients() {
        return glm.coefficients(schema.names());
    }

    /** The fitted count, or NaN for an excluded history that the fit leaves open. */
    public double fitted(History history) {
        return Math.exp(glm.linearPredictor(schema.row(history)));
    }

    public List<Residual> residuals() {
        // A kept cell's mean is finite or 0, so one point near the limit serves for all of them.
        double[] coefficients = glm.representative();
        boolean regular = glm.status() == Status.OK;
        ToDoubleFunction<History> fitted = history -> {
            double mean = Math.exp(Vectors.dot(schema.row(history), coefficients));
            return regular || mean > 1e-15 ? mean : 0;
        };
        return data instanceof Frequencies frequencies
                ? new CountCells(frequencies, schema).residuals(fitted)
                : residuals(data, schema.exclusion(), fitted);
    }

    /** The residuals of any model of histories; none if the data are not histories. */
    public static List<Residual> residuals(CaptureData data, Exclusion exclusion, ToDoubleFunction<History> fitted) {
        if (!(data instanceof Histories histories)) {
            return List.of();
        }
        Stream<History> cells = data.occasions() <= MOST_LISTED_OCCASIONS
                ? History.all(data.occasions()).stream()
                : histories.rows().stream().map(Histories.Row::history);
        return cells.filter(history -> !exclusion.covers(history))
                .map(history -> new Residual(
                        history.toString(),
                        history.captures(),
                        histories.count(history),
                        fitted.applyAsDouble(history)))
                .toList();
    }

    /** The fitted number of units first caught on each occasion. */
    public double[] fittedFirstCaptures() {
        return schema.firstCaptures().apply(glm.representative());
    }

    /** Whether the schema's columns span the other terms. */
    public static boolean spans(Schema schema, List<Term> others, CaptureData data) {
        Schema joint = schema.plus(others);
        return PoissonGlm.rank(joint.design(), joint.observations(data))
                == PoissonGlm.rank(schema.design(), schema.observations(data));
    }

    /** Why some coefficients have no finite value, as a clause. */
    public String cause() {
        boolean[] fixed = glm.fixedColumns();
        IntPredicate noUnit = j -> glm.observedTotal(j) == 0
                && schema.pieces(j).length == 1
                && schema.pieces(j)[0] instanceof Piece.Product;
        List<String> unobserved = names(j -> !fixed[j] && noUnit.test(j));
        List<String> others = names(j -> !fixed[j] && !noUnit.test(j));
        StringJoiner cause = new StringJoiner("; ").setEmptyValue("some histories were never seen");
        if (!unobserved.isEmpty()) {
            cause.add("no unit was caught in " + Words.list(unobserved));
        }
        if (!others.isEmpty()) {
            cause.add("empty cells leave " + Words.list(others) + " with no finite value");
        }
        return cause.toString();
    }

    /** The names of the terms whose columns pass a test. */
    public List<String> names(IntPredicate column) {
        return IntStream.range(1, schema.columns())
                .filter(column)
                .mapToObj(j -> schema.terms().get(j - 1).name())
                .toList();
    }
}
