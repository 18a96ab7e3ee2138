package org.recapture.design;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Groups;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.data.Units;
import org.recapture.stats.Vectors;

/** What the formulas of an open model can draw on: the groups, the occasions with their times and covariates, and the units. */
@Internal
public final class RateFrame {
    public final List<String> groups;

    /** The names of the columns that made the groups. */
    public final List<String> groupColumns;

    public final double[] times;
    public final OccasionCovariates byOccasion;

    /** The units of one group after another; none if formulas may not name their covariates. */
    public final Units units;

    /** The group of each of the units' rows. Without units there is a row for each group. */
    public final int[] groupOf;

    final List<String> knownNames;

    public RateFrame(
            Map<String, ? extends CaptureData> data,
            List<String> groupColumns,
            OccasionCovariates byOccasion,
            boolean withUnits) {
        Function<CaptureData, double[]> timesOf = group -> group instanceof Histories histories
                ? histories.times()
                : group.census().times();
        Groups.requireAlike(data, timesOf);
        CaptureData any = data.values().iterator().next();
        groups = List.copyOf(data.keySet());
        this.groupColumns = groupColumns;
        this.byOccasion = byOccasion;
        times = timesOf.apply(any);
        knownNames = any.units().knownNames();
        List<Units> each = withUnits
                ? data.values().stream()
                        .map(group -> Units.of(group.histories()))
                        .toList()
                : List.of();
        units = withUnits
                ? new Units(
                        each.stream().flatMap(group -> group.rows().stream()).toList(),
                        each.get(0).names().stream()
                                .filter(name -> each.stream()
                                        .allMatch(group -> group.find(name).isPresent()))
                                .map(name -> Covariate.joined(each.stream()
                                                .map(group -> group.get(name))
                                                .toList())
                                        .withMissingSeparate())
                                .toList(),
                        List.of())
                : Units.NONE;
        groupOf = IntStream.range(0, groups.size())
                .flatMap(group -> IntStream.range(
                                0, withUnits ? each.get(group).rows().size() : 1)
                        .map(row -> group))
                .toArray();
    }

    public int occasions() {
        return times.length;
    }

    public double[] intervals() {
        return Vectors.of(times.length - 1, i -> times[i + 1] - times[i]);
    }

    public boolean hasUnits() {
        return !units.rows().isEmpty();
    }

    /** The group as one more covariate of the rows. */
    public Covariate groupCovariate() {
        return new Covariate("group", Vectors.of(groupOf.length, row -> groupOf[row]), List.of(), false);
    }

    /** A column's place in the file; -1 if it is not known. */
    public int place(String column) {
        return IntStream.range(0, knownNames.size())
                .filter(j -> knownNames.get(j).equalsIgnoreCase(column))
                .findFirst()
                .orElse(-1);
    }
}
