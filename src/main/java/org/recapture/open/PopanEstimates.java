package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.glm.DirectFit;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;

/**
 * One group's estimates under the superpopulation model. Confounded values are empty. Limits are on the logit scale for
 * probabilities, and on the log scale for counts and ratios. Survival is per unit of time.
 */
public final class PopanEstimates implements PopulationSeries {
    private enum Series {
        CAPTURE("capture probability", 0),
        ENTRY("entry", 0),
        ABUNDANCE("abundance", 0),
        SURVIVAL("survival", 1),
        ARRIVALS("arrivals", 1),
        GROWTH("growth", 1),
        FECUNDITY("fecundity", 1),
        SENIORITY("seniority", 1);

        final String label;
        final int fewer;

        Series(String label, int fewer) {
            this.label = label;
            this.fewer = fewer;
        }
    }

    private final PopanGroup data;
    private final Derived derived;
    private final boolean[] identifiable;
    private final boolean unbounded;
    private final Map<Series, Integer> starts = new EnumMap<>(Series.class);

    PopanEstimates(PopanLikelihood likelihood, int group, DirectFit fit, Confounding confounding) {
        data = likelihood.groups.get(group);
        int start = 1;
        for (Series series : Series.values()) {
            starts.put(series, start);
            start += periods() - series.fewer;
        }
        UnaryOperator<Real[]> functions = parameters -> evaluate(likelihood.rates(parameters, group));
        derived = fit.derive(functions);
        identifiable = confounding.identifiable(functions);
        // A group with no recaptures has a size only if it borrows another group's capture probability.
        boolean unanchored = likelihood.sharesCapture()
                ? likelihood.groups.stream().noneMatch(PopanGroup::hasRecaptures)
                : hasNoRecaptures();
        unbounded = unanchored || Math.expm1(fit.parameters()[group]) > PopanLikelihood.UNBOUNDED * data.seen();
    }

    private Real[] evaluate(PopanLikelihood.Rates rates) {
        int intervals = periods() - 1;
        Real[] arrivals = PopanLikelihood.series(intervals, i -> rates.size().times(rates.entry()[i + 1]));
        Real[] abundance = new Real[periods()];
        Real[] released = new Real[intervals];
        abundance[0] = rates.size().times(rates.entry()[0]);
        for (int i = 0; i < intervals; i++) {
            released[i] = abundance[i].plus(-data.lost(i));
            abundance[i + 1] = released[i].times(rates.survival()[i]).plus(arrivals[i]);
        }
        return Stream.of(
                        new Real[] {rates.size()},
                        rates.capture(),
                        rates.entry(),
                        abundance,
                        rates.rate(),
                        arrivals,
                        PopanLikelihood.series(intervals, i -> abundance[i + 1].over(released[i])),
                        PopanLikelihood.series(intervals, i -> arrivals[i].over(released[i])),
                        PopanLikelihood.series(
                                intervals,
                                i -> rates.survival()[i].times(released[i]).over(abundance[i + 1])))
                .flatMap(Arrays::stream)
                .toArray(Real[]::new);
    }

    private Optional<Estimate> get(Series series, int number) {
        int index =
                Objects.requireNonNull(starts.get(series)) + PopulationSeries.index(number, periods() - series.fewer);
        if (!identifiable[index] || (unbounded && (series != Series.SURVIVAL || hasNoRecaptures()))) {
            return Optional.empty();
        }
        return switch (series) {
            case CAPTURE, ENTRY, SURVIVAL, SENIORITY -> derived.probability(index);
            default -> count(index, 0);
        };
    }

    private Optional<Estimate> count(int index, double seen) {
        return derived.isKnown(index)
                ? Optional.of(Estimate.ofAbundance(derived.value(index), derived.stderr(index), seen))
                : Optional.empty();
    }

    /** The number of units that ever enter. */
    public Optional<Estimate> superpopulation() {
        return identifiable[0] && !unbounded ? count(0, data.seen()) : Optional.empty();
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
        return !OpenWarnings.edges(this).isEmpty() || isAllSeen();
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
        List<String> missing = new ArrayList<>();
        for (Series series : EnumSet.range(Series.CAPTURE, Series.SURVIVAL)) {
            String numbers = OpenWarnings.numbers(
                    periods() - series.fewer, number -> get(series, number).isEmpty());
            if (!numbers.isEmpty()) {
                missing.add(series.label + " " + numbers);
            }
        }
        if (superpopulation().isEmpty()) {
            missing.add("the superpopulation");
        }
        if (!missing.isEmpty()) {
            warnings.add("Confounded under this model, and so left empty: " + String.join("; ", missing) + ".");
        }
        return warnings;
    }
}
