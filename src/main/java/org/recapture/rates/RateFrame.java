package org.recapture.rates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Groups;
import org.recapture.data.Histories;
import org.recapture.data.Units;
import org.recapture.formula.Resolved;
import org.recapture.formula.Terms;
import org.recapture.stats.Vectors;

/** What the formulas of a model of rates can draw on: the groups, the occasions with their times and covariates, and the units. */
public final class RateFrame {
    public final List<String> groups;
    public final RateOptions options;

    /** The units of one group after another; none if formulas may not name their covariates. */
    public final Units units;

    /** The group of each of the units' rows. Without units there is a row for each group. */
    public final int[] groupOf;

    /** The columns of the file, in its order. */
    final List<String> knownNames;

    final double[] times;

    /** Why the times may be wrong. */
    private final Warnings timeWarnings;

    private final Map<DesignKey, RateDesign> designs = new ConcurrentHashMap<>();

    private record DesignKey(Rate rate, List<List<Resolved>> terms, boolean intercept, boolean isWord) {}

    private RateFrame(Map<String, ? extends CaptureData> data, RateOptions options, List<Units> ofGroups) {
        CaptureData any = data.values().iterator().next();
        this.options = options;
        groups = List.copyOf(data.keySet());
        times = timesOf(any);
        timeWarnings = any.spacing().warnings();
        knownNames = any.units().knownNames();
        units = ofGroups.isEmpty() ? Units.NONE : joined(ofGroups);
        IntStream.Builder groupOfRow = IntStream.builder();
        for (int group = 0; group < groups.size(); group++) {
            Collections.nCopies(
                            ofGroups.isEmpty() ? 1 : ofGroups.get(group).rows().size(), group)
                    .forEach(groupOfRow::add);
        }
        groupOf = groupOfRow.build().toArray();
    }

    /** For a model that follows each unit, and so can use its covariates. */
    public static RateFrame ofUnits(Map<String, Histories> data, RateOptions options) {
        Groups.requireAlike(data, RateFrame::timesOf);
        return new RateFrame(
                data, options, data.values().stream().map(Units::of).toList());
    }

    /** For a model that includes the units never seen, of which only the group is known. */
    public static RateFrame ofGroups(Map<String, ? extends CaptureData> data, RateOptions options) {
        Groups.requireAlike(data, RateFrame::timesOf);
        return new RateFrame(data, options, List.of());
    }

    private static double[] timesOf(CaptureData group) {
        return group instanceof Histories histories
                ? histories.times()
                : group.census().times();
    }

    /** The rows of all groups, with the covariates that they all have. */
    private static Units joined(List<Units> groups) {
        if (groups.stream().anyMatch(group -> group.gapTable().isPresent())) {
            throw new InvalidInputException(Message.of(
                    "Only closed models estimate the gaps of a covariate. Fill them in, or use ",
                    Setting.MISSING_SEPARATE,
                    "."));
        }
        List<Covariate> shared = new ArrayList<>();
        for (String name : groups.get(0).names()) {
            if (groups.stream().allMatch(group -> group.find(name).isPresent())) {
                shared.add(Covariate.joined(
                                groups.stream().map(group -> group.get(name)).toList())
                        .withMissingSeparate());
            }
        }
        return new Units(groups.stream().flatMap(group -> group.rows().stream()).toList(), shared, List.of());
    }

    public int occasions() {
        return times.length;
    }

    public double[] intervals() {
        return Vectors.of(times.length - 1, i -> times[i + 1] - times[i]);
    }

    boolean hasUnits() {
        return !units.rows().isEmpty();
    }

    /** The group as one more covariate of the rows. */
    public Covariate groupCovariate() {
        return new Covariate(RateFormula.GROUP, Vectors.of(groupOf.length, row -> groupOf[row]), List.of(), false);
    }

    /** A column's place in the file; -1 if it is not known. */
    public int place(String column) {
        return IntStream.range(0, knownNames.size())
                .filter(j -> knownNames.get(j).equalsIgnoreCase(column))
                .findFirst()
                .orElse(-1);
    }

    /** Gives a formula's names their meanings here. */
    public RateModel.Part resolve(Rate rate, RateFormula formula) {
        Terms terms = formula.formula().resolve(new RateNames(this, rate).vocabulary(formula.isWord()));
        return new RateModel.Part(
                formula.text(),
                design(rate, terms, formula.isWord()),
                terms.warningsWith(options.byOccasion()).plus(timeWarnings));
    }

    /** Formulas with the same terms share one design, however they were written. */
    RateDesign design(Rate rate, Terms terms, boolean isWord) {
        return designs.computeIfAbsent(
                new DesignKey(rate, terms.products(), terms.intercept(), isWord),
                key -> new RateDesign(this, rate, terms, isWord));
    }
}
