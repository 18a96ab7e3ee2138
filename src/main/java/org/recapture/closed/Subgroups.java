package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.covariates.GapMaximum;
import org.recapture.data.Covariate;
import org.recapture.data.GapTable;
import org.recapture.data.PatternShares;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.formula.Variables;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** Divides a closed fit's abundance among groups of its units. */
final class Subgroups {
    private final ClosedFit fit;
    private final Units units;
    private final Patterns groups;
    private final double[] seen;

    /** The units of each group that are in the likelihood: all but those above a cap on the captures. */
    private final double[] fitted;

    private Subgroups(ClosedFit fit, List<String> names) {
        this.fit = fit;
        units = fit.data().units();
        List<Covariate> values =
                names.stream().map(name -> Variables.values(name, units)).toList();
        units.gapTable().ifPresent(gaps -> IntStream.range(0, names.size())
                .forEach(j -> gaps.requireDetermines(names.get(j), values.get(j))));
        // A unit whose gap is estimated is in no one group.
        groups = Patterns.of(
                values,
                units.rows().size(),
                row -> units.gapTable().isEmpty() || values.stream().noneMatch(own -> Double.isNaN(own.value(row))));
        if (groups.size() > 5 * Covariate.MOST_LEVELS) {
            throw new InvalidInputException("The covariates " + Words.list(names) + " make " + groups.size()
                    + " subgroups, and the limit is " + 5 * Covariate.MOST_LEVELS + ". Choose columns of groups.");
        }
        seen = new double[groups.size()];
        fitted = new double[groups.size()];
        for (int row = 0; row < units.rows().size(); row++) {
            Units.Row own = units.rows().get(row);
            int group = groups.ofRow()[row];
            if (group >= 0) {
                seen[group] += own.count();
                fitted[group] += own.captures() <= fit.model.schema().occasions() ? own.count() : 0;
            }
        }
    }

    /** A plain fit's subgroups are shares of the given abundance. */
    static List<Subgroup> of(ClosedFit fit, List<String> names, Optional<Estimate> abundance) {
        return names.isEmpty() ? List.of() : new Subgroups(fit, names).sorted(abundance);
    }

    private List<Subgroup> sorted(Optional<Estimate> abundance) {
        List<Optional<Estimate>> sizes = fit instanceof CovariateFit withCovariates
                ? withCovariates.weights.abundances(groups)
                : IntStream.range(0, seen.length)
                        .mapToObj(group -> partOf(abundance, group))
                        .toList();
        return groups.sorted().stream()
                .map(group -> new Subgroup(groups.name(group), seen[group], sizes.get(group)))
                .toList();
    }

    private Optional<Estimate> partOf(Optional<Estimate> abundance, int group) {
        if (units.gapTable().isEmpty()) {
            return abundance.map(whole -> share(whole, group));
        }
        GapTable gaps = units.gapTable().get();
        IntPredicate patterns = pattern -> groups.ofRow()[gaps.exampleOf(pattern)] == group;
        if (fit instanceof GapFit withGaps) {
            return withGaps.abundanceOf(patterns, seen[group]);
        }
        GapMaximum.requireAllFitted(fit.model.schema(), fit.data());
        return abundance.map(whole -> shareWithGaps(whole, gaps.shares(), patterns, seen[group]));
    }

    private Estimate share(Estimate whole, int group) {
        double allFitted = Vectors.sum(fitted);
        double unseen = fitted[group] * (whole.estimate() - fit.data().captured()) / allFitted;
        return Estimate.ofAbundance(
                seen[group] + unseen, Math.sqrt(variance(whole, fitted[group], allFitted)), seen[group]);
    }

    private Estimate shareWithGaps(Estimate whole, PatternShares shares, IntPredicate patterns, double recorded) {
        double count = shares.count(patterns);
        double weight = whole.estimate() / fit.data().captured();
        double ofGaps = fit.goodnessOfFit().chat() * weight * weight * shares.addedVariance(patterns);
        return Estimate.ofAbundance(
                weight * count, Math.sqrt(variance(whole, count, fit.data().captured()) + ofGaps), recorded);
    }

    /** In a plain model all units have one r, so the part of the variance that comes from estimating it is known from the whole. */
    private double variance(Estimate whole, double count, double allFitted) {
        double ratio = (whole.estimate() - fit.data().captured()) / allFitted;
        double perUnit = fit.goodnessOfFit().chat() * ratio * (1 + ratio);
        double ofRatio = Math.max(0, whole.stderr() * whole.stderr() - allFitted * perUnit);
        return count * perUnit + Math.pow(count / allFitted, 2) * ofRatio;
    }
}
