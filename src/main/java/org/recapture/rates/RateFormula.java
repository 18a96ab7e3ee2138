package org.recapture.rates;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.formula.Formula;

/**
 * How a rate varies, as it was written: a formula, or a word such as {@code constant}.
 *
 * @param isWord a word's names are always the model's own, whatever columns the data have
 */
public record RateFormula(String text, Formula formula, boolean isWord) {
    static final String TIME = "time";
    static final String TREND = "trend";
    static final String NEW = "new";
    static final String GROUP = "group";

    /** The words that a formula may use beside the names of columns. */
    public static final Set<String> WORDS = Set.of(TIME, TREND, NEW);

    private static final String EXAMPLE = "~ sex + time, or one of the words constant, time, group and group*time";

    /** Each comes before those that contain it. */
    private static final List<String> WHOLE_WORDS = List.of("constant", TIME, GROUP, "group*time");

    public static RateFormula of(String written) {
        String text = written.strip();
        String word = text.replace(" ", "").toLowerCase(Locale.ROOT).replace("group-and-time", "group*time");
        if (WHOLE_WORDS.contains(word)) {
            return new RateFormula(text, Formula.parse(word.equals("constant") ? "1" : word, EXAMPLE), true);
        }
        if (!text.startsWith("~")) {
            throw new InvalidInputException(Words.quote(text) + " is not a formula."
                    + Words.didYouMean(text, WHOLE_WORDS) + " Write one like " + EXAMPLE + ".");
        }
        return new RateFormula(text, Formula.parse(text, EXAMPLE), false);
    }

    /** The formula of a matrix: its columns, with no intercept. */
    public static RateFormula ofColumns(List<String> columns) {
        return of("~ 0"
                + columns.stream().map(column -> " + " + Formula.quoted(column)).collect(Collectors.joining()));
    }

    /** Every word that suits a number of groups. */
    public static List<RateFormula> words(int groups) {
        return WHOLE_WORDS.stream()
                .filter(word -> groups > 1 || !word.contains(GROUP))
                .map(RateFormula::of)
                .toList();
    }

    /** The models of a search: every choice of one formula for each rate. A rate that was given none takes every word. */
    public static List<List<RateFormula>> combinations(List<List<String>> chosen, int groups) {
        List<List<RateFormula>> models = List.of(List.of());
        for (List<String> texts : chosen) {
            List<RateFormula> ofRate = texts.isEmpty()
                    ? words(groups)
                    : texts.stream().map(RateFormula::of).distinct().toList();
            List<List<RateFormula>> longer = new ArrayList<>();
            for (List<RateFormula> before : models) {
                ofRate.forEach(next -> longer.add(
                        Stream.concat(before.stream(), Stream.of(next)).toList()));
            }
            models = longer;
        }
        return models;
    }

    /** The choices of a search for one rate, in words. */
    public static String describe(List<String> chosen) {
        return chosen.isEmpty() ? "by each word" : String.join(" or ", chosen);
    }

    /** The names that may be columns of a file. A word has only the group, which a MARK file can hold as one. */
    public List<String> columnNames() {
        return formula.names().stream()
                .filter(name -> !isWord || name.equals(GROUP))
                .toList();
    }

    @Override
    public String toString() {
        return text;
    }
}
