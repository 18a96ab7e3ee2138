package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.design.Heterogeneity;

/** The named closed models, and how a name is read. */
final class ClosedNames {
    static final Family M0 = new ConstantFamily();
    static final Family MT = new TimeFamily();
    static final Family MB = new BehaviourFamily(false);
    static final Family MBH = new BehaviourFamily(true);
    static final Family MTB = new TimeBehaviourFamily();

    private static final List<Family> NAMED = List.of(M0, MT, MB, MBH, MTB);

    static final List<Heterogeneity> STANDARD =
            List.of(Heterogeneity.chao(), Heterogeneity.poisson(2), Heterogeneity.darroch(), Heterogeneity.gamma(3.5));

    private ClosedNames() {}

    record Parsed(Family family, @Nullable Heterogeneity heterogeneity) {}

    static Parsed parse(String text) {
        String model = text.strip();
        if (model.startsWith("~") || model.startsWith("[")) {
            int end = model.startsWith("~") ? Heterogeneity.startIn(model) : model.lastIndexOf(']') + 1;
            if (end == 0) {
                throw new InvalidInputException(
                        "The model " + Words.quote(text) + " lacks its closing ]. Write it like [12,3,4].");
            }
            return new Parsed(
                    InteractionFamily.of(model.substring(0, end).strip()),
                    end == model.length() ? null : Heterogeneity.parse(model.substring(end)));
        }
        String[] words = model.replace("(LB)", "").strip().split("\\s+", 2);
        List<String> known = new ArrayList<>();
        for (Family family : NAMED) {
            known.add(family.name(List.of()));
            if (words.length == 1 && words[0].equalsIgnoreCase(family.name(List.of()))) {
                return new Parsed(family, null);
            }
            if (!family.hasOwnEstimator()) {
                STANDARD.forEach(heterogeneity -> known.add(family.name(List.of(), heterogeneity)));
                if (family.name(List.of(), Heterogeneity.chao()).equalsIgnoreCase(words[0] + " Chao")) {
                    return new Parsed(family, words.length == 1 ? Heterogeneity.chao() : Heterogeneity.parse(words[1]));
                }
            }
        }
        throw new InvalidInputException(
                "Unknown model " + Words.quote(text) + "." + Words.didYouMean(model, known)
                        + " Use M0, Mt, Mb, Mbh, Mtb, Mh or Mth with Chao, Poisson2, Darroch, Gamma3.5 or Normal, a name like [12,3,4], or a formula like ~ . + c1:c2.");
    }

    /** Where the terms that follow a name start: at the first + outside brackets. A formula has none. */
    static int endOfName(String text) {
        int depth = 0;
        for (int i = 0; i < text.length() && !text.strip().startsWith("~"); i++) {
            depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : ")]".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
            if (depth == 0 && text.charAt(i) == '+') {
                return i;
            }
        }
        return text.length();
    }
}
