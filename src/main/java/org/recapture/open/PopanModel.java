package org.recapture.open;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;

/**
 * The superpopulation model of Schwarz and Arnason (1996): N units ever enter, a share of them on each occasion. It
 * allows groups, unequal intervals and losses on capture; survival is per unit of the data's time. Immutable.
 *
 * <pre>{@code
 * PopanFit fit = new PopanModel(Effect.TIME, Effect.CONSTANT, Effect.TIME).fit(data);
 * }</pre>
 *
 * @param entry {@code CONSTANT} makes the shares equal from the second occasion on; the first stays free
 */
public record PopanModel(Effect survival, Effect capture, Effect entry) {
    private static final int MOST_PARAMETERS = 700;

    /** Fits histories, a summary, or a census that says how many of each release were seen again. */
    public PopanFit fit(CaptureData data) {
        return fit(Map.of("all", data));
    }

    /** Fits named groups jointly, each with its own N. */
    public PopanFit fit(Map<String, ? extends CaptureData> groups) {
        return new PopanFit(this, List.copyOf(groups.keySet()), likelihood(groups));
    }

    /** Throws what {@code fit} would, without the work of a fit. */
    @Internal
    public void check(Map<String, ? extends CaptureData> groups) {
        likelihood(groups);
    }

    private PopanLikelihood likelihood(Map<String, ? extends CaptureData> groups) {
        if (groups.size() < 2 && (groups.isEmpty() || survival.byGroup() || capture.byGroup() || entry.byGroup())) {
            throw new InvalidInputException(
                    "A group effect needs at least two groups. Name their column with --by, or use constant or time.");
        }
        Map<String, PopanGroup> counts = new LinkedHashMap<>();
        groups.forEach((name, data) -> counts.put(name, PopanGroup.of(name, data)));
        double[] intervals = counts.values().iterator().next().intervals();
        if (counts.values().stream().anyMatch(group -> !Arrays.equals(group.intervals(), intervals))) {
            throw new InvalidInputException(
                    "The groups differ in their occasions or intervals. Give them all the same.");
        }
        PopanLikelihood likelihood = new PopanLikelihood(this, List.copyOf(counts.values()));
        if (likelihood.size() > MOST_PARAMETERS) {
            throw new InvalidInputException("The model " + name() + " has " + likelihood.size()
                    + " parameters, and the limit is " + MOST_PARAMETERS
                    + ". Make an effect constant, use fewer groups, or merge occasions with --pool.");
        }
        return likelihood;
    }

    /** The same model with an entry pattern that all groups share, or with one for each. */
    @Internal
    public PopanModel withGroupEntry(boolean separate) {
        return new PopanModel(survival, capture, entry.withGroups(separate));
    }

    public String name() {
        return "survival " + survival + ", capture " + capture + ", entry " + entry;
    }
}
