package org.recapture.covariates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.columns.Centring;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.Exclusion;
import org.recapture.design.Interactions;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.formula.Coding;
import org.recapture.formula.Column;
import org.recapture.formula.Formula;
import org.recapture.formula.Levels;
import org.recapture.formula.Meaning;
import org.recapture.formula.Resolved;
import org.recapture.formula.Terms;
import org.recapture.formula.Variable;
import org.recapture.formula.Vocabulary;

/** Binds the formulas of a closed model to its data. Each term is one function of the history times any covariates of the unit. */
public final class ClosedFormula {
    public static final String EXAMPLE = "Mt + sex + c1:age, or ~ . + c1:c2 + c1:sex";

    private final CaptureData data;
    private final int occasions;
    private final List<Term> own;
    private final OccasionCovariates byOccasion;
    private final HistoryFactors historyFactors;
    private final Vocabulary vocabulary;

    private final List<BoundTerm> bound = new ArrayList<>();
    private final Warnings.Builder warnings = Warnings.builder();

    private record BoundTerm(List<Resolved> variables, List<Column<Term>> columns) {}

    /**
     * A model's columns.
     *
     * @param warnings where they are not what the formulas seem to say
     */
    public record Columns(List<Term> terms, Levels levels, List<String> warnings) {}

    /** The model's own terms are those of its name and its heterogeneity. They give its {@link #words} their meaning. */
    public ClosedFormula(
            CaptureData data, int occasions, OccasionCovariates byOccasion, List<Term> own, Set<String> words) {
        this.data = data;
        this.occasions = occasions;
        this.own = own;
        this.byOccasion = byOccasion;
        historyFactors = new HistoryFactors(data, occasions, byOccasion, own, words);
        vocabulary = historyFactors.vocabulary();
    }

    /** The words that a formula may use beside the names of columns. */
    public static Set<String> words(boolean hasHeterogeneity, boolean hasBehaviour) {
        return HistoryFactors.words(hasHeterogeneity, hasBehaviour);
    }

    /** Whether a formula names nothing but occasions, and so is a plain log-linear model. */
    public boolean namesOnlyOccasions(Formula formula) {
        return !(data instanceof Frequencies)
                && formula.names().stream()
                        .allMatch(name -> vocabulary.get(name).kind() == Meaning.Kind.OCCASION);
    }

    /** The model's own terms, with a whole formula's before them and those that follow its name after them. */
    public Columns bind(Optional<Formula> afterTilde, Optional<Formula> afterName) {
        List<Term> terms = new ArrayList<>(own);
        afterTilde.ifPresent(formula -> terms.addAll(0, newColumns(termsAfterTilde(formula), terms)));
        afterName.ifPresent(formula -> terms.addAll(newColumns(termsAfterName(formula, terms), terms)));
        List<Term> kept = withoutRedundantReferences(terms);
        warnings.addAll(Terms.notFitted(termsWithNoColumnIn(kept)));
        List<List<Variable>> ofUnits =
                bound.stream().map(term -> unitVariables(term.variables)).toList();
        return new Columns(
                kept, new Levels(ofUnits, data.units()), warnings.build().distinct());
    }

    private List<List<Resolved>> resolve(Formula formula) {
        Terms terms = Interactions.withIntercept(formula, vocabulary);
        warnings.addAll(terms.warningsWith(byOccasion));
        return terms.products();
    }

    /** After a name, a term with no function of the history shifts every occasion. */
    private List<List<Resolved>> termsAfterName(Formula formula, List<Term> before) {
        List<List<Resolved>> terms = resolve(formula);
        for (List<Resolved> term : terms) {
            Meaning first = term.get(0).meanings().get(0);
            if (term.size() == 1
                    && term.get(0).variable() instanceof Variable.Plain
                    && first.kind() == Meaning.Kind.OCCASION
                    && hasColumn(before, first.name())) {
                throw new InvalidInputException(Message.of(
                        "The model already has the occasion " + Words.quote(first.name())
                                + ". If that column is a covariate coded 0 and 1, list the true occasions using ",
                        Setting.COLUMNS,
                        "."));
            }
        }
        return terms;
    }

    /** After a tilde, such a term is part of the intercepts, as in any log-linear table. */
    private List<List<Resolved>> termsAfterTilde(Formula formula) {
        List<List<Resolved>> written = resolve(formula);
        List<List<Resolved>> terms =
                written.stream().filter(term -> !isOfUnits(term)).toList();
        for (Resolved variable : written.stream().flatMap(List::stream).toList()) {
            if (terms.stream().noneMatch(term -> term.contains(variable))) {
                throw new InvalidInputException("The covariate " + Words.quote(variable.toString())
                        + " has no effect on capture in this formula: alone, it only sets the size of its groups. Write k:"
                        + variable + " for a shift on every occasion, or c1:" + variable + " for one.");
            }
        }
        return terms;
    }

    private static boolean isOfUnits(List<Resolved> term) {
        return term.stream().allMatch(ClosedFormula::isOfUnits);
    }

    private static boolean isOfUnits(Resolved variable) {
        return variable.isOf(Meaning.Kind.UNIT_COVARIATE);
    }

    private static List<Variable> unitVariables(List<Resolved> term) {
        return term.stream()
                .filter(ClosedFormula::isOfUnits)
                .map(Resolved::variable)
                .toList();
    }

    private static boolean hasColumn(List<Term> columns, String name) {
        return columns.stream().anyMatch(column -> column.name().equals(name));
    }

    /** The columns of some terms, simplest first, but for those that the model has already. */
    private List<Term> newColumns(List<List<Resolved>> terms, List<Term> before) {
        Comparator<List<Resolved>> byFactors = Comparator.comparingInt(term -> term.size() + (isOfUnits(term) ? 1 : 0));
        Set<String> names = before.stream().map(Term::name).collect(Collectors.toCollection(HashSet::new));
        List<Term> added = new ArrayList<>();
        for (List<Resolved> term : terms.stream().sorted(byFactors).toList()) {
            List<Column<Term>> columns = columnsOf(term);
            bound.add(new BoundTerm(term, columns));
            // An occasion covariate may share its name with one of the model's own columns, and still differ from it.
            boolean mayRepeat = term.stream().anyMatch(variable -> variable.reads(Meaning.Kind.OCCASION_COVARIATE));
            for (Column<Term> column : columns) {
                if (names.add(column.name()) || mayRepeat) {
                    added.add(column.value());
                }
            }
            if (added.size() > Formula.MOST_TERMS) {
                throw Formula.tooManyTerms();
            }
        }
        return added;
    }

    private List<Column<Term>> columnsOf(List<Resolved> term) {
        List<Column<Term>> ofHistory = historyFactors.of(
                term.stream().filter(variable -> !isOfUnits(variable)).toList());
        List<Variable> ofUnit = unitVariables(term);
        if (ofUnit.isEmpty()) {
            return ofHistory;
        }
        List<Column<List<Coding>>> products =
                Column.products(ofUnit.stream().map(this::codings).toList(), Coding::concat);
        List<Column<Term>> columns = new ArrayList<>();
        for (Column<Term> factor : ofHistory) {
            for (Column<List<Coding>> product : products) {
                String name = factor.name() + ":" + product.name();
                columns.add(new Column<>(
                        name,
                        factor.isReference() || product.isReference(),
                        factor.value().by(name, product.value())));
            }
        }
        return columns;
    }

    private List<Column<List<Coding>>> codings(Variable variable) {
        return Column.of(variable, data.units()::get).stream()
                .map(column -> column.with(List.of(column.value())))
                .toList();
    }

    private List<Term> withoutRedundantReferences(List<Term> terms) {
        Set<Term> references = bound.stream()
                .flatMap(term -> term.columns.stream())
                .filter(Column::isReference)
                .map(Column::value)
                .collect(Collectors.toSet());
        if (references.isEmpty()) {
            return terms;
        }
        Centring centring = new PatternTable(new Schema(occasions, terms, Exclusion.NONE), data).dependence();
        return IntStream.range(0, terms.size())
                .filter(j -> !(references.contains(terms.get(j)) && centring.isDependent(j + 1)))
                .mapToObj(terms::get)
                .toList();
    }

    private List<String> termsWithNoColumnIn(List<Term> kept) {
        return bound.stream()
                .filter(term -> term.columns.stream().noneMatch(column -> hasColumn(kept, column.name())))
                .map(term -> Terms.written(term.variables))
                .toList();
    }
}
