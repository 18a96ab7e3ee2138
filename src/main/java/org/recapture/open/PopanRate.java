package org.recapture.open;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.design.RateDesign;
import org.recapture.design.RateFormula;
import org.recapture.design.RateFrame;

/**
 * How one rate of the superpopulation model varies: by a word, or by a formula.
 *
 * @param effect the word, or the smallest one whose model contains the formula's
 * @param design null for a word
 */
record PopanRate(String text, Effect effect, @Nullable RateDesign design) {
    static PopanRate of(Effect effect) {
        return new PopanRate(effect.toString(), effect, null);
    }

    static PopanRate of(String text, RateFrame frame, RateFormula.Rate rate) {
        if (RateFormula.isWord(text)) {
            String word = text.toLowerCase(Locale.ROOT);
            return of((word.contains("time") ? Effect.TIME : Effect.CONSTANT).withGroups(word.contains("group")));
        }
        RateDesign design = new RateDesign(text, frame, rate);
        return new PopanRate(
                text.strip(),
                words(frame)
                        .filter(word -> new RateDesign(word.toString(), frame, rate).contains(design))
                        .findFirst()
                        .orElseThrow(),
                design);
    }

    private static Stream<Effect> words(RateFrame frame) {
        return Arrays.stream(Effect.values()).filter(word -> frame.groups.size() > 1 || !word.byGroup());
    }

    boolean contains(PopanRate other, RateFrame frame) {
        if (design == null) {
            return effect.contains(other.effect);
        }
        return design.contains(other.design != null ? other.design : new RateDesign(other.text, frame, design.rate));
    }

    /** The words whose fits give this rate's search its starts. */
    List<PopanRate> justInside(RateFrame frame) {
        if (design == null) {
            return effect.justInside().stream().map(PopanRate::of).toList();
        }
        List<Effect> inside =
                words(frame).filter(word -> contains(of(word), frame)).toList();
        return inside.stream()
                .filter(word -> inside.stream().noneMatch(other -> other != word && other.contains(word)))
                .map(PopanRate::of)
                .toList();
    }
}
