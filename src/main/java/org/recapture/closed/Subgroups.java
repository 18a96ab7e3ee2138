package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.formula.Variables;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** Divides a closed fit's abundance among groups of its units. */
final class Subgroups {
    private Subgroups() {}

    static List<Subgroup> of(ClosedFit fit, List<String> names) {
        if (names.isEmpty()) {
            return List.of();
        }
        Units units = fit.data().units();
        Patterns groups = Patterns.of(
                names.stream().map(name -> Variables.values(name, units)).toList(),
                units.rows().size(),
                row -> true);
        if (groups.size() > 5 * Covariate.MOST_LEVELS) {
            throw new InvalidInputException("The covariates " + Words.list(names) + " make " + groups.size()
                    + " subgroups, and the limit is " + 5 * Covariate.MOST_LEVELS + ". Choose columns of groups.");
        }
        double[] seen = new double[groups.size()];
        double[] fitted = new double[groups.size()];
        for (int row = 0; row < units.rows().size(); row++) {
            Units.Row own = units.rows().get(row);
            seen[groups.ofRow()[row]] += own.count();
            fitted[groups.ofRow()[row]] += own.captures() <= fit.model.schema().occasions() ? own.count() : 0;
        }
        List<Optional<Estimate>> sizes = fit instanceof CovariateFit withCovariates
                ? withCovariates.weights.abundances(groups)
                : IntStream.range(0, seen.length)
                        .mapToObj(group -> fit.abundance()
                                .map(whole -> share(fit, whole, seen[group], fitted[group], Vectors.sum(fitted))))
                        .toList();
        return groups.sorted().stream()
                .map(group -> new Subgroup(groups.name(group), seen[group], sizes.get(group)))
                .toList();
    }

    /** In a plain model all units have one r, so the part of the variance that comes from estimating it is known from the whole. */
    private static Estimate share(ClosedFit fit, Estimate whole, double seen, double fitted, double allFitted) {
        double ratio = (whole.estimate() - fit.data().captured()) / allFitted;
        double perUnit = fit.goodnessOfFit().chat() * ratio * (1 + ratio);
        double ofRatio = Math.max(0, whole.stderr() * whole.stderr() - allFitted * perUnit);
        return Estimate.ofAbundance(
                seen + fitted * ratio, Math.sqrt(fitted * perUnit + Math.pow(fitted / allFitted, 2) * ofRatio), seen);
    }
}
