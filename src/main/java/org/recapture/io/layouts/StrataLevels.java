package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.cells.MissingCodes;
import org.recapture.io.rows.Table;

/** Remembers the levels that each stratum's name was made of, since a level can hold a comma itself. */
public final class StrataLevels {
    private final Map<String, List<String>> levels = new HashMap<>();
    private final Map<ColumnReader, MissingCodes> measures = new HashMap<>();
    private List<StrataColumns.Divider> dividers = List.of();

    /** The name of the stratum with these levels. */
    String name(List<StrataColumns.Divider> columns, List<String> own) {
        dividers = columns;
        String name = CrossedStrata.name(own);
        levels.putIfAbsent(name, own);
        return name;
    }

    /** The numbers of a column that is cut. A code such as -999 would pass unseen in a band, so they are doubted at the end. */
    MissingCodes measures(Table table, int column) {
        return measures.computeIfAbsent(table.reader(column), reader -> {
            MissingCodes values = new MissingCodes();
            table.source.atEnd(() -> reader.doubtCodes(values.found()));
            return values;
        });
    }

    /** The strata with their levels. Bands come in their own order, and other strata in that of their names. */
    public Map<String, CaptureData> arrange(Map<String, CaptureData> strata) {
        if (!levels.keySet().containsAll(strata.keySet())) {
            return strata;
        }
        List<String> names = new ArrayList<>(strata.keySet());
        if (dividers.stream().anyMatch(divider -> divider.bands().isPresent())) {
            names.sort(IntStream.range(0, dividers.size())
                    .mapToObj(this::byColumn)
                    .reduce(Comparator::thenComparing)
                    .orElseThrow());
        }
        Map<String, CaptureData> ordered = new LinkedHashMap<>();
        names.forEach(name -> ordered.put(name, strata.get(name)));
        return new CrossedStrata(
                ordered,
                IntStream.range(0, dividers.size())
                        .mapToObj(j -> column(j, names))
                        .toList(),
                levels);
    }

    private CrossedStrata.Column column(int place, List<String> names) {
        return new CrossedStrata.Column(
                dividers.get(place).name(),
                names.stream()
                        .sorted(byColumn(place))
                        .map(name -> level(name, place))
                        .distinct()
                        .toList());
    }

    private Comparator<String> byColumn(int place) {
        return Comparator.comparing(
                name -> level(name, place), dividers.get(place).order());
    }

    private String level(String stratum, int place) {
        return Objects.requireNonNull(levels.get(stratum)).get(place);
    }
}
