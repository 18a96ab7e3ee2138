package org.recapture.closed;

import java.util.List;
import java.util.stream.Stream;
import org.recapture.design.Term;

/** Mb or Mtb as they are with covariates: the logits of M0 or Mt, and a shift d after the first capture. */
record HugginsFamily(String name, Family before) implements Family {
    @Override
    public String name(List<String> occasionNames) {
        return name;
    }

    @Override
    public List<Term> terms(List<String> occasionNames) {
        return Stream.concat(before.terms(occasionNames).stream(), Stream.of(Term.behaviour()))
                .toList();
    }
}
