package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recapture.Words;

/** What the tables of validation/coverage.md are made with. */
final class CoverageTables {
    private CoverageTables() {}

    static String row(Object... cells) {
        return PrintedFigures.row(Arrays.stream(cells).map(Object::toString).toArray(String[]::new));
    }

    static String head(String... cells) {
        return row((Object[]) cells) + "|" + "---|".repeat(cells.length) + "\n";
    }

    /** The share that pass, which must lie in a range if they are many enough to judge. */
    static <T> String share(List<T> items, Predicate<T> passes, double least, double most) {
        double share = items.stream().filter(passes).count() / (double) items.size();
        if (items.size() >= 100) {
            assertThat(share).isBetween(least, most);
        }
        return items.isEmpty() ? "none given" : Words.fixed(100 * share, 1) + "% of " + items.size();
    }

    static <T> List<T> studies(int count, IntFunction<T> study) {
        return IntStream.range(0, count).parallel().mapToObj(study).toList();
    }
}
