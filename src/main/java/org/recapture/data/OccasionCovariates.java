package org.recapture.data;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Warnings;
import org.recapture.Words;

/**
 * Values that belong to the occasions, such as effort or weather, for use in formulas. Immutable.
 *
 * <pre>{@code
 * OccasionCovariates effort = OccasionCovariates.none().with("effort", 2, 3, 1);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class OccasionCovariates {
    private static final OccasionCovariates NONE = new OccasionCovariates(List.of());

    private final List<Series> series;

    /** One covariate: its values for every group in turn, or the units' own columns, or both until the data decide. */
    private record Series(Covariate values, List<String> groups, List<String> columns, Warnings doubts, Message fault) {
        Series(Covariate values, List<String> groups, List<String> columns) {
            this(values, groups, columns, Warnings.NONE, Message.EMPTY);
        }

        boolean mayBeShared() {
            return columns.isEmpty() || values.size() > 0;
        }
    }

    private OccasionCovariates(List<Series> series) {
        this.series = series;
    }

    /** No covariates: the start from which the {@code with} methods add them. */
    public static OccasionCovariates none() {
        return NONE;
    }

    /** One number for each occasion. NaN is a missing value, which is refused only where a model needs it. */
    public OccasionCovariates with(String name, double... values) {
        Require.nonNull(name, "name");
        Require.nonNull(values, "values");
        return with(Covariate.numeric(name, values), List.of());
    }

    /** Numbers or levels for each occasion of the first group, then of the second, and so on. With no groups, all share the values. */
    public OccasionCovariates with(Covariate values, List<String> groups) {
        Require.nonNull(values, "values");
        Require.noNulls(groups, "groups");
        return plus(new Series(values, groups.stream().map(Words::composed).toList(), List.of()));
    }

    /** For closed models, a value that differs among units: one unit covariate for each occasion. {@code "h1:h5"} is a range. */
    public OccasionCovariates withColumns(String name, String... columns) {
        Require.nonNull(name, "name");
        Require.noNulls(columns, "columns");
        return plus(new Series(Covariate.numeric(name), List.of(), List.of(columns)));
    }

    /** Words that are columns of the units if the data have any such column, and otherwise each occasion's level. */
    @Internal
    public OccasionCovariates withColumnsOrLevels(String name, Warnings doubts, String... words) {
        return plus(new Series(Covariate.categorical(name, words), List.of(), List.of(words), doubts, Message.EMPTY));
    }

    /** Values that a reader has doubts about. */
    @Internal
    public OccasionCovariates withRead(Covariate values, List<String> groups, Warnings doubts) {
        return plus(new Series(values, groups, List.of(), doubts, Message.EMPTY));
    }

    /** A column that could not be read, which is refused only if a model uses it. */
    @Internal
    public OccasionCovariates withUnreadable(String name, Message fault) {
        return plus(new Series(Covariate.numeric(name), List.of(), List.of(), Warnings.NONE, fault));
    }

    /** The reader's doubts about a covariate, for a fit that uses it; none if it is not one of these. */
    @Internal
    public Warnings doubts(String name) {
        return has(name) ? get(name).doubts : Warnings.NONE;
    }

    /** Whether a covariate's values come from these units' own columns. */
    @Internal
    public boolean variesAmong(Units units, String name) {
        Series one = get(name);
        return !one.mayBeShared()
                || one.columns.stream().anyMatch(column -> units.find(column).isPresent());
    }

    /** Whether the data decide between columns and levels. */
    @Internal
    public boolean mayBeLevels(String name) {
        return get(name).mayBeShared();
    }

    private OccasionCovariates plus(Series more) {
        if (has(more.values.name())) {
            throw new InvalidInputException("Two occasion covariates are named " + Words.quote(more.values.name())
                    + ". Give each its own name.");
        }
        return new OccasionCovariates(
                Stream.concat(series.stream(), Stream.of(more)).toList());
    }

    /** The names by which formulas refer to the covariates, in the order in which they were added. */
    public List<String> names() {
        return series.stream().map(one -> one.values.name()).toList();
    }

    @Internal
    public boolean has(String name) {
        return names().stream().anyMatch(name::equalsIgnoreCase);
    }

    private Series get(String name) {
        return series.stream()
                .filter(one -> one.values.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow();
    }

    /** The unit covariates that hold the values; none if all units share them. */
    @Internal
    public List<String> columns(String name) {
        return get(name).columns;
    }

    /** The values of each group's occasions in turn. */
    @Internal
    public Covariate values(String name, List<String> groups, int occasions) {
        Series one = get(name);
        if (!one.fault.isEmpty()) {
            throw new InvalidInputException(one.fault);
        }
        if (!one.mayBeShared()) {
            throw new InvalidInputException("The occasion covariate " + Words.quote(name)
                    + " differs among units, which only closed models allow. Give one number for each occasion.");
        }
        int each = one.values.size() / Math.max(1, one.groups.size());
        if (each != occasions || each * Math.max(1, one.groups.size()) != one.values.size()) {
            throw new InvalidInputException("The occasion covariate " + Words.quote(name) + " has "
                    + Words.count(each, "value") + ". Give one for each of the " + occasions + " occasions.");
        }
        return one.values.select(groups.stream()
                .flatMapToInt(group -> {
                    int place = one.groups.isEmpty() ? 0 : one.groups.indexOf(Words.composed(group));
                    if (place < 0) {
                        throw new InvalidInputException("The occasion covariate " + Words.quote(name)
                                + " is given for the groups " + Words.list(one.groups)
                                + (group.isEmpty()
                                        ? ", and this model has no groups. Give one set of values."
                                        : ", and not for " + Words.quote(group) + ". Add its rows."));
                    }
                    return IntStream.range(place * occasions, (place + 1) * occasions);
                })
                .toArray());
    }

    /** Lists the covariates' names. */
    @Override
    public String toString() {
        return series.isEmpty() ? "No occasion covariates" : "Occasion covariates " + Words.list(names());
    }
}
