package org.recapture.selection;

import java.util.List;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.stats.Estimate;

/** Closed models fitted to the same data, to rank, weigh and average. */
public final class ModelTable {
    private final Ranking<ClosedFit> byAic;
    private final Ranking<ClosedFit> byBic;

    private ModelTable(List<ClosedFit> fits) {
        byAic = Ranking.of(fits, Criterion.AIC);
        byBic = Ranking.of(fits, Criterion.BIC);
    }

    /**
     * A table of fits that are already made.
     *
     * @throws InvalidInputException if the fits are not all to the same cells of the same data
     */
    public static ModelTable of(List<ClosedFit> fits) {
        return new ModelTable(fits);
    }

    public static ModelTable fit(List<ClosedModel> models, CaptureData data) {
        return of(models.stream().map(model -> model.fit(data)).toList());
    }

    /** All fits, in the order given. */
    public List<ClosedFit> fits() {
        return byAic.fits();
    }

    /** The fit with a name such as {@code "Mth Chao"}. */
    public ClosedFit get(String name) {
        List<String> names = fits().stream().map(ClosedFit::name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException("The table has no model " + Words.quote(name) + "."
                    + Words.didYouMean(name, names) + " Choose from " + Words.list(names) + ".");
        }
        return fits().get(names.indexOf(name));
    }

    public Ranking<ClosedFit> ranking(Criterion criterion) {
        return criterion == Criterion.AIC ? byAic : byBic;
    }

    /**
     * The estimable fit with the lowest criterion.
     *
     * @throws InvalidInputException if no model is estimable; {@code ranking(criterion).best()} is then empty
     */
    public ClosedFit best(Criterion criterion) {
        return ranking(criterion)
                .best()
                .orElseThrow(() -> new InvalidInputException("No model in the table is estimable. "
                        + String.join(" ", fits().get(0).warnings())));
    }

    /** The weighted mean of the estimable abundances. Its error includes their disagreement (Burnham and Anderson 2002). */
    public Optional<Estimate> averaged(Criterion criterion) {
        Weights weights = new Weights(criterion);
        for (ClosedFit fit : ranking(criterion).ranked()) {
            Estimate abundance = fit.abundance().orElseThrow();
            weights.add(fit.goodnessOfFit(), abundance.estimate(), abundance.stderr() * abundance.stderr());
        }
        return weights.averaged(fits().get(0).data().captured());
    }

    /** The lowest and highest abundance among the plausible models. */
    public Optional<Disagreement> disagreement(Criterion criterion) {
        PlausibleRange<ClosedFit> range = new PlausibleRange<>();
        ranking(criterion)
                .ranked()
                .forEach(fit -> range.add(
                        criterion.of(fit.goodnessOfFit()),
                        fit.abundance().orElseThrow().estimate(),
                        fit));
        return range.disagreement(ClosedFit::name);
    }
}
