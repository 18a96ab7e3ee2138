package org.recapture.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recapture.Internal;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.HeterogeneityTest;
import org.recapture.closed.ListChecks;
import org.recapture.closed.Subgroup;
import org.recapture.data.Histories;
import org.recapture.lists.Stepwise;
import org.recapture.search.PrunedSearch;
import org.recapture.search.SearchPlan;
import org.recapture.search.Tally;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** The outcome of a search of list models. */
public final class SearchResult implements Reportable {
    /** Plausible estimates that differ by more than this factor get a warning. */
    private static final double WIDE_DISAGREEMENT = 2;

    /**
     * One estimable model.
     *
     * @param model ready to fit, for its coefficients and profile
     * @param status {@code OK}, or {@code BOUNDARY} if some coefficients are infinite
     * @param abundance with log-normal limits
     * @param goodnessOfFit its deviance and criteria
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
        /** Refuses a null component. */
        public Row {
            Require.nonNull(model, "model");
            Require.nonNull(lists, "lists");
            Require.nonNull(status, "status");
            Require.nonNull(abundance, "abundance");
            Require.nonNull(goodnessOfFit, "goodnessOfFit");
            Require.nonNull(support, "support");
            Require.nonNull(pValue, "pValue");
        }

        /** The model's name, with the lists numbered, such as {@code [12,34]}. */
        public String name() {
            return model.name();
        }
    }

    /**
     * What a pruned search found.
     *
     * @param window how far behind the best criterion a model could be, and still be found
     * @param windowCount the estimable models within the window of the best
     * @param fits all that it made, with those for its bounds
     * @param proven false if it ran out of fits, or if a model that it had to fit did not converge; a better model may then exist
     * @since 0.2.0
     */
    public record Pruning(double window, long windowCount, long fits, boolean proven) {}

    private final SearchPlan plan;
    private final InformationCriterion criterion;
    private final Tally tally;
    private final List<Row> rows;
    private final Optional<PrunedSearch.Outcome> pruned;
    private final Optional<ClosedFit> best;
    private final ListChecks checks;
    private final List<ClosedFit> simplestUnestimable;

    private SearchResult(
            SearchPlan plan,
            InformationCriterion criterion,
            Tally tally,
            List<Row> rows,
            Optional<PrunedSearch.Outcome> pruned) {
        this.plan = plan;
        this.criterion = criterion;
        this.tally = tally;
        this.rows = rows;
        this.pruned = pruned;
        best = rows.stream().findFirst().map(row -> row.model.fit(plan.data));
        checks = new ListChecks(best);
        simplestUnestimable = tally.simplestUnestimable().stream()
                .map(terms -> plan.model(terms).fit(plan.data))
                .toList();
    }

    static SearchResult ofWalk(SearchPlan plan, InformationCriterion criterion, Tally tally) {
        return new SearchResult(plan, criterion, tally, topRows(plan, tally), Optional.empty());
    }

    static SearchResult ofPruning(SearchPlan plan, InformationCriterion criterion, PrunedSearch.Outcome found) {
        return new SearchResult(plan, criterion, found.tally(), topRows(plan, found.tally()), Optional.of(found));
    }

    static SearchResult ofPath(SearchPlan plan, InformationCriterion criterion, List<Stepwise.Step> path) {
        Tally tally = Tally.of(path, criterion::of);
        List<Row> rows = new ArrayList<>();
        for (Stepwise.Step step : path) {
            if (step.model().status().isEstimable() && !step.model().isCollapsed()) {
                rows.add(0, row(plan, tally.entry(step.model()), Optional.empty(), step.pValue()));
            }
        }
        return new SearchResult(plan, criterion, tally, List.copyOf(rows), Optional.empty());
    }

    private static List<Row> topRows(SearchPlan plan, Tally tally) {
        return tally.top().stream()
                .map(entry -> row(plan, entry, Optional.of(Support.of(entry.fit(), tally.weights)), Double.NaN))
                .toList();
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

    /** The histories that were searched. */
    public Histories data() {
        return plan.data;
    }

    /** AIC for a search by AICc; see {@link #informationCriterion}. */
    public Criterion criterion() {
        return Criterion.plain(criterion);
    }

    /**
     * What the models are ranked by.
     *
     * @since 0.2.0
     */
    public InformationCriterion informationCriterion() {
        return criterion;
    }

    /** The lowest value of a criterion among the ranked models, up to its constant. */
    @Internal
    public double least(InformationCriterion by) {
        return Criterion.least(by, tally.weights);
    }

    /** Whether the rows are the path of a stepwise search, and not a ranking. */
    public boolean isStepwise() {
        return plan.settings.isStepwise();
    }

    /**
     * Empty unless the search was pruned.
     *
     * @since 0.2.0
     */
    public Optional<Pruning> pruning() {
        return pruned.map(found -> new Pruning(
                plan.settings.window,
                found.window().size(),
                found.fits(),
                found.proof() == PrunedSearch.Proof.COMPLETE));
    }

    /** The top models, the best first; or a stepwise search's path, from its last model back to its first. */
    public List<Row> rows() {
        return rows;
    }

    /** The chosen model, fitted in full; empty if none is estimable. */
    public Optional<ClosedFit> best() {
        return best;
    }

    /**
     * The best model's test of fit. Lists have no neighbours, so it looks for triple overlaps where that fit's own test
     * looks for a link between neighbouring occasions.
     *
     * @since 0.3.0
     */
    public Optional<FitTest> fitTest() {
        return checks.fitTest();
    }

    /**
     * The best model's test of heterogeneity; empty if it has every pair of lists or a term for heterogeneity, or would have no estimate with one.
     *
     * @since 0.3.0
     */
    public Optional<HeterogeneityTest> heterogeneityTest() {
        return checks.heterogeneityTest();
    }

    @Internal
    public ListChecks checks() {
        return checks;
    }

    /** The models of the search; of a pruned one, those that it had to fit. */
    public long modelCount() {
        return tally.models();
    }

    /** The number of models with a status. */
    public long count(Status status) {
        Require.nonNull(status, "status");
        return tally.count(status);
    }

    /** The weighted mean over all estimable models, or those in a pruned search's window. A stepwise search has none. */
    public Optional<Estimate> averaged() {
        return isStepwise()
                ? Optional.empty()
                : rows.stream().findFirst().flatMap(row -> tally.weights.averaged(row.abundance));
    }

    /**
     * The models' subgroups, averaged as the abundance is. A stepwise search has none.
     *
     * @since 0.3.0
     */
    public List<Subgroup> averagedSubgroups() {
        if (isStepwise() || best.isEmpty()) {
            return List.of();
        }
        return hasCovariates() ? tally.averagedSubgroups() : best.get().subgroupsOf(averaged());
    }

    @Internal
    public boolean hasCovariates() {
        return plan.settings.hasCovariates();
    }

    /** The extremes among the plausible models that the search saw; empty if its window is too narrow to hold them all. */
    public Optional<Disagreement> disagreement() {
        return pruned.isPresent() && plan.settings.window < Disagreement.PLAUSIBLE_DELTA
                ? Optional.empty()
                : Disagreement.of(tally.range, terms -> plan.model(terms).name());
    }

    /** A few of the simplest unestimable models, whose warnings say why. Unless gaps are estimated, any model that contains one is unestimable too. */
    public List<ClosedFit> simplestUnestimable() {
        return simplestUnestimable;
    }

    /** What a reader must know: a proof that is missing, the best model's own warnings, heterogeneity, models left unranked, and wide disagreement. */
    public List<String> warnings() {
        Warnings.Builder warnings = Warnings.builder();
        pruned.flatMap(SearchResult::missingProof).ifPresent(warnings::add);
        best.ifPresent(fit -> warnings.addAll(Warnings.copyOf(fit.warnings()).prefixed(fit.name() + ": ")));
        warnings.addAll(checks.warnings());
        warnOfUnranked(warnings);
        disagreement()
                .filter(range -> range.ratio() > WIDE_DISAGREEMENT)
                .ifPresent(range ->
                        warnings.add("Plausible models disagree by a factor of " + Words.fixed(range.ratio(), 1)
                                + ", so the choice of model matters more than any one model's limits show."));
        return warnings.build();
    }

    private static Optional<Message> missingProof(PrunedSearch.Outcome found) {
        String unproven = "These are the best models found, and it is not proven that none is better.";
        return switch (found.proof()) {
            case COMPLETE -> Optional.empty();
            case FAILED_FITS ->
                Optional.of(Message.of("Some models that the search had to fit did not converge. ", unproven));
            case OUT_OF_FITS ->
                Optional.of(Message.of(
                        "The search stopped at its budget, after " + found.fits() + " fits. " + unproven + " Raise ",
                        Setting.MAX_FITS,
                        ", or give a smaller ",
                        Setting.WINDOW,
                        " or ",
                        Setting.MAX_ORDER,
                        "."));
        };
    }

    private void warnOfUnranked(Warnings.Builder warnings) {
        if (tally.collapsed() > 0) {
            warnings.add(
                    "In " + Words.count((double) tally.collapsed(), "model")
                            + " the heterogeneity term takes the unseen count to 0. That is no estimate of size, so such a model is neither ranked nor averaged. Search without the term too.");
        }
        if (tally.unscored() > 0) {
            warnings.add("Not ranked, because the units seen are too few for an AICc: "
                    + Words.count((double) tally.unscored(), "model") + ".");
        }
        if (best.isEmpty() && tally.collapsed() + tally.unscored() == 0) {
            warnings.add(Message.of("No model is estimable. ", whyUnestimable()));
        }
        if (count(Status.FAILED) > 0) {
            warnings.add(Words.count((double) count(Status.FAILED), "model")
                    + " did not converge. Such a model is neither ranked nor averaged.");
        }
    }

    private Message whyUnestimable() {
        return simplestUnestimable.stream()
                .flatMap(fit -> Warnings.copyOf(fit.warnings()).messages().stream())
                .findFirst()
                .orElse(Message.of("No fit converged."));
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
