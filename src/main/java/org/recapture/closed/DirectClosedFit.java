package org.recapture.closed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Exclusion;
import org.recapture.design.Schema;
import org.recapture.direct.DirectModel;
import org.recapture.direct.MultinomialRefits;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Surface;
import org.recapture.loglinear.LogLinearFit;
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
import org.recapture.stats.Vectors;

/** A Normal model or Mtb, fitted by maximising the Poisson likelihood directly. */
final class DirectClosedFit extends ClosedFit {
    /** An approximate likelihood is made finer until the abundance changes by less than this share. */
    private static final double SETTLED = 1e-4;

    /** The search reaches an unseen count of 0 only to about this share. */
    private static final double NEARLY_NONE_UNSEEN = 1e-7;

    /** A search that gives up past this multiple of the units seen was following a ridge to infinity. */
    private static final double RUNNING_OFF = 1e3;

    private final Schema schema;
    private final GlmSolution simpler;
    private final DirectModel direct;
    private final Maximum fit;
    private final Judge judge;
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
        judge = new Judge(fit);
        Derived size = new Attempt(direct, fit).size();
        abundance = settled && size.isKnown(0) && direct.canEstimate() ? Optional.of(estimate(size)) : Optional.empty();
    }

    private Estimate estimate(Derived size) {
        double seen = data().captured();
        if (size.value(0) < seen * (1 + NEARLY_NONE_UNSEEN)) {
            return Estimate.ofAbundance(seen, 0, seen);
        }
        double variance = size.variance(0) + fit.chat() * direct.addedVariance(size.value(0));
        return Estimate.ofAbundance(size.value(0), Math.sqrt(Math.max(0, variance)), seen);
    }

    private record Attempt(DirectModel model, Maximum fit) {
        static Attempt of(DirectModel model, List<double[]> starts) {

            return new Attempt(model, Maximum.find(Likelihood.of(model::logLikelihood), model.ranges(), starts));
        }

        Derived size() {
            return new Judge(fit).derive(parameters -> new Real[] {model.size(parameters)});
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
        return infiniteNames().isEmpty() && !hasHeldParameter() && !seesNoUnseen() ? Status.OK : Status.BOUNDARY;
    }

    private List<String> infiniteNames() {
        return coefficients().stream()
                .filter(coefficient -> coefficient.estimate().isEmpty())
                .map(Coefficient::name)
                .toList();
    }

    private boolean hasHeldParameter() {
        return coefficients().stream().anyMatch(coefficient -> coefficient.state() == Coefficient.State.HELD);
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
        double[] point = fit.point();
        Derived values = judge.derive(direct::reported);
        List<Coefficient> coefficients = new ArrayList<>();
        for (int j = 0; j < point.length; j++) {
            String name = direct.names().get(j);
            double limit = values.isKnown(j) ? values.value(j) : judge.limit(Vectors.unit(point.length, j));
            coefficients.add(
                    direct.isHeld(j, point) ? Coefficient.held(name) : Coefficient.of(name, limit, values.variance(j)));
        }
        return List.copyOf(coefficients);
    }

    @Override
    public DMatrixRMaj covariance() {
        return judge.derive(direct::reported)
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
        List<Optional<Estimate>> own = abundance.isEmpty() ? List.of() : direct.probabilities(judge, 0);
        return own.isEmpty() ? super.captureProbabilities() : own;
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
        Require.nonNull(coefficient, "coefficient");
        int index = Coefficient.indexOf(coefficient, direct.names());

        Surface surface = fit.surface()
                .withStarts(List.<double[]>of(direct.restart(fit.point())))
                .withStarts(direct.starts(finiteSimpler()));
        return direct.profile(surface, coefficients().get(index), index, level);
    }

    @Override
    public List<Optional<Estimate>> recaptureProbabilities() {
        return direct.probabilities(judge, 1);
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
        remarks.addAll(direct.remarks(fit.point()));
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
