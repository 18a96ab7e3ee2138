package org.recapture.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.recapture.Internal;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.lists.Stepwise;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** The outcome of a search of list models. */
public final class SearchResult implements Reportable {
    /** Plausible estimates that differ by more than this factor get a warning. */
    private static final double WIDE_DISAGREEMENT = 2;

    /**
     * One estimable model.
     *
     * @param lists the model with the lists' own names
     * @param support empty in a stepwise search, which does not weigh models
     * @param pValue in a stepwise search, the tail probability of the pair that this model added
     */
    public record Row(
            ClosedModel model,
            String lists,
            Status status,
            Estimate abundance,
            GoodnessOfFit goodnessOfFit,
            Optional<Support> support,
            OptionalDouble pValue) {
        public String name() {
            return model.name();
        }
    }

    /**
     * What a pruned search found.
     *
     * @param windowCount the estimable models within the window of the best
     * @param fits all that it made, with those for its bounds
     * @param proven false if it ran out of fits, so that a better model may exist
     * @since 0.2.0
     */
    public record Pruning(double window, long windowCount, long fits, boolean proven) {}

    private final Optional<Pruning> pruning;
    private final SearchPlan plan;
    private final Tally tally;
    private final List<Row> rows;
    private final Optional<ClosedFit> best;
    private final List<ClosedFit> simplestUnestimable;

    private SearchResult(SearchPlan plan, Tally tally, List<Row> rows, Optional<Pruning> pruning) {
        this.pruning = pruning;
        this.plan = plan;
        this.tally = tally;
        this.rows = rows;
        best = rows.stream().findFirst().map(row -> row.model.fit(plan.data));
        simplestUnestimable = fitSimplestUnestimable();
    }

    static SearchResult ofTally(SearchPlan plan, Tally tally, Optional<Pruning> pruning) {
        return new SearchResult(
                plan,
                tally,
                tally.top().stream()
                        .map(entry -> row(plan, entry, Optional.of(tally.weights.support(entry.fit())), Double.NaN))
                        .toList(),
                pruning);
    }

    static SearchResult ofPath(SearchPlan plan, List<Stepwise.Step> path) {
        Tally tally = new Tally(plan.settings.criterion, 1);
        List<Row> rows = new ArrayList<>();
        for (Stepwise.Step step : path) {
            if (step.model().status() == Status.UNESTIMABLE) {
                tally.addUnestimable(step.model().terms(), 1);
            } else {
                tally.add(step.model());
            }
            if (step.model().status().isEstimable() && !step.model().isCollapsed()) {
                rows.add(0, row(plan, tally.entry(step.model()), Optional.empty(), step.pValue()));
            }
        }
        return new SearchResult(plan, tally, List.copyOf(rows), Optional.empty());
    }

    private static Row row(SearchPlan plan, Tally.Entry entry, Optional<Support> support, double pValue) {
        return new Row(
                plan.model(entry.terms()),
                plan.describe(entry.terms()),
                entry.status(),
                Estimate.ofAbundance(entry.abundance(), Math.sqrt(entry.variance()), plan.data.captured()),
                entry.fit(),
                support,
                Double.isNaN(pValue) ? OptionalDouble.empty() : OptionalDouble.of(pValue));
    }

    public Histories data() {
        return plan.data;
    }

    /** AIC for a search by AICc; see {@link #informationCriterion}. */
    public Criterion criterion() {
        return Criterion.plain(plan.settings.criterion);
    }

    /**
     * What the models are ranked by.
     *
     * @since 0.2.0
     */
    public InformationCriterion informationCriterion() {
        return plan.settings.criterion;
    }

    /** The lowest value of a criterion among the ranked models, up to its constant. */
    @Internal
    public double least(InformationCriterion by) {
        return tally.weights.least(by);
    }

    public boolean isStepwise() {
        return plan.settings.stepwise;
    }

    /**
     * Empty unless the search was pruned.
     *
     * @since 0.2.0
     */
    public Optional<Pruning> pruning() {
        return pruning;
    }

    /** The top models, the best first; or a stepwise search's path, from its last model back to its first. */
    public List<Row> rows() {
        return rows;
    }

    /** The chosen model, fitted in full; empty if none is estimable. */
    public Optional<ClosedFit> best() {
        return best;
    }

    /** The models of the search; of a pruned one, those that it had to fit. */
    public long modelCount() {
        return tally.byStatus.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The number of models with a status. */
    public long count(Status status) {
        return tally.count(status);
    }

    /** The weighted mean over all estimable models, or those in a pruned search's window. A stepwise search has none. */
    public Optional<Estimate> averaged() {
        return isStepwise()
                ? Optional.empty()
                : rows.stream().findFirst().flatMap(row -> tally.weights.averaged(row.abundance));
    }

    /** The extremes among the plausible models that the search saw; empty if its window is too narrow to hold them all. */
    public Optional<Disagreement> disagreement() {
        return pruning.filter(found -> found.window < Disagreement.PLAUSIBLE_DELTA)
                        .isPresent()
                ? Optional.empty()
                : tally.range.disagreement(terms -> plan.model(terms).name());
    }

    /** A few of the simplest unestimable models, whose warnings say why. Any model that contains one is unestimable too. */
    public List<ClosedFit> simplestUnestimable() {
        return simplestUnestimable;
    }

    private List<ClosedFit> fitSimplestUnestimable() {
        BiPredicate<int[], int[]> extendsOther = (terms, other) -> other.length < terms.length
                && Arrays.stream(other).allMatch(term -> Arrays.stream(terms).anyMatch(own -> own == term));
        return tally.simplestUnestimable.stream()
                .filter(terms -> tally.simplestUnestimable.stream().noneMatch(other -> extendsOther.test(terms, other)))
                .map(terms -> plan.model(terms).fit(plan.data))
                .toList();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        pruning.filter(found -> !found.proven)
                .ifPresent(
                        found -> warnings.add(
                                "The search stopped at its budget, after " + found.fits
                                        + " fits. These are the best models found, and it is not proven that none is better. Raise withMaxFits(...), or give a smaller withWindow(...) or withMaxOrder(...)."));
        best.ifPresent(fit -> fit.warnings().forEach(warning -> warnings.add(fit.name() + ": " + warning)));
        if (tally.collapsed > 0) {
            warnings.add(
                    "In " + Words.count((double) tally.collapsed, "model")
                            + " the heterogeneity term takes the unseen count to 0. That is no estimate of size, so such a model is neither ranked nor averaged. Search without the term too.");
        }
        if (tally.unscored > 0) {
            warnings.add("Not ranked, because the units seen are too few for an AICc: "
                    + Words.count((double) tally.unscored, "model") + ".");
        }
        if (best.isEmpty() && tally.collapsed + tally.unscored == 0) {
            warnings.add("No model is estimable. "
                    + simplestUnestimable().stream()
                            .flatMap(fit -> fit.warnings().stream())
                            .findFirst()
                            .orElse("No fit converged."));
        }
        if (count(Status.FAILED) > 0) {
            warnings.add(Words.count((double) count(Status.FAILED), "model")
                    + " did not converge. Such a model is neither ranked nor averaged.");
        }
        disagreement()
                .filter(range -> range.ratio() > WIDE_DISAGREEMENT)
                .ifPresent(range ->
                        warnings.add("Plausible models disagree by a factor of " + Words.fixed(range.ratio(), 1)
                                + ", so the choice of model matters more than any one model's limits show."));
        return List.copyOf(warnings);
    }

    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
