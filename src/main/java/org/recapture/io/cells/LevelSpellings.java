package org.recapture.io.cells;

import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.recapture.Words;

/** Doubts levels that differ only in how they are written, such as Yes and yes. */
public final class LevelSpellings {
    private LevelSpellings() {}

    /** The warning about some levels, which are called by the given words, such as "the strata". */
    public static Optional<String> doubt(String what, Collection<String> levels) {
        Map<String, String> byPlainForm = new HashMap<>();
        for (String level : levels) {
            String other = byPlainForm.put(plain(level), level);
            if (other != null) {
                return Optional.of(what + " " + Words.quote(other) + " and " + Words.quote(level) + " differ only in "
                        + (other.equalsIgnoreCase(level) ? "case" : "case, spacing or accents")
                        + ", and are kept apart. If they are one, write them alike.");
            }
        }
        return Optional.empty();
    }

    private static String plain(String level) {
        StringBuilder plain = new StringBuilder();
        String apart = Words.decomposed(level.toLowerCase(Locale.ROOT));
        for (int i = 0; i < apart.length(); i++) {
            char character = apart.charAt(i);
            if (!Character.isSpaceChar(character) && !isAccent(character)) {
                plain.append(character);
            }
        }
        return plain.toString();
    }

    /** The vowel signs of other scripts are marks too, but they make another word. */
    private static boolean isAccent(char character) {
        return character >= '\u0300' && character <= '\u036f';
    }
}
