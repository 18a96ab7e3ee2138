package org.recapture.closed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Words;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Exclusion;
import org.recapture.design.Heterogeneity;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** A Normal model or Mtb, fitted by maximising the Poisson likelihood directly. */
final class DirectClosedFit extends ClosedFit {
    /** An approximate likelihood is made finer until the abundance changes by less than this share. */
    private static final double SETTLED = 1e-4;

    /** The search reaches an unseen count or a sigma of 0 only to about these. */
    private static final double NEARLY_NONE_UNSEEN = 1e-7;

    private static final double NO_SIGMA = 1e-3;

    /** A search that gives up past this multiple of the units seen was following a ridge to infinity. */
    private static final double RUNNING_OFF = 1e3;

    private final Schema schema;
    private final GlmSolution simpler;
    private final DirectModel direct;
    private final Maximum fit;
    private final boolean settled;
    private final Optional<Estimate> abundance;

    DirectClosedFit(Specification model, DirectModel first) {
        super(model);
        schema = model.schema();
        simpler = model.fitColumns().glm();
        double[] inside = finiteSimpler();
        Attempt attempt = Attempt.of(first, first.starts(inside));
        boolean agrees = !first.isApproximate();
        while (!agrees && attempt.model.finer().isPresent()) {
            Attempt finer = Attempt.of(
                    attempt.model.finer().orElseThrow(),
                    attempt.size().isKnown(0) ? List.of(attempt.fit.point()) : first.starts(inside));
            agrees = finer.agreesWith(attempt);
            attempt = finer;
        }
        direct = attempt.model;
        fit = attempt.fit.withChat(model.design().chat());
        settled = agrees;
        Derived size = new Attempt(direct, fit).size();
        boolean determined = settled
                && size.isKnown(0)
                && !(model.has(Heterogeneity.Kind.NORMAL) && (hasNoRecaptures() || schema.occasions() < 3));
        double seen = data().captured();
        abundance = Optional.of(size)
                .filter(found -> determined)
                .map(found -> found.value(0) < seen * (1 + NEARLY_NONE_UNSEEN)
                        ? Estimate.ofAbundance(seen, 0, seen)
                        : Estimate.ofAbundance(
                                found.value(0), Math.sqrt(direct.variance(found.value(0), found.variance(0))), seen));
    }

    private record Attempt(DirectModel model, Maximum fit) {
        static Attempt of(DirectModel model, List<double[]> starts) {

            return new Attempt(model, Maximum.find(Likelihood.of(model::logLikelihood), model.ranges(), starts));
        }

        Derived size() {
            return fit.derive(parameters -> new Real[] {model.size(parameters)});
        }

        boolean agreesWith(Attempt other) {
            double size = size().value(0);
            double otherSize = other.size().value(0);
            return Double.isNaN(size) ? Double.isNaN(otherSize) : Math.abs(otherSize / size - 1) < SETTLED;
        }
    }

    private double[] finiteSimpler() {
        return Arrays.stream(simpler.finitePart())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public Status status() {
        if (abundance.isEmpty()) {
            return (fit.converged() && settled)
                            || fit.point()[0] > Math.log(RUNNING_OFF * data().captured())
                            || hasNoRecaptures()
                    ? Status.UNESTIMABLE
                    : Status.FAILED;
        }
        return infiniteNames().isEmpty() && !hasNoHeterogeneity() && !seesNoUnseen() ? Status.OK : Status.BOUNDARY;
    }

    private List<String> infiniteNames() {
        return coefficients().stream()
                .filter(coefficient -> coefficient.estimate().isEmpty())
                .map(Coefficient::name)
                .toList();
    }

    private boolean hasNoHeterogeneity() {
        return model.has(Heterogeneity.Kind.NORMAL) && Math.abs(fit.point()[schema.columns()]) < NO_SIGMA;
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        int parameters = simpler.rank() + 1;
        if (data() instanceof Frequencies counts) {
            return new GoodnessOfFit(
                    fit.value(),
                    new CountCells(counts, schema).constants(),
                    Math.min(parameters, schema.occasions()),
                    BigInteger.valueOf(schema.occasions()),
                    counts.captured(),
                    fit.chat());
        }
        CountConstants constants =
                data() instanceof Histories histories ? histories.constants() : CountConstants.UNKNOWN;
        BigInteger cells = BigInteger.TWO.pow(schema.occasions()).subtract(BigInteger.ONE);
        return new GoodnessOfFit(
                fit.value(),
                constants,
                cells.min(BigInteger.valueOf(parameters)).intValue(),
                cells,
                data().captured(),
                fit.chat());
    }

    @Override
    public List<Coefficient> coefficients() {
        double[] at = fit.point();
        Derived values = fit.derive(this::reported);
        return IntStream.range(0, at.length)
                .mapToObj(j -> {
                    if (j == schema.columns() && hasNoHeterogeneity()) {
                        return Coefficient.held(direct.names().get(j));
                    }
                    return Coefficient.of(
                            direct.names().get(j),
                            values.isKnown(j) ? values.value(j) : fit.limit(j),
                            values.variance(j));
                })
                .toList();
    }

    // The likelihood is even in sigma, which lets the search pass through 0.
    private Real[] reported(Real[] parameters) {
        Real[] reported = parameters.clone();
        int last = parameters.length - 1;
        if (model.has(Heterogeneity.Kind.NORMAL) && parameters[last].value() < 0) {
            reported[last] = parameters[last].negate();
        }
        return reported;
    }

    @Override
    public DMatrixRMaj covariance() {
        return fit.derive(this::reported)
                .covariance(IntStream.range(0, direct.names().size()).toArray());
    }

    @Override
    double fittedSeen(History history) {
        return direct.fitted(fit.point()).applyAsDouble(history);
    }

    @Override
    public List<Residual> residuals() {
        if (!fit.converged()) {
            return List.of();
        }
        return data() instanceof Frequencies counts
                ? new CountCells(counts, schema).residuals(direct.fitted(fit.point()))
                : LogLinearFit.residuals(data(), Exclusion.NONE, direct.fitted(fit.point()));
    }

    @Override
    double[] fittedFirstCaptures() {
        return direct.firstCaptures(fit.point());
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        return model.heterogeneity() != null || abundance.isEmpty()
                ? super.captureProbabilities()
                : direct.probabilities(fit, 0);
    }

    @Override
    public boolean hasProfile() {
        return abundance.isPresent();
    }

    @Override
    public Profile profile() {
        return hasProfile()
                ? new Profile(() -> new MultinomialRefits(direct, fit.point()), direct.units(), this)
                : super.profile();
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        int index = Coefficient.indexOf(coefficient, direct.names());
        boolean isSigma = model.has(Heterogeneity.Kind.NORMAL) && index == schema.columns();
        Surface surface = fit.surface()
                .withStarts(List.<double[]>of(direct.restart(fit.point())))
                .withStarts(direct.starts(finiteSimpler()));
        if (isSigma) {
            Range positive = new Range(0, direct.range(index).most(), false, true);
            return abundance.isEmpty()
                    ? Interval.NONE
                    : surface.limitsHolding(index, Math.abs(fit.point()[index]), 0.15, positive, level);
        }
        return surface.limits(
                coefficients().get(index),
                parameters -> parameters[index],
                1,
                direct.range(index).openBelow() ? Double.NEGATIVE_INFINITY : 0,
                level);
    }

    @Override
    public List<Optional<Estimate>> recaptureProbabilities() {
        return direct.probabilities(fit, 1);
    }

    @Override
    List<String> remarks() {
        if (status() == Status.FAILED) {
            return List.of(ClosedWarnings.NO_CONVERGENCE);
        }
        if (abundance.isEmpty()) {
            return List.of(
                    hasNoRecaptures()
                            ? ClosedWarnings.NO_RECAPTURES
                            : "No estimate: under this model ever larger populations fit the data at least as well. Use a simpler model.");
        }
        List<String> remarks = new ArrayList<>(model.family().remarks(model));
        if (seesNoUnseen()) {
            remarks.add(ClosedWarnings.NOTHING_UNSEEN + ".");
        }
        if (!infiniteNames().isEmpty()) {
            remarks.add("Boundary fit, in which the abundance still has a finite limit: empty cells leave "
                    + Words.list(infiniteNames()) + " with no finite value.");
        }
        if (hasNoHeterogeneity()) {
            remarks.add("No heterogeneity shows: sigma is 0, so the estimate is that of the model without it.");
        }
        return remarks;
    }

    @Override
    List<Schema> containedSchemas() {
        return direct.containedSchemas();
    }

    @Override
    boolean isLogLinear() {
        return false;
    }

    @Override
    LogLinearFit enclosingFit() {
        return LogLinearFit.of(direct.enclosingSchema(), data(), fit.chat());
    }
}
