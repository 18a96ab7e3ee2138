package org.recapture.open;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.design.RateFrame;

/** A superpopulation model whose rates are words or formulas. */
record PopanForm(PopanRate survival, PopanRate capture, PopanRate entry) {
    static PopanForm of(PopanModel model) {
        return new PopanForm(
                PopanRate.of(model.survival()), PopanRate.of(model.capture()), PopanRate.of(model.entry()));
    }

    String name() {
        return "survival " + survival.text() + ", capture " + capture.text() + ", entry " + entry.text();
    }

    PopanModel words() {
        return new PopanModel(survival.effect(), capture.effect(), entry.effect());
    }

    boolean hasFormula() {
        return survival.design() != null || capture.design() != null || entry.design() != null;
    }

    boolean contains(PopanForm other, RateFrame frame) {
        return survival.contains(other.survival, frame)
                && capture.contains(other.capture, frame)
                && entry.contains(other.entry, frame);
    }

    List<PopanForm> justInside(RateFrame frame) {
        return Stream.of(
                        survival.justInside(frame).stream().map(rate -> new PopanForm(rate, capture, entry)),
                        capture.justInside(frame).stream().map(rate -> new PopanForm(survival, rate, entry)),
                        entry.justInside(frame).stream().map(rate -> new PopanForm(survival, capture, rate)))
                .flatMap(Function.identity())
                .toList();
    }
}
