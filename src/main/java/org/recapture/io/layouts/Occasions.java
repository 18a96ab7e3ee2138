package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.data.Histories;
import org.recapture.io.cells.Dates;
import org.recapture.stats.Vectors;

/**
 * The occasions of a file.
 *
 * @param positions where the file shows them to lie in time; empty if it does not
 */
record Occasions(List<String> names, double[] positions) {
    /** A name with one number in it, or a season such as 2023/24. */
    private static final Pattern NUMBERED =
            Pattern.compile("(\\D*)(?:(\\d{4})[/_.-]\\d\\d(?:\\d\\d)?|(\\d{1,7}))(\\D*)");

    /** Occasions called c1, c2 and so on. */
    static Occasions numbered(int count) {
        return new Occasions(Histories.numberedNames(count), new double[0]);
    }

    /** Occasions whose names may be dates, years or other numbers that rise. */
    static Occasions named(List<String> names) {
        double[] numbers = numbersIn(names);
        if (rises(numbers)) {
            return new Occasions(names, numbers);
        }
        for (String order : List.of("ymd", "dmy", "mdy")) {
            // R puts an X before a name that starts with a digit.
            double[] days =
                    Vectors.of(names.size(), j -> Dates.epochDay(names.get(j).replaceFirst("^X", ""), order));
            if (rises(days)) {
                return new Occasions(names, days);
            }
        }
        return new Occasions(names, new double[0]);
    }

    /** Each name's number, or NaN unless it has the same words around it as the first. */
    private static double[] numbersIn(List<String> names) {
        Set<String> forms = new HashSet<>();
        return Vectors.of(names.size(), j -> {
            Matcher name = NUMBERED.matcher(names.get(j));
            if (!name.matches()) {
                return Double.NaN;
            }
            forms.add(name.group(1) + "#" + name.group(4));
            return forms.size() > 1 ? Double.NaN : Double.parseDouble(name.group(name.group(2) == null ? 3 : 2));
        });
    }

    private static boolean rises(double[] positions) {
        for (int j = 1; j < positions.length; j++) {
            if (!(positions[j] > positions[j - 1])) {
                return false;
            }
        }
        return positions.length > 1;
    }

    /** Some of the occasions, from 0. */
    Occasions select(int[] chosen) {
        return new Occasions(
                Arrays.stream(chosen).mapToObj(names::get).toList(),
                positions.length == 0 ? positions : Vectors.select(positions, chosen));
    }
}
