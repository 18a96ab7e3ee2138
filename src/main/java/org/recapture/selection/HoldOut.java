package org.recapture.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.design.Schema;
import org.recapture.stats.Distributions;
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
    private final List<Trial> trials;

    /**
     * One list's check.
     *
     * @param name the list's
     * @param known the units on the list
     * @param captured those of them that are on another too
     * @param outcome the estimate of {@code known} from the other lists
     */
    public record Row(String name, double known, double captured, Outcome outcome) {
        /** Refuses a null component. */
        public Row {
            Require.nonNull(name, "name");
            Require.nonNull(outcome, "outcome");
        }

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
     * @param abundance empty if the method gave no estimate
     * @param warnings for a level of the limits
     */
    public record Outcome(String status, Optional<Estimate> abundance, DoubleFunction<List<String>> warnings) {
        /** Refuses a null component. */
        public Outcome {
            Require.nonNull(status, "status");
            Require.nonNull(abundance, "abundance");
            Require.nonNull(warnings, "warnings");
        }

        /** The status, and the estimate if there is one. */
        @Override
        public String toString() {
            return status + abundance.map(size -> ": " + size).orElse("");
        }
    }

    /**
     * An outcome, with what a Bayesian method knows of it.
     *
     * @param restsOnPrior whether the limits at a level are set by the prior
     */
    @Internal
    public record Trial(Outcome outcome, DoublePredicate restsOnPrior) {
        public Trial(Outcome outcome) {
            this(outcome, level -> false);
        }
    }

    private HoldOut(Histories all, BiFunction<Histories, Integer, Trial> method) {
        List<Row> made = new ArrayList<>();
        trials = new ArrayList<>();
        for (int list = 1; list <= all.occasions(); list++) {
            Histories own = unitsOn(all, list);
            Histories rest = without(own, list);
            Trial trial = rest.captured() > 0
                    ? method.apply(rest, list)
                    : new Trial(new Outcome(
                            "unestimable", Optional.empty(), level -> List.of("No unit of this list is on another.")));
            trials.add(trial);
            made.add(new Row(all.occasionNames().get(list - 1), own.captured(), rest.captured(), trial.outcome));
        }
        rows = List.copyOf(made);
    }

    /** The method gets the other lists' data for one list's units, and that list's number. */
    @Internal
    public static HoldOut of(CaptureData data, BiFunction<Histories, Integer, Trial> method) {
        Histories all = data.histories();
        Counts.requireOccasions(all.occasions(), 3, Schema.MOST_OCCASIONS, "A check against the lists' own sizes");
        return new HoldOut(all, method);
    }

    private static Histories without(Histories data, int list) {
        return data.keep(IntStream.rangeClosed(1, data.occasions())
                .filter(other -> other != list)
                .toArray());
    }

    private static Histories unitsOn(Histories all, int list) {
        Units units = Units.of(all);
        return units.withRows(i -> {
                    Units.Row row = units.rows().get(i);
                    History history = Objects.requireNonNull(row.history());
                    return Units.Row.of(history, history.caught(list) ? row.count() : 0, 0);
                })
                .histories(all.occasionNames());
    }

    /** One check for each list, in the data's order. */
    public List<Row> rows() {
        return rows;
    }

    /**
     * The rows whose limits at a level are set by the prior, and not by the data. A size inside such limits
     * shows nothing, so do not count these rows as covered.
     *
     * @since 0.3.0
     */
    public List<Row> restingOnPrior(double level) {
        Distributions.checkLevel(level);
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).outcome.abundance.isPresent()
                        && trials.get(i).restsOnPrior.test(level))
                .mapToObj(rows::get)
                .toList();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
