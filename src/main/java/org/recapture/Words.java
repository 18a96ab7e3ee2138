package org.recapture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Wording that messages share, the same in every locale. */
@Internal
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 12;
    private static final char FIRST_COMBINING_MARK = '\u0300';

    private Words() {}

    /** A number with up to ten significant digits and no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Double.toString(value);
    }

    /** "1 unit", "2 units", "3 histories". */
    public static String count(double count, String noun) {
        String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
        return number(count) + " " + (count == 1 ? noun : plural);
    }

    /** The user's text in quotes, shortened and safe to print on a terminal. */
    public static String quote(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** The text with a space in the place of each control character. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i])) {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }

    /** The items with commas between them; a long list keeps its start and its end. */
    public static String list(Collection<?> items) {
        List<String> names = new ArrayList<>();
        for (Object item : items) {
            names.add(item.toString());
        }
        if (names.size() <= LONGEST_LIST) {
            return String.join(", ", names);
        }
        return String.join(", ", names.subList(0, 5)) + ", ..., " + names.get(names.size() - 1) + " (" + names.size()
                + " in all)";
    }

    /** "a", "a and b", "a, b and c". */
    public static String and(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** A sentence that offers the nearest of the choices, with a space before it; empty if none is near. */
    public static String didYouMean(String typed, Collection<String> choices) {
        String nearest = "";
        // Any one letter is a slip away from any other, so F must not suggest M.
        int least = typed.length() == 1 ? 1 : Math.min(4, Math.max(2, typed.length() / 2));
        for (String choice : choices) {
            if (Math.abs(choice.length() - typed.length()) < least) {
                int edits = edits(typed.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
                if (edits < least) {
                    least = edits;
                    nearest = " Did you mean " + quote(choice) + "?";
                }
            }
        }
        return nearest;
    }

    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }

    /** Orders text in any letter case, with runs of digits by their value. */
    public static int compareNaturally(String one, String other) {
        int order = padded(one).compareToIgnoreCase(padded(other));
        return order != 0 ? order : one.compareTo(other);
    }

    private static String padded(String text) {
        return Pattern.compile("\\d{1,18}")
                .matcher(text)
                .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
    }

    /** The text with each accent joined to its letter, so that the two ways to encode one compare as equal. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST_COMBINING_MARK) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** The text with each accent apart from its letter. The tables for that are slow to load, and plain text needs none. */
    public static String decomposed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return Normalizer.normalize(text, Normalizer.Form.NFD);
            }
        }
        return text;
    }
}
