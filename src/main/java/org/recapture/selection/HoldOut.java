package org.recapture.selection;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.design.Schema;
import org.recapture.stats.Estimate;

/**
 * Checks a method against populations of known size (Binette and Steorts 2022). Each list's units are one: the list is
 * dropped, the units on no other are hidden, and the method estimates how many there were. A miss counts against the
 * method. A hit does not prove it, since listed units are easier to find than the rest.
 *
 * @since 0.2.0
 */
public final class HoldOut implements Reportable {
    private final List<Row> rows;

    /**
     * One list's check.
     *
     * @param known the units on the list
     * @param captured those of them that are on another too
     */
    public record Row(String name, double known, double captured, Outcome outcome) {
        /** Whether the limits hold the known size; empty if there are none. */
        public Optional<Boolean> covered(double level) {
            return outcome.abundance
                    .map(size -> size.interval(level))
                    .filter(limits -> !Double.isNaN(limits.lower() + limits.upper()))
                    .map(limits -> limits.contains(known));
        }
    }

    /**
     * What the method made of a list.
     *
     * @param status the name of the result's status
     * @param warnings for a level of the limits
     */
    public record Outcome(String status, Optional<Estimate> abundance, DoubleFunction<List<String>> warnings) {}

    private HoldOut(List<Row> rows) {
        this.rows = rows;
    }

    /** The method gets the other lists' data for one list's units, and that list's number. */
    @Internal
    public static HoldOut of(CaptureData data, BiFunction<Histories, Integer, Outcome> method) {
        Histories all = data.histories();
        Counts.requireOccasions(all.occasions(), 3, Schema.MOST_OCCASIONS, "A check against the lists' own sizes");
        Units units = Units.of(all);
        return new HoldOut(IntStream.rangeClosed(1, all.occasions())
                .mapToObj(list -> {
                    Histories own = units.withRows(i -> {
                                History history = Objects.requireNonNull(
                                        units.rows().get(i).history());
                                return Units.Row.of(
                                        history,
                                        history.caught(list)
                                                ? units.rows().get(i).count()
                                                : 0,
                                        0);
                            })
                            .histories(all.occasionNames());
                    Histories rest = own.keep(IntStream.rangeClosed(1, all.occasions())
                            .filter(other -> other != list)
                            .toArray());
                    return new Row(
                            all.occasionNames().get(list - 1),
                            own.captured(),
                            rest.captured(),
                            rest.captured() > 0
                                    ? method.apply(rest, list)
                                    : new Outcome(
                                            "unestimable",
                                            Optional.empty(),
                                            level -> List.of("No unit of this list is on another.")));
                })
                .toList());
    }

    public List<Row> rows() {
        return rows;
    }

    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
