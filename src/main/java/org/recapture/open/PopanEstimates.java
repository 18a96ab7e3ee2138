package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Words;
import org.recapture.popan.PopanGroup;
import org.recapture.popan.PopanLikelihood;
import org.recapture.popan.PopanSolution;
import org.recapture.popan.PopanValues;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;

/**
 * One group's estimates under the superpopulation model. Confounded values are empty. Limits are on the logit scale for
 * probabilities, and on the log scale for counts and ratios. Survival is per unit of time.
 */
public final class PopanEstimates implements PopulationSeries {

    private final PopanGroup data;
    private final Derived derived;
    private final boolean[] identifiable;
    private final boolean lacksRecaptures;
    private final Series.Vector vector;

    PopanEstimates(PopanSolution solution, int group) {
        PopanLikelihood likelihood = solution.likelihood;
        data = likelihood.groups.get(group);
        vector = new Series.Vector(List.of(Series.values()), periods());
        PopanSolution.Functions all = (ofGroup, parameters) -> evaluate(ofGroup.apply(group));
        derived = solution.derive(all);
        identifiable = solution.identifiable(all);
        // A group with no recaptures has a size only if it borrows another group's capture probability.
        lacksRecaptures = likelihood.sharesCapture()
                ? likelihood.groups.stream().noneMatch(PopanGroup::hasRecaptures)
                : hasNoRecaptures();
    }

    private Real[] evaluate(PopanValues rates) {
        int intervals = periods() - 1;
        Real[] arrivals = Real.array(intervals, i -> rates.size().times(rates.entry()[i + 1]));
        Real[] abundance = new Real[periods()];
        Real[] released = new Real[intervals];
        abundance[0] = rates.size().times(rates.entry()[0]);
        for (int i = 0; i < intervals; i++) {
            released[i] = abundance[i].plus(-data.lost(i));
            abundance[i + 1] = released[i].times(rates.survival()[i]).plus(arrivals[i]);
        }
        return Stream.of(
                        rates.capture(),
                        rates.entry(),
                        rates.rate(),
                        abundance,
                        arrivals,
                        Real.array(intervals, i -> abundance[i + 1].over(released[i])),
                        Real.array(intervals, i -> arrivals[i].over(released[i])),
                        Real.array(
                                intervals,
                                i -> rates.survival()[i].times(released[i]).over(abundance[i + 1])),
                        new Real[] {rates.size()})
                .flatMap(Arrays::stream)
                .toArray(Real[]::new);
    }

    private Optional<Estimate> get(Series series, int number) {
        int index = vector.index(series, number);
        if (!identifiable[index] || lacksRecaptures || dependsOnInfinity(series, number)) {
            return Optional.empty();
        }
        return switch (series) {
            case CAPTURE, ENTRY, SURVIVAL, SENIORITY -> derived.probability(index);
            default -> count(index, 0);
        };
    }

    /** A share of an infinite population has the limit 0, which is no estimate. */
    private boolean dependsOnInfinity(Series series, int number) {
        IntPredicate infinite = period -> !derived.isKnown(vector.index(Series.ABUNDANCE, period));
        return switch (series) {
            case CAPTURE -> data.caught()[number - 1] > 0 && infinite.test(number);
            case ENTRY -> !derived.isKnown(vector.end());
            case GROWTH, FECUNDITY, SENIORITY -> infinite.test(number) || infinite.test(number + 1);
            default -> false;
        };
    }

    private Optional<Estimate> count(int index, double seen) {
        return derived.isKnown(index)
                ? Optional.of(Estimate.ofAbundance(derived.value(index), derived.stderr(index), seen))
                : Optional.empty();
    }

    /** The number of units that ever enter. */
    public Optional<Estimate> superpopulation() {
        return identifiable[vector.end()] && !lacksRecaptures ? count(vector.end(), data.seen()) : Optional.empty();
    }

    /** The share of the superpopulation that is first present on an occasion. */
    public Optional<Estimate> entry(int period) {
        return get(Series.ENTRY, period);
    }

    /** The arrivals for each unit that starts the interval. */
    public Optional<Estimate> fecundity(int interval) {
        return get(Series.FECUNDITY, interval);
    }

    /** The share of the population at the interval's end that was present at its start. */
    public Optional<Estimate> seniority(int interval) {
        return get(Series.SENIORITY, interval);
    }

    /** The number of distinct units of this group that were seen. */
    public double captured() {
        return data.seen();
    }

    @Override
    public int periods() {
        return data.occasions();
    }

    @Override
    public Optional<Estimate> captureProbability(int period) {
        return get(Series.CAPTURE, period);
    }

    @Override
    public Optional<Estimate> abundance(int period) {
        return get(Series.ABUNDANCE, period);
    }

    @Override
    public Optional<Estimate> survival(int interval) {
        return get(Series.SURVIVAL, interval);
    }

    @Override
    public Optional<Estimate> arrivals(int interval) {
        return get(Series.ARRIVALS, interval);
    }

    @Override
    public Optional<Estimate> growth(int interval) {
        return get(Series.GROWTH, interval);
    }

    boolean hasNoRecaptures() {
        return !data.hasRecaptures();
    }

    boolean hasAbundance() {
        return IntStream.rangeClosed(1, periods())
                .anyMatch(period -> abundance(period).isPresent());
    }

    boolean isOnBoundary() {
        return !OpenWarnings.edges(this).isEmpty()
                || isAllSeen()
                || !missing(true).isEmpty();
    }

    private boolean isAllSeen() {
        return superpopulation().filter(size -> size.estimate() <= data.seen()).isPresent();
    }

    List<String> warnings() {
        if (!hasAbundance()) {
            return List.of("No abundance can be estimated: "
                    + (hasNoRecaptures()
                            ? "no unit was caught twice."
                            : "under this model ever larger populations fit at least as well. Use a simpler model."));
        }
        List<String> warnings = new ArrayList<>(OpenWarnings.edges(this));
        if (isAllSeen()) {
            warnings.add(
                    "The superpopulation is on its bound, the number seen. Its error of 0 does not mean that none was missed.");
        }
        if (!missing(false).isEmpty()) {
            warnings.add("Confounded under this model, and so left empty: " + missing(false) + ".");
        }
        if (!missing(true).isEmpty()) {
            warnings.add(
                    "Left empty, because under this model these data fit at least as well with ever larger populations, or with many values: "
                            + missing(true) + ".");
        }
        return warnings;
    }

    /** The empty values that other data could fix, or those that none could. */
    private String missing(boolean forLackOfData) {
        StringJoiner missing = new StringJoiner("; ");
        for (Series series : EnumSet.range(Series.CAPTURE, Series.ABUNDANCE)) {
            String numbers = OpenWarnings.numbers(
                    vector.length(series),
                    number -> get(series, number).isEmpty()
                            && identifiable[vector.index(series, number)] == forLackOfData);
            if (!numbers.isEmpty()) {
                missing.add(series.label + " " + numbers);
            }
        }
        if (superpopulation().isEmpty() && identifiable[vector.end()] == forLackOfData) {
            missing.add("the superpopulation");
        }
        return missing.toString();
    }

    /** The superpopulation, and how many of it were seen. */
    @Override
    public String toString() {
        return "Superpopulation " + superpopulation().map(Estimate::toString).orElse("not estimable") + ", of which "
                + Words.number(captured()) + " were seen";
    }
}
