package org.recapture.closed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
import org.recapture.glm.DirectFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A Normal model or Mtb, fitted by maximising the Poisson likelihood directly. */
final class DirectClosedFit extends ClosedFit {
    /** The range of every parameter, and the size past which one counts as infinite. */
    private static final double RANGE = 30;

    private static final double INFINITE = 18;

    /** A search that passes this multiple of the units seen is following a ridge to infinity. */
    private static final double UNBOUNDED = 1e5;

    private final Schema schema;
    private final DirectModel direct;
    private final DirectFit fit;
    private final Optional<Estimate> abundance;

    DirectClosedFit(ClosedModel model, CaptureData data, Schema schema, DirectModel direct) {
        super(model, data);
        this.schema = schema;
        this.direct = direct;
        double[] start = data instanceof Frequencies ? new double[schema.columns()] : schema.start(data.summary());
        double[] simpler = Arrays.stream(
                        LogLinearFit.of(schema, data, start).glm().finitePart())
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        fit = direct.starts(simpler).stream()
                .map(point -> maximize(direct, point))
                .max(Comparator.comparingDouble(one -> one.converged() ? one.maximum() : Double.NEGATIVE_INFINITY))
                .orElseThrow();
        Derived units = fit.derive(parameters -> new Real[] {parameters[0].exp()});
        double seen = data.captured();
        if (fit.converged() && fit.parameters()[0] < -INFINITE / 2) {
            abundance = Optional.of(Estimate.ofAbundance(seen, 0, seen));
        } else {
            boolean determined = units.value(0) < UNBOUNDED * seen
                    && units.stderr(0) < 30 * Math.max(seen, units.value(0))
                    && !(model.isNormal() && (hasNoRecaptures() || schema.occasions() < 3));
            abundance =
                    determined ? Optional.of(direct.abundance(units.value(0), units.variance(0))) : Optional.empty();
        }
    }

    private DirectFit maximize(DirectModel likelihood, double[] start) {
        double[] most = Vectors.of(start.length, j -> j == 0 ? Math.log(10 * UNBOUNDED * data().captured()) : RANGE);
        return new DirectFit(likelihood::logLikelihood, start, Vectors.of(start.length, j -> -RANGE), most);
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public Status status() {
        if (abundance.isEmpty()) {
            return fit.converged() || fit.parameters()[0] > Math.log(1e3 * data().captured()) || hasNoRecaptures()
                    ? Status.UNESTIMABLE
                    : Status.FAILED;
        }
        return infiniteNames().isEmpty()
                        && !hasNoHeterogeneity()
                        && abundance.get().stderr() > 0
                ? Status.OK
                : Status.BOUNDARY;
    }

    private List<String> infiniteNames() {
        return coefficients().stream()
                .filter(coefficient -> coefficient.estimate().isEmpty())
                .map(Coefficient::name)
                .toList();
    }

    private boolean hasNoHeterogeneity() {
        return model.isNormal() && Math.abs(fit.parameters()[schema.columns()]) < 1e-3;
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        int parameters = direct.names().size();
        if (data() instanceof Frequencies counts) {
            return new GoodnessOfFit(
                    fit.maximum(),
                    new CountCells(counts, schema).constants(),
                    Math.min(parameters, schema.occasions()),
                    BigInteger.valueOf(schema.occasions()),
                    counts.captured());
        }
        CountConstants constants =
                data() instanceof Histories histories ? histories.constants() : CountConstants.UNKNOWN;
        BigInteger cells = BigInteger.TWO.pow(schema.occasions()).subtract(BigInteger.ONE);
        return new GoodnessOfFit(
                fit.maximum(),
                constants,
                cells.min(BigInteger.valueOf(parameters)).intValue(),
                cells,
                data().captured());
    }

    @Override
    public List<Coefficient> coefficients() {
        double[] at = fit.parameters();
        Derived values = fit.derive(this::reported);
        return IntStream.range(0, at.length)
                .mapToObj(j -> {
                    boolean infinite = j == 0
                            ? at[0] < -INFINITE / 2 || at[0] > Math.log(UNBOUNDED * data().captured())
                            : Math.abs(at[j]) > INFINITE;
                    if (j == schema.columns() && hasNoHeterogeneity()) {
                        return Coefficient.held(direct.names().get(j));
                    }
                    return Coefficient.of(
                            direct.names().get(j),
                            infinite ? at[j] * Double.POSITIVE_INFINITY : values.value(j),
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
        return direct.fitted(fit.parameters(), history);
    }

    @Override
    public List<Residual> residuals() {
        if (!fit.converged()) {
            return List.of();
        }
        return data() instanceof Frequencies counts
                ? new CountCells(counts, schema).residuals(this::fittedSeen)
                : LogLinearFit.residuals(data(), Exclusion.NONE, this::fittedSeen);
    }

    @Override
    double[] fittedFirstCaptures() {
        return direct.firstCaptures(fit.parameters());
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
        if (!(abundance.get().stderr() > 0)) {
            remarks.add(NOTHING_UNSEEN + ".");
        }
        if (!infiniteNames().isEmpty()) {
            remarks.add("Boundary fit, in which the abundance still has a finite limit: empty cells push "
                    + Words.list(infiniteNames()) + " to infinity.");
        }
        if (hasNoHeterogeneity()) {
            remarks.add("No heterogeneity shows: sigma is 0, so the estimate is that of the model without it.");
        } else if (model.isNormal()) {
            double finer = data().captured()
                    + Math.exp(maximize(new NormalModel(data(), schema, 4 * NormalModel.POINTS), fit.parameters())
                            .parameters()[0]);
            if (Math.abs(finer / abundance.get().estimate() - 1) > 0.01) {
                remarks.add("The standard " + NormalModel.POINTS + "-point quadrature is too coarse for these data: "
                        + 4 * NormalModel.POINTS + " points give "
                        + (finer < UNBOUNDED * data().captured()
                                ? "an abundance of " + Words.fixed(finer, 1)
                                : "no finite abundance")
                        + ".");
            }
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
}
