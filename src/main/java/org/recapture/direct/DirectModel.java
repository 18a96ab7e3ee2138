package org.recapture.direct;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** A closed model that is not log-linear, bound to its data. Parameter 0 is the log of a number of units. */
public interface DirectModel {
    List<String> names();

    /**
     * The sums that both the Poisson and the multinomial likelihood are made of.
     *
     * @param countsByLogMeans {@code sum y log mu}, without its constants
     * @param logSeen the log of the sum of the means of the histories with a capture
     * @param logUnseen the log of the empty history's mean
     */
    record Sums(Real countsByLogMeans, Real logSeen, Real logUnseen) {}

    Sums sums(Real[] parameters);

    /** The units in the likelihood. */
    double units();

    /** The Poisson log-likelihood without its constants. */
    default Real logLikelihood(Real[] parameters) {
        Sums sums = sums(parameters);
        return sums.countsByLogMeans.minus(sums.logSeen.exp());
    }

    /** A start for a refit near a fitted point. */
    default double[] restart(double[] parameters) {
        return parameters;
    }

    /** Starting points, from the coefficients of the log-linear model inside this one. */
    List<double[]> starts(double[] simplerCoefficients);

    Range range(int parameter);

    default List<Range> ranges() {
        return IntStream.range(0, names().size()).mapToObj(this::range).toList();
    }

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

    /** What the variance of the abundance has beyond that of {@link #size}, without overdispersion. It may be negative. */
    double addedVariance(double size);

    /** Whether data of this shape can determine the size at all. */
    default boolean canEstimate() {
        return true;
    }

    /** The parameters as they are reported, where several points are the same model. */
    default Real[] reported(Real[] parameters) {
        return parameters;
    }

    /** Whether a parameter is on its bound of 0 at a fitted point. */
    default boolean isHeld(int parameter, double[] point) {
        return false;
    }

    /** What it means that a parameter is held. */
    default List<String> remarks(double[] point) {
        return List.of();
    }

    /** The profile limits of a parameter. */
    default Interval profile(Surface surface, Coefficient coefficient, int parameter, double level) {
        double least = range(parameter).openBelow() ? Double.NEGATIVE_INFINITY : 0;
        return surface.limits(coefficient, Vectors.unit(names().size(), parameter), least, level);
    }

    /** The fitted count of each history. */
    ToDoubleFunction<History> fitted(double[] parameters);

    double[] firstCaptures(double[] parameters);

    /** The probabilities of a first capture and of a recapture, if they are functions of the parameters alone. */
    default List<Optional<Estimate>> probabilities(Judge fit, int earlierCaptures) {
        return List.of();
    }

    /** The log-linear models that are special cases. */
    List<Schema> containedSchemas();

    /** A log-linear model of which this one is a special case. */
    Schema enclosingSchema();
}
