package org.recapture.io.layouts;

import java.io.IOException;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Setting;
import org.recapture.formula.Variable;
import org.recapture.formula.Variables;
import org.recapture.io.cells.CellRules;
import org.recapture.io.rows.Condition;
import org.recapture.io.rows.Grid;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;
import org.recapture.io.rows.Tables;

/** The options of one reading: the defaults, with the choices applied in order. */
public final class Choices {
    /** The settings that the user gave, each of which must be followed or answered. */
    public final Set<Setting> given = EnumSet.noneOf(Setting.class);

    public List<String> columns = List.of();
    public List<String> ids = List.of();

    public @Nullable String count;

    public boolean noCount;

    public @Nullable LayoutKind layout;

    public @Nullable String time;

    public @Nullable CalendarUnit per;

    public @Nullable String dateFormat;

    public @Nullable String sheet;

    public @Nullable String by;

    /** Filled in as the rows are read. */
    public final StrataLevels strataLevels = new StrataLevels();

    public int groups;
    public int occasions;
    public final List<Condition> conditions = new ArrayList<>();
    public boolean anyCapture;

    /** In lower case. */
    public final Set<String> notCaught = new HashSet<>();

    public final Map<String, String> renames = new LinkedHashMap<>();
    public @Nullable Month yearStart;

    /** At most one of these two is set. With neither, the log itself shows whether its strata share their times. */
    public boolean ownTimes;

    public boolean sharedTimes;
    public boolean joint;

    /** Whether the first column of strata names completed copies of one study. */
    public boolean hasCopies;

    public final List<String> covariates = new ArrayList<>();

    /** Names that are covariates if the file has them. */
    public final List<String> possibleCovariates = new ArrayList<>();

    /** Names in a closed model, which may be covariates, occasions or neither. */
    public final List<String> mentioned = new ArrayList<>();

    /** The formulas' own words, which name only a column that is spelt exactly so. */
    public final Set<String> words = new HashSet<>();

    /** What the closed models make of the names in {@link #mentioned}. */
    public final List<Variable> variables = new ArrayList<>();

    public Missing missing = Missing.REFUSE;
    public @Nullable Character decimalMark;
    public final List<String> missingCodes = new ArrayList<>();

    /** Those of the other tables of the same analysis, if it has any. */
    public @Nullable CellRules sharedRules;

    /** Whether each unit is a species, so that a count beside its name is its number of captures. */
    public boolean ofSpecies;

    /** What becomes of the gaps in a covariate. */
    public enum Missing {
        REFUSE,
        SEPARATE,
        ESTIMATE
    }

    public CellRules cellRules() {
        if (sharedRules == null) {
            sharedRules = new CellRules(Optional.ofNullable(decimalMark), missingCodes);
        }
        return sharedRules;
    }

    /** The table of a grid, with its columns renamed and only the rows that meet the conditions. */
    Table table(Grid grid, List<String> namedColumns) throws IOException {
        Map<String, String> oldNames = new HashMap<>();
        renames.forEach((old, name) -> oldNames.put(Names.key(name), old));
        List<String> named = Stream.of(
                        namedColumns.stream(),
                        covariates.stream().flatMap(Choices::columnsOf),
                        conditions.stream().map(Condition::column),
                        by == null
                                ? Stream.<String>empty()
                                : Variables.split(by).stream().flatMap(Choices::columnsOf))
                .flatMap(Function.identity())
                .map(name -> oldNames.getOrDefault(Names.key(name), name))
                .toList();
        return prepared(Tables.of(
                grid, Stream.concat(named.stream(), renames.keySet().stream()).toList(), cellRules()));
    }

    /** The names that may be a header's, in a text that names a column or a function of some. */
    private static Stream<String> columnsOf(String text) {
        return functionIn(text).map(Variable::names).orElse(List.of(text)).stream();
    }

    /** Empty too for a faulty call, which may be a column's own name. If it is not, it is refused once the header is known. */
    static Optional<Variable> functionIn(String text) {
        try {
            return Variables.function(text);
        } catch (InvalidInputException notAFunction) {
            return Optional.empty();
        }
    }

    Table prepared(Table table) throws IOException {
        table.rename(renames);
        return table.where(conditions);
    }

    @Override
    public String toString() {
        StringJoiner chosen = new StringJoiner(", ", "[", "]");
        show(chosen, "layout", layout);
        show(chosen, "sheet", sheet);
        show(chosen, "renamed", renames.entrySet());
        show(chosen, "where", conditions);
        show(chosen, "columns", columns);
        show(chosen, "count", noCount ? "none" : count);
        show(chosen, "id", ids);
        show(chosen, "time", time);
        show(chosen, "period", per);
        show(chosen, "yearStart", yearStart);
        show(chosen, "dateFormat", dateFormat);
        show(chosen, "stratumTimes", ownTimes ? "OWN" : null);
        show(chosen, "stratumTimes", sharedTimes ? "SHARED" : null);
        show(chosen, "groups", groups > 0 ? groups : null);
        show(chosen, "occasions", occasions > 0 ? occasions : null);
        show(chosen, "caught", anyCapture ? "any" : null);
        show(chosen, "notCaught", new TreeSet<>(notCaught));
        show(chosen, "decimalMark", decimalMark);
        show(chosen, "missingCodes", missingCodes);
        show(chosen, "covariates", covariates);
        show(
                chosen,
                "missing",
                missing == Missing.REFUSE ? null : missing.name().toLowerCase(Locale.ROOT));
        return chosen.toString();
    }

    /** Adds an option, unless it was left at its default. */
    private static void show(StringJoiner chosen, String name, @Nullable Object value) {
        boolean unset = value == null || (value instanceof Collection<?> items && items.isEmpty());
        if (!unset) {
            chosen.add(name + "=" + value);
        }
    }
}
