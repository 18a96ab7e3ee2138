package org.recapture.io;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.io.layouts.Choices;

/** Settles what a reader cannot guess. Columns are given by name, in any letter case, or by number from 1. Immutable. */
public final class ReadOptions {
    /** The span of an event log's dates that makes one occasion. Weeks start on Monday. */
    public enum Period {
        DAY,
        WEEK,
        MONTH,
        YEAR
    }

    private final Consumer<Choices> choices;

    private ReadOptions(Consumer<Choices> choices) {
        this.choices = choices;
    }

    /** Guesses everything that the file makes plain. */
    public static ReadOptions defaults() {
        return new ReadOptions(chosen -> {});
    }

    private ReadOptions with(Consumer<Choices> choice) {
        return new ReadOptions(choices.andThen(choice));
    }

    /** The occasion columns, in order. {@code "c1:c5"} is a range. */
    public ReadOptions withColumns(String... columns) {
        List<String> copy = List.of(columns);
        return with(chosen -> chosen.columns = copy);
    }

    /** The column that says how many units a row stands for. */
    public ReadOptions withCount(String column) {
        return with(chosen -> {
            chosen.count = column;
            chosen.noCount = false;
        });
    }

    /** Every row is one unit. */
    public ReadOptions withoutCount() {
        return with(chosen -> {
            chosen.count = null;
            chosen.noCount = true;
        });
    }

    public ReadOptions withLayout(Layout layout) {
        return with(chosen -> chosen.layout = layout);
    }

    /** The column that identifies a unit. For lists whose headers differ, give one for each file. */
    public ReadOptions withId(String... columns) {
        List<String> copy = List.of(columns);
        return with(chosen -> chosen.ids = copy);
    }

    /** Reads an event log, with one row for each capture and its date, number or label in this column. */
    public ReadOptions withTime(String column) {
        return with(chosen -> chosen.time = column);
    }

    public ReadOptions withPeriod(Period period) {
        return with(chosen -> chosen.per = period);
    }

    /** The order of a date's parts: {@code dmy}, {@code mdy}, {@code ymd}, or a pattern such as {@code dd/MM/yyyy}. */
    public ReadOptions withDateFormat(String format) {
        return with(chosen -> chosen.dateFormat = format);
    }

    /** A workbook's sheet, by name or number. */
    public ReadOptions withSheet(String sheet) {
        return with(chosen -> chosen.sheet = sheet);
    }

    /** How many of the numbers after a history in a MARK file are group counts. The rest are covariates. */
    public ReadOptions withGroups(int groups) {
        if (groups < 1) {
            throw new InvalidInputException("withGroups(...) is " + groups + ". Give at least 1.");
        }
        return with(chosen -> chosen.groups = groups);
    }

    /** The number of occasions: counts-only data need it, history strings are padded to it, and other data must have it. */
    public ReadOptions withOccasions(int occasions) {
        if (occasions < 1) {
            throw new InvalidInputException("withOccasions(...) is " + occasions + ". Give at least 1, or unbounded.");
        }
        return with(chosen -> chosen.occasions = occasions);
    }

    Choices chosen(@Nullable String by) {
        Choices chosen = new Choices();
        choices.accept(chosen);
        chosen.by = by;
        return chosen;
    }
}
