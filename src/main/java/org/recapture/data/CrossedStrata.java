package org.recapture.data;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;

/** Strata by name, which know the level that each has in every column that divides them. Immutable. */
@Internal
public final class CrossedStrata extends AbstractMap<String, CaptureData> {
    private final Map<String, CaptureData> strata;
    private final List<Column> columns;
    private final Map<String, List<String>> levels;

    /**
     * A column that divides the strata.
     *
     * @param levels those that some stratum has, in order
     */
    @Internal
    public record Column(String name, List<String> levels) {}

    /** The levels are given for each stratum, one for each column. */
    public CrossedStrata(
            Map<String, ? extends CaptureData> strata, List<Column> columns, Map<String, List<String>> levels) {
        this.strata = Collections.unmodifiableMap(new LinkedHashMap<>(strata));
        this.columns = List.copyOf(columns);
        this.levels = levels;
    }

    /** Any other map is taken as divided by one column. */
    public static CrossedStrata of(Map<String, ? extends CaptureData> strata) {
        if (strata instanceof CrossedStrata crossed) {
            return crossed;
        }
        Map<String, List<String>> levels = new HashMap<>();
        strata.keySet().forEach(name -> levels.put(name, List.of(name)));
        return new CrossedStrata(strata, List.of(new Column("", List.copyOf(strata.keySet()))), levels);
    }

    /** The name of the stratum with some levels. */
    public static String name(List<String> levels) {
        return String.join(", ", levels);
    }

    /** Some strata's names in a sentence. Those of crossed strata have commas of their own. */
    public static String listed(List<String> names) {
        return String.join(names.stream().anyMatch(name -> name.contains(",")) ? "; " : ", ", names);
    }

    public List<Column> columns() {
        return columns;
    }

    public List<String> levelsOf(String stratum) {
        return Objects.requireNonNull(levels.get(stratum));
    }

    /** Those that have a unit. */
    public Map<String, CaptureData> occupied() {
        Map<String, CaptureData> kept = new LinkedHashMap<>(strata);
        kept.values().removeIf(data -> !(data instanceof Census) && data.captured() == 0);
        return kept;
    }

    /** The same strata with each one's data changed. */
    public CrossedStrata changed(UnaryOperator<CaptureData> change) {
        Map<String, CaptureData> others = new LinkedHashMap<>();
        strata.forEach((name, data) -> others.put(name, change.apply(data)));
        return new CrossedStrata(others, columns, levels);
    }

    /** For each level of the first column, its strata by the other columns. With no other, it has one, with an empty name. */
    public Map<String, CrossedStrata> byFirstColumn() {
        Map<String, CrossedStrata> parts = new LinkedHashMap<>();
        columns.get(0).levels.forEach(level -> parts.put(level, within(level)));
        return parts;
    }

    private CrossedStrata within(String firstLevel) {
        Map<String, CaptureData> own = new LinkedHashMap<>();
        Map<String, List<String>> ownLevels = new HashMap<>();
        strata.forEach((name, data) -> {
            List<String> rest = levelsOf(name).subList(1, columns.size());
            if (levelsOf(name).get(0).equals(firstLevel)) {
                own.put(name(rest), data);
                ownLevels.put(name(rest), rest);
            }
        });
        return new CrossedStrata(own, columns.subList(1, columns.size()), ownLevels);
    }

    @Override
    public Set<Map.Entry<String, CaptureData>> entrySet() {
        return strata.entrySet();
    }

    @Override
    public @Nullable CaptureData get(@Nullable Object name) {
        return strata.get(name);
    }
}
