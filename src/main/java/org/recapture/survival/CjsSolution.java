package org.recapture.survival;

import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Lazy;
import org.recapture.likelihood.HeldLogit;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Surface;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** A maximum of the Cormack-Jolly-Seber likelihood, with what it says of any linear function of the parameters. */
final class CjsSolution {
    /** A logit past this, along which the likelihood is level, is running to infinity. */
    private static final double FAR = 8;

    /** About the standard error of a probability on its bound, as the first stride of its profile. */
    private static final double STRIDE = 0.03;

    /** With more patterns than this, a profile's refits all use the Hessian at the maximum. */
    private static final int MANY = 30;

    final CjsLikelihood likelihood;
    final Maximum maximum;
    final int parameters;
    final DMatrixRMaj covariance;
    private final double[] point;
    private final CjsRidges ridges;

    /** The ridges once the rates that are estimated as 0 have cut the study. */
    private final CjsRidges cutRidges;

    private final Supplier<Surface> surface = new Lazy<>(this::surface);

    enum Kind {
        FREE,
        ON_BOUND,
        CONFOUNDED
    }

    /** A probability and what the data say of it. The row gives its logit from the parameters. */
    record Rate(Kind kind, double value, double stderr, double[] row) {
        Optional<Estimate> estimate() {
            return kind == Kind.CONFOUNDED ? Optional.empty() : Optional.of(Estimate.ofProbability(value, stderr));
        }

        boolean isPositive() {
            return kind != Kind.CONFOUNDED && value > 0;
        }

        Rate confounded() {
            return new Rate(Kind.CONFOUNDED, Double.NaN, Double.NaN, row);
        }
    }

    CjsSolution(CjsLikelihood likelihood, Maximum maximum) {
        this.likelihood = likelihood;
        this.maximum = maximum;
        point = maximum.point();
        double[] fitted = likelihood.coefficients(point);
        ridges = new CjsRidges(likelihood, fitted, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        parameters = ridges.rank();
        cutRidges = maximum.converged() && !maximum.isRegular()
                ? new CjsRidges(likelihood, fitted, least(true), least(false))
                : ridges;
        covariance = maximum.converged() ? maximum.covariance() : new DMatrixRMaj(point.length, point.length);
    }

    private double least(boolean ofSurvival) {
        return ofSurvival ? likelihood.rateLogit(Distributions.logistic(-FAR)) : -FAR;
    }

    /** A design's row as one in all the parameters. */
    double[] inParameters(double[] row, boolean ofSurvival) {
        double[] own = (ofSurvival ? likelihood.survival : likelihood.capture).inAnchors(row);
        double[] all = new double[point.length];
        System.arraycopy(own, 0, all, ofSurvival ? 0 : likelihood.survival.size(), own.length);
        return all;
    }

    private double variance(double[] row) {
        return Math.max(0, Vectors.dot(row, Derived.times(covariance, row)));
    }

    Rate rate(double[] designRow, boolean ofSurvival) {
        double[] row = inParameters(designRow, ofSurvival);
        double logit = Vectors.dot(row, point);
        double value = Distributions.logistic(logit);
        Rate free = new Rate(Kind.FREE, value, value * Distributions.logistic(-logit) * Math.sqrt(variance(row)), row);
        if (!maximum.converged()) {
            return free.confounded();
        }
        boolean level = maximum.moves(0, row);
        if (level && logit < least(ofSurvival)) {
            return new Rate(Kind.ON_BOUND, 0, 0, row);
        }
        if (ridges.moves(row) || cutRidges.moves(row)) {
            return free.confounded();
        }
        return !level
                ? free
                : logit > (ofSurvival ? likelihood.rateLogit(Distributions.logistic(FAR)) : FAR)
                        ? new Rate(Kind.ON_BOUND, 1, 0, row)
                        : free.confounded();
    }

    Coefficient coefficient(String name, double[] row) {
        double value = Vectors.dot(row, point);
        if (!maximum.converged() || ridges.moves(row)) {
            return Coefficient.of(name, Double.NaN, Double.NaN);
        }
        boolean level = maximum.moves(0, row);
        return Coefficient.of(
                name,
                level && Math.abs(value) > FAR * Vectors.norm(row)
                        ? value * Double.POSITIVE_INFINITY
                        : level || cutRidges.moves(row) ? Double.NaN : value,
                variance(row));
    }

    private Surface surface() {
        Surface plain = maximum.surface().withStarts(CjsMaxima.startsForProfile(likelihood));
        return likelihood.patterns() > MANY ? plain.withFixedInformation() : plain;
    }

    Interval profile(Coefficient coefficient, double[] row, double level) {
        return surface.get()
                .limits(
                        coefficient,
                        values -> Real.dot(row, values),
                        Vectors.norm(row),
                        Double.NEGATIVE_INFINITY,
                        level);
    }

    Interval profile(Rate rate, double level) {
        if (rate.kind == Kind.CONFOUNDED) {
            return Interval.NONE;
        }
        return new HeldLogit(surface.get(), rate.row)
                .limits(rate.value, rate.stderr > 0 ? Math.min(0.2, rate.stderr) : STRIDE, level);
    }
}
