package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.glm.DirectFit;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;

/** A closed model that is not log-linear, bound to its data. Parameter 0 is the log of a number of units. */
interface DirectModel {
    List<String> names();

    /** The Poisson log-likelihood without its constants. */
    Real logLikelihood(Real[] parameters);

    /** Starting points, from the coefficients of the M0 or Mt inside the model. */
    List<double[]> starts(double[] simplerCoefficients);

    /** The abundance from {@code exp(parameter 0)} and that value's variance. */
    Estimate abundance(double units, double variance);

    double fitted(double[] parameters, History history);

    double[] firstCaptures(double[] parameters);

    List<Optional<Estimate>> captureProbabilities(DirectFit fit, double abundance);

    List<Optional<Estimate>> recaptureProbabilities(DirectFit fit);

    /** The log-linear models that are special cases. */
    List<Schema> containedSchemas();
}
