package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.covariates.ClosedFormula;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.data.GapTable;
import org.recapture.design.Exclusion;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelName;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.formula.Formula;
import org.recapture.formula.Levels;
import org.recapture.formula.Variable;

/** All that a closed model says, from which its name and its design for some data follow. */
record ModelDefinition(
        Family family,
        @Nullable Heterogeneity heterogeneity,
        List<Term> added,
        ClosedOptions options,
        CovariateTerms covariates) {
    ModelDefinition {
        if (family.hasOwnEstimator() && (heterogeneity != null || !added.isEmpty())) {
            throw new InvalidInputException(
                    family.name(List.of())
                            + " takes no heterogeneity or added terms, because its estimate has its own formula. Use Mbh, or build on M0 or Mt.");
        }
        // Normal heterogeneity is written like the others, but it is another likelihood and not a column.
        if (heterogeneity != null && heterogeneity.kind() == Heterogeneity.Kind.NORMAL) {
            family = new NormalFamily(family);
            heterogeneity = null;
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
                || covariates.formula().isPresent()
                || !covariates.byOccasion().names().isEmpty()
                || !data.covariateNames().isEmpty()
                || data instanceof Frequencies;
    }

    Optional<BiasCorrection> correction() {
        return isExtended() ? Optional.empty() : family.correction(heterogeneity);
    }

    /** Whether it has terms beside its family's and its heterogeneity's. */
    boolean isExtended() {
        return !added.isEmpty() || covariates.formula().isPresent();
    }

    /** The variables of its formulas. */
    List<Variable> variables() {
        return Stream.concat(family.formula().stream(), covariates.formula().stream())
                .flatMap(formula -> formula.variables().stream())
                .distinct()
                .toList();
    }

    /** The words that its formulas may use beside the names of columns. */
    Set<String> words() {
        boolean hasTau = heterogeneity != null && heterogeneity.kind() != Heterogeneity.Kind.CHAO;
        return ClosedFormula.words(hasTau, family instanceof HugginsFamily);
    }

    InvalidInputException noCorrection() {
        return new InvalidInputException(
                "No bias correction exists for " + stem()
                        + ". It does for M0, Mt, Mb, Mbh, Mh with Chao, Poisson, Darroch or Gamma, and Mth with Chao, Poisson2 or Darroch.");
    }

    ModelName name(List<String> occasionNames) {
        StringBuilder stem = new StringBuilder(
                heterogeneity == null ? family.name(occasionNames) : family.name(occasionNames, heterogeneity));
        covariates.formula().ifPresent(formula -> stem.append(" + ").append(formula));
        added.forEach(term -> stem.append(" + ").append(term.name()));
        return ModelName.of(
                stem.toString(),
                options.bounded() ? "" : "unconstrained",
                options.corrected() ? "bias-corrected" : "",
                options.maxCaptures() > 0 ? "up to " + options.maxCaptures() + " captures" : "");
    }

    ModelDesign<ClosedFit> design(CaptureData given) {
        CaptureData data = GapTable.completed(given);
        boolean countsOnly = data instanceof Frequencies;
        int occasions = options.occasions(data);
        Counts.requireOccasions(occasions, 2, Schema.MOST_OCCASIONS, "A closed model");
        ClosedFormula.Columns columns = columns(data, occasions);
        List<Term> terms = new ArrayList<>(columns.terms());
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
                new ClosedEstimator(this, correction, columns.levels(), columns.warnings()));
    }

    /** The columns of the model's name or formula, of its heterogeneity, and of what follows. */
    private ClosedFormula.Columns columns(CaptureData data, int occasions) {
        List<Term> ofHeterogeneity = heterogeneity == null ? List.of() : heterogeneity.terms("", 1, occasions);
        Function<List<Term>, ClosedFormula> binder =
                own -> new ClosedFormula(data, occasions, covariates.byOccasion(), own, words());
        Optional<Formula> withCovariates = family.formula()
                .filter(formula -> !binder.apply(ofHeterogeneity).namesOnlyOccasions(formula));
        List<Term> own = new ArrayList<>(withCovariates.isPresent() ? List.of() : familyTerms(data));
        own.addAll(ofHeterogeneity);
        if (withCovariates.isEmpty() && covariates.formula().isEmpty()) {
            return new ClosedFormula.Columns(own, Levels.NONE, List.of());
        }
        return binder.apply(own).bind(withCovariates, covariates.formula());
    }

    private List<Term> familyTerms(CaptureData data) {
        return data instanceof Frequencies
                ? family.countTerms().orElseThrow(this::needsOccasions)
                : family.terms(data.occasionNames());
    }

    private InvalidInputException needsOccasions() {
        return new InvalidInputException(Message.of(
                stem()
                        + " needs to know on which occasions units were caught, and counts-only data do not say. Use M0 or Mh, or fit the histories themselves, without ",
                Setting.MAX_CAPTURES,
                "."));
    }
}
