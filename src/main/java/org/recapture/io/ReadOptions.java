package org.recapture.io;

import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.formula.Variable;
import org.recapture.io.cells.CellRules;
import org.recapture.io.layouts.CalendarUnit;
import org.recapture.io.layouts.Choices;
import org.recapture.io.layouts.LayoutKind;
import org.recapture.io.rows.Condition;

/** Settles what a reader cannot guess. Columns are given by name, in any letter case, or by number from 1. Immutable. */
public final class ReadOptions {
    /** The span of an event log's dates that makes one occasion. Weeks start on Monday. */
    public enum Period {
        /** One occasion for each date, whatever the clock times. */
        DAY,
        /** One occasion for each week, from Monday to Sunday. */
        WEEK,
        /** One occasion for each calendar month of each year. */
        MONTH,
        /** One occasion for each year, from January unless {@link ReadOptions#withYearStart} says otherwise. */
        YEAR
    }

    /**
     * Which occasions the strata of an event log have.
     *
     * @since 0.2.0
     */
    public enum StratumTimes {
        /** Each stratum has only the times at which it has a record, as when sites are visited on their own dates. */
        OWN,
        /** Every stratum has every time of the log. A joint fit of groups needs this. */
        SHARED
    }

    private final Consumer<Choices> choices;

    private ReadOptions(Consumer<Choices> choices) {
        this.choices = choices;
    }

    /** Guesses everything that the file makes plain. */
    public static ReadOptions defaults() {
        return new ReadOptions(chosen -> {});
    }

    /** A user's choice names its setting, by which a reader that does not follow it can say so. */
    private ReadOptions with(Setting setting, Consumer<Choices> choice) {
        return then(choice.andThen(chosen -> chosen.given.add(setting)));
    }

    private ReadOptions then(Consumer<Choices> choice) {
        return new ReadOptions(choices.andThen(choice));
    }

    /** The occasion columns, in order. {@code "c1:c5"} is a range. */
    public ReadOptions withColumns(String... columns) {
        Require.noNulls(columns, "columns");
        List<String> copy = List.of(columns);
        return with(Setting.COLUMNS, chosen -> chosen.columns = copy);
    }

    /** The column that says how many units a row stands for. */
    public ReadOptions withCount(String column) {
        Require.nonNull(column, "column");
        return with(Setting.COUNT, chosen -> {
            chosen.count = column;
            chosen.noCount = false;
            chosen.given.remove(Setting.NO_COUNT);
        });
    }

    /** Every row is one unit. */
    public ReadOptions withoutCount() {
        return with(Setting.NO_COUNT, chosen -> {
            chosen.count = null;
            chosen.noCount = true;
            chosen.given.remove(Setting.COUNT);
        });
    }

    /** Reads the file in this layout, and does not try to recognise it. */
    public ReadOptions withLayout(Layout layout) {
        LayoutKind kind =
                switch (Require.nonNull(layout, "layout")) {
                    case HISTORIES -> LayoutKind.HISTORIES;
                    case CH -> LayoutKind.CH;
                    case INP -> LayoutKind.INP;
                    case CAPTURES -> LayoutKind.CAPTURES;
                    case FREQUENCIES -> LayoutKind.FREQUENCIES;
                    case SUMMARY -> LayoutKind.SUMMARY;
                    case CENSUS -> LayoutKind.CENSUS;
                };
        return with(Setting.LAYOUT, chosen -> chosen.layout = kind);
    }

    /** The column that identifies a unit. For lists whose headers differ, give one for each file. */
    public ReadOptions withId(String... columns) {
        Require.noNulls(columns, "columns");
        List<String> copy = List.of(columns);
        return with(Setting.ID, chosen -> chosen.ids = copy);
    }

    /** Reads an event log, with one row for each capture and its date, number or label in this column. */
    public ReadOptions withTime(String column) {
        Require.nonNull(column, "column");
        return with(Setting.TIME, chosen -> chosen.time = column);
    }

    /** Groups an event log's dates into occasions of this span. The default is a day. */
    public ReadOptions withPeriod(Period period) {
        CalendarUnit unit =
                switch (Require.nonNull(period, "period")) {
                    case DAY -> CalendarUnit.DAY;
                    case WEEK -> CalendarUnit.WEEK;
                    case MONTH -> CalendarUnit.MONTH;
                    case YEAR -> CalendarUnit.YEAR;
                };
        return with(Setting.PERIOD, chosen -> chosen.per = unit);
    }

    /** The order of a date's parts: {@code dmy}, {@code mdy}, {@code ymd}, or a pattern such as {@code dd/MM/yyyy}. */
    public ReadOptions withDateFormat(String format) {
        Require.nonNull(format, "format");
        return with(Setting.DATE_FORMAT, chosen -> chosen.dateFormat = format);
    }

    /** A workbook's sheet, by name or number. */
    public ReadOptions withSheet(String sheet) {
        Require.nonNull(sheet, "sheet");
        return with(Setting.SHEET, chosen -> chosen.sheet = sheet);
    }

    /** How many of the numbers after a history in a MARK file are group counts. The rest are covariates. */
    public ReadOptions withGroups(int groups) {
        if (groups < 1) {
            throw new InvalidInputException(Message.of(Setting.GROUPS, " is " + groups + ". Give at least 1."));
        }
        return with(Setting.GROUPS, chosen -> chosen.groups = groups);
    }

    /** The number of occasions: counts-only data need it, history strings are padded to it, and other data must have it. */
    public ReadOptions withOccasions(int occasions) {
        if (occasions < 1) {
            throw new InvalidInputException(
                    Message.of(Setting.OCCASIONS, " is " + occasions + ". Give at least 1, or unbounded."));
        }
        return with(Setting.OCCASIONS, chosen -> chosen.occasions = occasions);
    }

    /**
     * Keeps only the rows that meet a condition, such as {@code seen=1}, {@code wave=w1,w3}, {@code sex!=} or
     * {@code year>=2022}. Text is compared in any letter case, and an empty value stands for a blank or NA. Several
     * conditions must all hold. A MARK file's columns are {@code group}, {@code cov1}, {@code cov2} and so on.
     *
     * @since 0.2.0
     */
    public ReadOptions where(String condition) {
        Require.nonNull(condition, "condition");
        Condition parsed = Condition.parse(condition);
        return with(Setting.WHERE, chosen -> chosen.conditions.add(parsed));
    }

    /**
     * Takes whatever is not 0, no or blank as a capture, be it a count, an id or a state.
     *
     * @since 0.2.0
     */
    public ReadOptions withAnyCapture() {
        return with(Setting.ANY_CAPTURE, chosen -> chosen.anyCapture = true);
    }

    /**
     * More values that mean "not caught", in any letter case.
     *
     * @since 0.2.0
     */
    public ReadOptions withNotCaught(String... values) {
        Require.noNulls(values, "values");
        List<String> lower = Arrays.stream(values)
                .map(value -> value.strip().toLowerCase(Locale.ROOT))
                .toList();
        return with(Setting.NOT_CAUGHT, chosen -> chosen.notCaught.addAll(lower));
    }

    /**
     * Gives a column another name, by which it is then recognised and which the other options use.
     *
     * @since 0.2.0
     */
    public ReadOptions withRenamed(String column, String name) {
        Require.nonNull(column, "column");
        Require.nonNull(name, "name");
        if (column.isBlank() || name.isBlank()) {
            throw new InvalidInputException("The column " + Words.quote(column) + " cannot be renamed "
                    + Words.quote(name) + ". Give both names.");
        }
        return with(Setting.RENAMED, chosen -> chosen.renames.put(column.strip(), name.strip()));
    }

    /**
     * Groups an event log's dates into years that start in this month, for seasons that run over the new year.
     *
     * @since 0.2.0
     */
    public ReadOptions withYearStart(Month month) {
        Require.nonNull(month, "month");
        return with(Setting.YEAR_START, chosen -> chosen.yearStart = month);
    }

    /**
     * By default strata have their own times if no two of them share one, and otherwise share all.
     *
     * @since 0.2.0
     */
    public ReadOptions withStratumTimes(StratumTimes times) {
        Require.nonNull(times, "times");
        return with(Setting.STRATUM_TIMES, chosen -> {
            chosen.ownTimes = times == StratumTimes.OWN;
            chosen.sharedTimes = times == StratumTimes.SHARED;
        });
    }

    /**
     * The decimal mark, a point or a comma; the other one then separates thousands. It settles numbers such as 1,234,
     * which are otherwise refused unless their column shows what they mean.
     *
     * @since 0.3.0
     */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException(
                    "The decimal mark is " + Words.quote(String.valueOf(mark)) + ". Give a point or a comma.");
        }
        return with(Setting.DECIMAL_MARK, chosen -> chosen.decimalMark = mark);
    }

    /**
     * More values that mean "missing", in any letter case: {@code "-999"} for every column, or {@code "weight=0"} for one.
     * They are then read as a blank or NA is.
     *
     * @since 0.3.0
     */
    public ReadOptions withMissingCodes(String... codes) {
        Require.noNulls(codes, "codes");
        List<String> copy = List.of(codes);
        return with(Setting.MISSING_CODES, chosen -> chosen.missingCodes.addAll(copy));
    }

    /** Options that may be used for the several tables of one analysis, on one thread. A rule for cells then counts as needed if any table needed it. */
    @Internal
    public ReadOptions forOneAnalysis() {
        CellRules rules = chosen(null).cellRules();
        return then(chosen -> chosen.sharedRules = rules);
    }

    /** Reads a name and a count on each row as one species and its number of individuals. */
    @Internal
    public ReadOptions forSpecies() {
        return then(chosen -> chosen.ofSpecies = true);
    }

    /** Shares the times unless a choice was made, and then warns as the default does. */
    @Internal
    public ReadOptions forJointUse() {
        return then(chosen -> chosen.joint = true);
    }

    /** For strata whose first column names completed copies of one study. */
    @Internal
    public ReadOptions forCopies() {
        return then(chosen -> chosen.hasCopies = true);
    }

    Choices chosen(@Nullable String by) {
        Choices chosen = new Choices();
        choices.accept(chosen);
        chosen.by = by;
        return chosen;
    }

    /**
     * Keeps these columns as covariates of the units. {@code "h1:h5"} is a range, {@code "cut(age, 15)"} keeps {@code age}, and a MARK file has {@code group},
     * {@code cov1}, {@code cov2} and so on. In a log or lists of ids, a unit has the value of its earliest capture, or first list, that records one.
     *
     * @since 0.2.0
     */
    public ReadOptions withCovariates(String... columns) {
        Require.noNulls(columns, "columns");
        List<String> copy = List.of(columns);
        return with(Setting.COVARIATES, chosen -> chosen.covariates.addAll(copy));
    }

    /**
     * Makes a covariate's missing values a level of their own. Without this they are refused.
     *
     * @since 0.2.0
     */
    public ReadOptions withMissingSeparate() {
        return with(Setting.MISSING_SEPARATE, chosen -> chosen.missing = Choices.Missing.SEPARATE);
    }

    /**
     * Has closed models estimate the covariates' missing values, by maximum likelihood. That takes them as missing at
     * random: a gap may depend on the captures and on recorded values, but not on the missing one. All models of the data
     * share one table, of what {@link #withCovariates} names, so name a measure there by its bands: {@code "cut(age, 15, 30)"}.
     *
     * @since 0.3.0
     */
    public ReadOptions withMissingEstimated() {
        return with(Setting.MISSING_ESTIMATED, chosen -> chosen.missing = Choices.Missing.ESTIMATE);
    }

    /** Adds a closed model's variables to the table in which gaps are estimated. */
    @Internal
    public ReadOptions withTableOf(List<Variable> variables) {
        return then(chosen -> chosen.variables.addAll(variables));
    }

    /** Keeps as covariates the columns that a formula names, but for those that are its own words in another letter case. Those of a closed model may turn out to be occasions. */
    @Internal
    public ReadOptions withVariables(List<String> names, Set<String> words, boolean mayBeOccasions) {
        return then(chosen -> {
            (mayBeOccasions ? chosen.mentioned : chosen.possibleCovariates).addAll(names);
            chosen.words.addAll(words);
        });
    }

    /** The options that were chosen, such as {@code ReadOptions[id=[tag]]}. */
    @Override
    public String toString() {
        return "ReadOptions" + chosen(null);
    }
}
