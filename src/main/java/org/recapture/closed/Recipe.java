package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.design.Exclusion;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelName;
import org.recapture.design.Schema;
import org.recapture.design.Term;

/** All that a closed model says, from which its name and its design for some data follow. */
record Recipe(
        Family family,
        @Nullable Heterogeneity heterogeneity,
        List<Term> added,
        ClosedOptions options,
        CovariateTerms covariates) {
    Recipe {
        if (family.hasOwnEstimator() && (heterogeneity != null || !added.isEmpty())) {
            throw new InvalidInputException(
                    family.name(List.of())
                            + " takes no heterogeneity or added terms, because its estimate has its own formula. Use Mbh, or build on M0 or Mt.");
        }
    }

    String stem() {
        return name(List.of()).stem();
    }

    /** Whether the design depends on more than the occasions' names: on a user's function, or on covariates. */
    boolean variesWith(CaptureData data) {
        return family.isLive()
                || added.stream().anyMatch(Term::isLive)
                || (heterogeneity != null && heterogeneity.kind() == Heterogeneity.Kind.CUSTOM)
                || !covariates.formula().isEmpty()
                || !data.covariateNames().isEmpty()
                || data instanceof Frequencies;
    }

    Optional<BiasCorrection> correction() {
        return added.isEmpty() && covariates.formula().isEmpty() ? family.correction(heterogeneity) : Optional.empty();
    }

    InvalidInputException noCorrection() {
        return new InvalidInputException(
                "No bias correction exists for " + stem()
                        + ". It does for M0, Mt, Mb, Mbh, Mh with Chao, Poisson, Darroch or Gamma, and Mth with Chao, Poisson2 or Darroch.");
    }

    ModelName name(List<String> occasionNames) {
        StringBuilder stem = new StringBuilder(
                heterogeneity == null ? family.name(occasionNames) : family.name(occasionNames, heterogeneity));
        stem.append(covariates.formula().isEmpty() ? "" : " + " + covariates.formula());
        added.forEach(term -> stem.append(" + ").append(term.name()));
        return ModelName.of(
                stem.toString(),
                options.bounded() ? "" : "unconstrained",
                options.corrected() ? "bias-corrected" : "",
                options.maxCaptures() > 0 ? "up to " + options.maxCaptures() + " captures" : "");
    }

    ModelDesign<ClosedFit> design(CaptureData data) {
        boolean countsOnly = data instanceof Frequencies;
        int occasions = options.occasions(data);
        Counts.requireOccasions(occasions, 2, Schema.MOST_OCCASIONS, "A closed model");
        List<Term> terms = new ArrayList<>(covariates.columns(
                family,
                () -> countsOnly
                        ? family.countTerms().orElseThrow(this::needsOccasions)
                        : family.terms(data.occasionNames()),
                heterogeneity == null || heterogeneity.kind() == Heterogeneity.Kind.NORMAL
                        ? List.of()
                        : heterogeneity.terms("", 1, occasions),
                data,
                occasions));
        terms.addAll(added);
        if (!options.bounded()) {
            terms.replaceAll(Term::unbounded);
        }
        Schema schema = new Schema(occasions, terms, Exclusion.NONE);
        if (countsOnly && !schema.needsOnlyCounts()) {
            throw needsOccasions();
        }
        Optional<BiasCorrection> correction =
                options.corrected() ? Optional.of(correction().orElseThrow(this::noCorrection)) : Optional.empty();
        return ModelDesign.of(
                name(countsOnly ? List.of() : data.occasionNames()),
                schema,
                data,
                options.chat(),
                new ClosedEstimator(
                        family,
                        heterogeneity,
                        !added.isEmpty() || !covariates.formula().isEmpty(),
                        correction,
                        covariates.subgroups()));
    }

    private InvalidInputException needsOccasions() {
        return new InvalidInputException(
                stem()
                        + " needs to know on which occasions units were caught, and counts-only data do not say. Use M0 or Mh, or fit the histories themselves, without withMaxCaptures(...).");
    }
}
