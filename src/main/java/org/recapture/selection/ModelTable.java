package org.recapture.selection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Subgroup;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelName;
import org.recapture.search.PlausibleRange;
import org.recapture.stats.Estimate;

/** Closed models fitted to the same data, to rank, weigh and average. */
public final class ModelTable implements Reportable {
    private final Ranking<ClosedFit> byAic;

    private ModelTable(List<ClosedFit> fits) {
        byAic = Ranking.of(fits, Criterion.AIC);
    }

    /**
     * A table of fits that are already made.
     *
     * @throws InvalidInputException if the fits are not all to the same cells of the same data
     */
    public static ModelTable of(List<ClosedFit> fits) {
        return new ModelTable(fits);
    }

    /** Fits each model to the data. One that is not estimable stays in the table, with no rank. */
    public static ModelTable fit(List<ClosedModel> models, CaptureData data) {
        Require.noNulls(models, "models");
        Require.nonNull(data, "data");
        return of(Steps.each("Models", models, model -> model.fit(data)));
    }

    /** All fits, in the order given. */
    public List<ClosedFit> fits() {
        return byAic.fits();
    }

    /** The fit with a name such as {@code "Mth Chao"}. Options, as in {@code "Mth Chao (unconstrained)"}, need be given only to tell fits apart. */
    public ClosedFit get(String name) {
        Require.nonNull(name, "name");
        List<String> names = fits().stream().map(ClosedFit::name).toList();
        List<String> stems = fits().stream().map(ClosedFit::stem).toList();
        if (!names.contains(name) && !stems.contains(name)) {
            throw new InvalidInputException("The table has no model " + Words.quote(name) + "."
                    + Words.didYouMean(name, names) + " Choose from " + Words.list(names) + ".");
        }
        return fits().get((names.contains(name) ? names : stems).indexOf(name));
    }

    /** The fits in order of a criterion, with their weights. */
    public Ranking<ClosedFit> ranking(Criterion criterion) {
        return ranking((InformationCriterion) criterion);
    }

    /**
     * The same by any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public Ranking<ClosedFit> ranking(InformationCriterion criterion) {
        Require.nonNull(criterion, "criterion");
        return criterion.equals(Criterion.AIC) ? byAic : Ranking.of(fits(), criterion);
    }

    /**
     * The estimable fit with the lowest criterion.
     *
     * @throws InvalidInputException if no model is estimable; {@code ranking(criterion).best()} is then empty
     */
    public ClosedFit best(Criterion criterion) {
        return best((InformationCriterion) criterion);
    }

    /**
     * The same by any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public ClosedFit best(InformationCriterion criterion) {
        return ranking(criterion)
                .best()
                .orElseThrow(() -> new InvalidInputException(Message.of(
                        "No model in the table is estimable. ",
                        Message.join(
                                " ", Warnings.copyOf(fits().get(0).warnings()).messages()))));
    }

    /** The weighted mean of the estimable abundances. Its error includes their disagreement (Burnham and Anderson 2002). */
    public Optional<Estimate> averaged(Criterion criterion) {
        return averaged((InformationCriterion) criterion);
    }

    /**
     * The same by any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public Optional<Estimate> averaged(InformationCriterion criterion) {
        return ranking(criterion).average(ClosedFit::abundance);
    }

    /** The lowest and highest abundance among the plausible models. */
    public Optional<Disagreement> disagreement(Criterion criterion) {
        return disagreement((InformationCriterion) criterion);
    }

    /**
     * The same by any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public Optional<Disagreement> disagreement(InformationCriterion criterion) {
        PlausibleRange<ClosedFit> range = new PlausibleRange<>();
        ranking(criterion)
                .ranked()
                .forEach(fit -> range.add(
                        criterion.of(fit.goodnessOfFit()),
                        fit.abundance().orElseThrow().estimate(),
                        fit));
        return Disagreement.of(range, ModelName.labels(fits())::apply);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }

    /**
     * The models' subgroups, averaged as the abundance is.
     *
     * @since 0.2.0
     */
    public List<Subgroup> averagedSubgroups(InformationCriterion criterion) {
        Require.nonNull(criterion, "criterion");
        Map<ClosedFit, List<Subgroup>> each = new HashMap<>();
        fits().forEach(fit -> each.put(fit, fit.subgroups()));
        List<Subgroup> first = fits().get(0).subgroups();
        Ranking<ClosedFit> ranking = ranking(criterion);
        return first.stream()
                .map(group -> new Subgroup(
                        group.name(),
                        group.captured(),
                        ranking.average(fit -> each.getOrDefault(fit, List.of()).stream()
                                .filter(own -> own.name().equals(group.name()))
                                .findFirst()
                                .flatMap(Subgroup::abundance))))
                .toList();
    }
}
