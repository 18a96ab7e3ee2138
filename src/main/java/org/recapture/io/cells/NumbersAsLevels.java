package org.recapture.io.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.Words;

/** Doubts a factor whose levels are numbers with a unit, such as 11.1 h. */
final class NumbersAsLevels {
    private static final Pattern MEASURE =
            Pattern.compile("[<>~$€£]?\\s*[-+]?(\\d+(?:[.,]\\d+)?)\\s*([^\\d\\s+-][^\\d]{0,11}[23]?)?");

    /** Fewer whole numbers than this are classes, such as the ages 1y, 2y and 3y. */
    private static final int MOST_CLASSES = 4;

    private NumbersAsLevels() {}

    static Optional<String> doubt(String column, List<String> levels) {
        List<String> measures = new ArrayList<>();
        Set<String> numbers = new HashSet<>();
        Set<String> units = new HashSet<>();
        for (String level : levels) {
            Matcher match = MEASURE.matcher(level);
            if (match.matches()) {
                numbers.add(match.group(1));
                if (Double.isNaN(Cells.number(level))) {
                    measures.add(level);
                    units.add(Objects.toString(match.group(2), "").toLowerCase(Locale.ROOT));
                }
            }
        }
        boolean varied = numbers.size() > MOST_CLASSES
                || (numbers.size() > 1 && numbers.stream().anyMatch(number -> !number.matches("\\d+")));
        // Grid squares such as 1A and 2B have many letters after their numbers.
        if (measures.isEmpty()
                || !varied
                || 2 * numbers.size() <= levels.size()
                || units.size() > Math.max(2, numbers.size() / 3)) {
            return Optional.empty();
        }
        return Optional.of("the column " + column + " has values such as " + Words.quote(measures.get(0))
                + ", which are not numbers, so each of its " + levels.size()
                + " values is a level with an effect of its own. If it is a measure, write the numbers alone.");
    }
}
