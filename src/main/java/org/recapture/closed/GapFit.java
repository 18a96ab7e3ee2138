package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.Require;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.covariates.GapErrors;
import org.recapture.covariates.GapMaximum;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.loglinear.LackOfFit;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** A closed model whose covariates have gaps. Its estimates and status are those of the filled table at the maximum, and its errors allow for the gaps. */
final class GapFit extends ClosedFit {
    private static final String RIVAL =
            "Another way to fill the gaps fits nearly as well, at another peak of the likelihood. The limits ignore it, and those of subgroups may be far too narrow. Too few values are recorded for this model.";

    private final GapMaximum top;
    private final CovariateFit filled;

    /** Empty if the fit failed. */
    private final Optional<GapErrors> errors;

    private final Optional<Estimate> abundance;
    private final GoodnessOfFit goodnessOfFit;

    GapFit(Specification model) {
        super(model);
        double chat = model.design().chat();
        top = GapMaximum.of(model.schema(), data());
        filled = new CovariateFit(
                model.withData(data().units().gapTable().orElseThrow().filled(data(), top.counts())));
        boolean failed = Double.isNaN(top.kernel()) || filled.status() == Status.FAILED;
        errors = failed
                ? Optional.empty()
                : Optional.of(
                        new GapErrors(data().units(), top, filled.table, filled.solution, filled.weights.ratios, chat));
        abundance = abundanceOf(pattern -> true, data().captured());
        goodnessOfFit = filled.goodnessOfFit(failed ? Double.NaN : top.kernel()).againstTable(0, 0);
    }

    /** The abundance of some patterns of the gap table. */
    Optional<Estimate> abundanceOf(IntPredicate patterns, double seen) {
        return errors.flatMap(own -> own.abundance(patterns, seen));
    }

    private boolean isHidden() {
        return errors.filter(GapErrors::isHidden).isPresent();
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public Status status() {
        if (errors.isEmpty()) {
            return Status.FAILED;
        }
        return isHidden() ? Status.UNESTIMABLE : filled.status();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit;
    }

    @Override
    public List<Coefficient> coefficients() {
        List<Coefficient> ofFilled = filled.coefficients();
        DMatrixRMaj covariance = covariance();
        return IntStream.range(0, ofFilled.size())
                .mapToObj(j -> withVariance(ofFilled.get(j), covariance.get(j, j)))
                .toList();
    }

    private Coefficient withVariance(Coefficient own, double variance) {
        if (errors.isEmpty() || isHidden()) {
            return Coefficient.of(own.name(), Double.NaN, Double.NaN);
        }
        return own.state() == Coefficient.State.FREE
                ? Coefficient.of(own.name(), own.estimate().orElseThrow().estimate(), variance)
                : own;
    }

    @Override
    public DMatrixRMaj covariance() {
        int size = model.schema().columns();
        return filled.uncentred(errors.map(own -> own.covariance(size)).orElseGet(() -> new DMatrixRMaj(size, size)));
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        Coefficient found = coefficient(coefficient);
        int column = model.schema().names().indexOf(coefficient);
        return errors.filter(own -> !own.isHidden())
                .map(own -> own.profileInterval(found, column, model.schema().bounds(), level))
                .orElse(Interval.NONE);
    }

    @Override
    public Optional<Dominance> dominance() {
        return abundance.flatMap(any -> filled.dominance());
    }

    @Override
    double fittedSeen(History history) {
        return filled.fittedSeen(history);
    }

    @Override
    public List<Residual> residuals() {
        return errors.isEmpty() ? List.of() : filled.residuals();
    }

    @Override
    double pearson() {
        return Double.NaN;
    }

    @Override
    Optional<FitTest> test(LackOfFit.Columns columns) {
        return LackOfFit.byDepartures(model.schema(), data(), columns, departures -> departures.stream()
                .map(this::against)
                .toList());
    }

    private Optional<ChiSquareTest> against(List<Term> added) {
        return filled.against(
                added, (larger, patterns) -> GapMaximum.of(larger, data()).kernel() - top.kernel());
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        return List.of();
    }

    @Internal
    @Override
    public boolean isCollapsed() {
        return abundance.isPresent() && filled.isCollapsed();
    }

    @Override
    List<String> remarks() {
        if (errors.isEmpty()) {
            return List.of(ClosedWarnings.NO_CONVERGENCE);
        }
        if (isHidden()) {
            return List.of("No estimate: the gaps hide how capture depends on "
                    + Words.and(errors.get().hidden())
                    + ", since many ways to fill them fit equally well. Use a model with fewer terms in it.");
        }
        return top.hasRival() && abundance.isPresent()
                ? Warnings.copyOf(filled.remarks()).plus(List.of(RIVAL))
                : filled.remarks();
    }

    @Override
    List<Schema> containedSchemas() {
        return List.of(model.schema());
    }

    @Override
    boolean isLogLinear() {
        return false;
    }
}
