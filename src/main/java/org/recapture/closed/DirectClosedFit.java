package org.recapture.closed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Exclusion;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** A Normal model or Mtb, fitted by maximising the Poisson likelihood directly. */
final class DirectClosedFit extends ClosedFit {
    /** An approximate likelihood is made finer until the abundance changes by less than this share. */
    private static final double SETTLED = 1e-4;

    private final Schema schema;
    private final DirectModel direct;
    private final Maximum fit;
    private final boolean settled;
    private final Optional<Estimate> abundance;

    DirectClosedFit(ClosedModel model, CaptureData data, Schema schema, DirectModel first) {
        super(model, data);
        this.schema = schema;

        double[] simpler = Arrays.stream(
                        LogLinearFit.of(schema, data, schema.start(data)).glm().finitePart())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        Attempt attempt = Attempt.of(first, first.starts(simpler));
        boolean agrees = !first.isApproximate();
        while (!agrees && attempt.model.finer().isPresent()) {
            Attempt finer = Attempt.of(
                    attempt.model.finer().orElseThrow(),
                    attempt.size().isKnown(0) ? List.of(attempt.fit.point()) : first.starts(simpler));
            agrees = finer.agreesWith(attempt);
            attempt = finer;
        }
        direct = attempt.model;
        fit = attempt.fit;
        settled = agrees;
        Derived size = attempt.size();
        boolean determined =
                settled && size.isKnown(0) && !(model.isNormal() && (hasNoRecaptures() || schema.occasions() < 3));
        abundance = determined ? Optional.of(direct.abundance(size.value(0), size.variance(0))) : Optional.empty();
    }

    private record Attempt(DirectModel model, Maximum fit) {
        static Attempt of(DirectModel model, List<double[]> starts) {
            List<Range> ranges = IntStream.range(0, model.names().size())
                    .mapToObj(model::range)
                    .toList();
            return new Attempt(model, Maximum.find(Likelihood.of(model::logLikelihood), ranges, starts));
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

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public Status status() {
        if (abundance.isEmpty()) {
            return (fit.converged() && settled)
                            || fit.point()[0] > Math.log(1e3 * data().captured())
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
        return model.isNormal() && Math.abs(fit.point()[schema.columns()]) < 1e-3;
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        int parameters = direct.names().size();
        if (data() instanceof Frequencies counts) {
            return new GoodnessOfFit(
                    fit.value(),
                    new CountCells(counts, schema).constants(),
                    Math.min(parameters, schema.occasions()),
                    BigInteger.valueOf(schema.occasions()),
                    counts.captured());
        }
        CountConstants constants =
                data() instanceof Histories histories ? histories.constants() : CountConstants.UNKNOWN;
        BigInteger cells = BigInteger.TWO.pow(schema.occasions()).subtract(BigInteger.ONE);
        return new GoodnessOfFit(
                fit.value(),
                constants,
                cells.min(BigInteger.valueOf(parameters)).intValue(),
                cells,
                data().captured());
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
        if (model.isNormal() && parameters[last].value() < 0) {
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
        return abundance
                .map(size -> direct.captureProbabilities(fit, size.estimate()))
                .orElse(List.of());
    }

    @Override
    public List<Optional<Estimate>> recaptureProbabilities() {
        return direct.recaptureProbabilities(fit);
    }

    @Override
    List<String> remarks() {
        if (status() == Status.FAILED) {
            return List.of(NO_CONVERGENCE);
        }
        if (abundance.isEmpty()) {
            return List.of(
                    hasNoRecaptures()
                            ? NO_RECAPTURES
                            : "No estimate: under this model ever larger populations fit the data at least as well. Use a simpler model.");
        }
        List<String> remarks = new ArrayList<>();
        if (seesNoUnseen()) {
            remarks.add(NOTHING_UNSEEN + ".");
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
        Schema enclosing = direct.enclosingSchema();
        return LogLinearFit.of(enclosing, data(), enclosing.start(data()));
    }
}
