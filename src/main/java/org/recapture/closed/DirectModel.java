package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;

/** A closed model that is not log-linear, bound to its data. Parameter 0 is the log of a number of units. */
interface DirectModel {
    List<String> names();

    /** The Poisson log-likelihood without its constants. */
    Real logLikelihood(Real[] parameters);

    /** Starting points, from the coefficients of the log-linear model inside this one. */
    List<double[]> starts(double[] simplerCoefficients);

    Range range(int parameter);

    /** The same model computed more exactly; empty if this is as exact as it gets. */
    default Optional<DirectModel> finer() {
        return Optional.empty();
    }

    /** Whether the likelihood is computed only approximately. */
    default boolean isApproximate() {
        return false;
    }

    /** The expected size of the population. */
    Real size(Real[] parameters);

    /** The abundance from {@link #size} and that value's variance. */
    Estimate abundance(double size, double variance);

    /** The fitted count of each history. */
    ToDoubleFunction<History> fitted(double[] parameters);

    double[] firstCaptures(double[] parameters);

    List<Optional<Estimate>> captureProbabilities(Maximum fit, double abundance);

    List<Optional<Estimate>> recaptureProbabilities(Maximum fit);

    /** The log-linear models that are special cases. */
    List<Schema> containedSchemas();

    /** A log-linear model of which this one is a special case. */
    Schema enclosingSchema();
}
