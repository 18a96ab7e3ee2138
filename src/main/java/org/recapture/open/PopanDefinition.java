package org.recapture.open;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateOptions;

/**
 * All that a superpopulation model says.
 *
 * <p>{@link PopanModel} was released as a record of three effects, and so can gain no field. The definition of one that
 * says more is kept here, for as long as that model is in use.
 *
 * @param formulas those of survival, capture and entry
 */
record PopanDefinition(List<RateFormula> formulas, RateOptions options) {
    private static final Map<Identity, PopanDefinition> KEPT = new ConcurrentHashMap<>();
    private static final ReferenceQueue<PopanModel> UNUSED = new ReferenceQueue<>();

    /** One model object, and not those that equal it. */
    private static final class Identity extends WeakReference<PopanModel> {
        private final int hash;

        Identity(PopanModel model, @Nullable ReferenceQueue<PopanModel> queue) {
            super(model, queue);
            hash = System.identityHashCode(model);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Identity identity && identity.refersTo(get());
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** A word is named as its effect is, however it was spelt. */
    PopanDefinition {
        formulas = formulas.stream()
                .map(one -> one.isWord() ? RateFormula.of(effect(one, options).toString()) : one)
                .toList();
    }

    static PopanDefinition of(PopanModel model) {
        PopanDefinition kept = KEPT.get(new Identity(model, null));
        if (kept != null) {
            return kept;
        }
        Stream<Effect> effects = Stream.of(model.survival(), model.capture(), model.entry());
        return new PopanDefinition(
                effects.map(effect -> RateFormula.of(effect.toString())).toList(), RateOptions.DEFAULTS);
    }

    /** The model, with the effects that the formulas' names suggest. */
    PopanModel model() {
        return model(formulas.stream().map(formula -> effect(formula, options)).toList());
    }

    PopanModel model(List<Effect> effects) {
        for (Reference<?> unused = UNUSED.poll(); unused != null; unused = UNUSED.poll()) {
            KEPT.remove(unused);
        }
        PopanModel model = new PopanModel(effects.get(0), effects.get(1), effects.get(2));
        KEPT.put(new Identity(model, UNUSED), this);
        return model;
    }

    private static Effect effect(RateFormula formula, RateOptions options) {
        Predicate<String> isGroup = name -> name.equals("group")
                || (!formula.isWord() && options.groupColumns().stream().anyMatch(name::equalsIgnoreCase));
        List<String> names = formula.formula().names();
        return Effect.of(
                names.stream().anyMatch(isGroup.negate()), names.stream().anyMatch(isGroup));
    }

    /** Without the options that only a formula can use, if it has none. */
    PopanDefinition essentials() {
        return formulas.stream().allMatch(RateFormula::isWord)
                ? new PopanDefinition(formulas, RateOptions.DEFAULTS.withChat(options.chat()))
                : this;
    }

    String name() {
        return "survival " + formulas.get(0) + ", capture " + formulas.get(1) + ", entry " + formulas.get(2);
    }
}
