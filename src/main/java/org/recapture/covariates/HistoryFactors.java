package org.recapture.covariates;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.data.Units;
import org.recapture.design.Interactions;
import org.recapture.design.Term;
import org.recapture.formula.Coding;
import org.recapture.formula.Column;
import org.recapture.formula.Meaning;
import org.recapture.formula.Resolved;
import org.recapture.formula.Variable;
import org.recapture.formula.Vocabulary;
import org.recapture.stats.Vectors;

/** The functions of the history that a closed formula can name: occasions, k, tau, d and occasion covariates. */
final class HistoryFactors {
    private static final String CAPTURES = "k";
    private static final String HETEROGENEITY = "tau";
    private static final String BEHAVIOUR = "d";

    private final CaptureData data;
    private final Units units;
    private final int occasions;
    private final List<String> occasionNames;
    private final OccasionCovariates byOccasion;
    private final List<Term> own;
    private final Set<String> words;

    HistoryFactors(CaptureData data, int occasions, OccasionCovariates byOccasion, List<Term> own, Set<String> words) {
        this.data = data;
        this.occasions = occasions;
        this.byOccasion = byOccasion;
        units = data.units();
        occasionNames = data instanceof Frequencies ? Histories.numberedNames(occasions) : data.occasionNames();
        this.own = own;
        this.words = new TreeSet<>(words);
        // A user's own term can be the model's tau or d too.
        for (String word : List.of(HETEROGENEITY, BEHAVIOUR)) {
            if (ownColumn(word).isPresent() && !occasionNames.contains(word)) {
                this.words.add(word);
            }
        }
    }

    /** k is always a word, and the others only in a model that has their column. */
    static Set<String> words(boolean hasHeterogeneity, boolean hasBehaviour) {
        Set<String> words = new TreeSet<>(Set.of(CAPTURES));
        if (hasHeterogeneity) {
            words.add(HETEROGENEITY);
        }
        if (hasBehaviour) {
            words.add(BEHAVIOUR);
        }
        return words;
    }

    Vocabulary vocabulary() {
        return Vocabulary.refusing(this::unknown)
                .with(Meaning.Kind.OCCASION, occasionNames)
                .with(Meaning.Kind.UNIT_COVARIATE, units.names())
                .with(Meaning.Kind.OCCASION_COVARIATE, byOccasion.names())
                .with(Meaning.Kind.WORD, List.copyOf(words));
    }

    private InvalidInputException unknown(String name) {
        if (name.equals(BEHAVIOUR)) {
            return new InvalidInputException("The model has no column d. Start from Mb or Mtb.");
        }
        if (name.equals(HETEROGENEITY)) {
            return new InvalidInputException(
                    "The model has no column tau. Start from one with Poisson, Darroch or Gamma heterogeneity.");
        }
        List<String> known = Stream.of(occasionNames, units.knownNames(), byOccasion.names())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new InvalidInputException(
                "There is no occasion " + Words.quote(name) + ", and no such covariate was read."
                        + Words.didYouMean(name, known) + " The names are " + Words.list(known) + ".");
    }

    /** The columns of a product of variables that depend on the history. With none, that is the number of captures. */
    List<Column<Term>> of(List<Resolved> variables) {
        if (variables.isEmpty()) {
            return alone(captures());
        }
        if (variables.stream().allMatch(variable -> variable.isOf(Meaning.Kind.OCCASION))) {
            BitSet set = Interactions.occasionsOf(variables);
            return alone(Term.caughtOn(
                    Interactions.label(set, occasionNames), set.stream().toArray()));
        }
        Resolved variable = variables.get(variables.size() - 1);
        if (variables.size() > 1) {
            throw new InvalidInputException("A term has " + Words.quote(variable.toString())
                    + " times another function of the history. Multiply it by unit covariates only.");
        }
        if (variable.reads(Meaning.Kind.WORD) || variable.reads(Meaning.Kind.OCCASION)) {
            return alone(ofWord(variable));
        }
        return ofOccasionCovariates(variable);
    }

    private static List<Column<Term>> alone(Term term) {
        return List.of(new Column<>(term.name(), false, term));
    }

    private Term captures() {
        return data instanceof Frequencies ? Term.ofCaptures(CAPTURES, k -> k) : Term.captures(CAPTURES, 1, occasions);
    }

    private Term ofWord(Resolved variable) {
        if (variable.variable() instanceof Variable.Plain word) {
            return word.name().equals(CAPTURES)
                    ? captures()
                    : ownColumn(word.name()).orElseThrow().unbounded();
        }
        if (variable.variable() instanceof Variable.Arithmetic function
                && function.names().equals(List.of(CAPTURES))) {
            Covariate values = function.evaluate(k -> Covariate.numeric(k, Vectors.of(occasions + 1, count -> count)));
            return Term.ofCapturesIn(
                    values.name(), 1, occasions, occasions, count -> values.value(count) - values.value(0));
        }
        throw new InvalidInputException(
                variable
                        + " cannot be fitted: the only function of the history that a formula takes is arithmetic on k alone, as in I(k^2). Multiply by a covariate outside it, as in k:weight.");
    }

    private Optional<Term> ownColumn(String name) {
        return own.stream().filter(term -> term.name().equals(name)).findFirst();
    }

    /** An occasion covariate e gives the column {@code sum e[j] w[j]}. */
    private List<Column<Term>> ofOccasionCovariates(Resolved variable) {
        Map<String, Covariate> shared = new HashMap<>();
        Map<String, List<Covariate>> varying = new HashMap<>();
        for (Meaning meaning : variable.meanings()) {
            String name = meaning.name();
            if (meaning.kind() == Meaning.Kind.UNIT_COVARIATE) {
                varying.put(name, Collections.nCopies(occasions, units.get(name)));
            } else if (byOccasion.variesAmong(units, name)) {
                varying.put(name, columnsOfUnits(name));
            } else {
                shared.put(name, sharedValues(name));
            }
        }
        if (!varying.isEmpty()) {
            return alone(varyingAmongUnits(variable.variable(), shared, varying));
        }
        Function<String, Covariate> columns = name -> Objects.requireNonNull(shared.get(name));
        List<Column<Term>> found = new ArrayList<>();
        for (Column<Coding> column : Column.of(variable.variable(), columns)) {
            double[] weights = column.value().values(columns);
            found.add(column.with(overOccasions(
                    column.name(),
                    j -> Term.caughtOn("", j + 1).times(weights[j]).by("", List.of()))));
        }
        return found.stream().sorted(Comparator.comparing(Column::isReference)).toList();
    }

    private Covariate sharedValues(String name) {
        Covariate values = byOccasion.values(name, List.of(""), occasions);
        for (int j = 0; j < occasions; j++) {
            if (Double.isNaN(values.value(j))) {
                throw new InvalidInputException("The occasion covariate " + Words.quote(name)
                        + " is missing on occasion " + (j + 1) + ". Give it a value.");
            }
        }
        return values;
    }

    private List<Covariate> columnsOfUnits(String name) {
        List<Covariate> columns = units.ranges(byOccasion.columns(name));
        if (columns.size() != occasions
                || columns.stream().anyMatch(column -> !column.isNumeric() || column.hasGaps())) {
            throw new InvalidInputException("The occasion covariate " + Words.quote(name) + " has "
                    + Words.count(columns.size(), "column") + ". Give " + occasions
                    + ", with a number in each for every unit, even when it was missed.");
        }
        return columns;
    }

    /** On each occasion the variable is a function of that occasion's columns of the units. */
    private Term varyingAmongUnits(
            Variable variable, Map<String, Covariate> shared, Map<String, List<Covariate>> varying) {
        IntFunction<Variable> onOccasion = j -> {
            Variable rest = variable instanceof Variable.Arithmetic mixed ? mixed.given(shared, j) : variable;
            return rest.renamed(
                    name -> Objects.requireNonNull(varying.get(name)).get(j).name());
        };
        Covariate example = onOccasion.apply(0).evaluate(units::get);
        if (!example.isNumeric()) {
            throw new InvalidInputException(
                    variable
                            + " differs among units and occasions, so it must be a number. For a level, write a comparison such as I(heat > 20).");
        }
        if (example.hasGaps()) {
            throw Coding.noGaps(variable);
        }
        String name = variable instanceof Variable.Plain plain ? plain.name() : variable.toString();
        return overOccasions(name, j -> Term.caughtOn("", j + 1).by("", List.of(Coding.number(onOccasion.apply(j)))));
    }

    private Term overOccasions(String name, IntFunction<Term> part) {
        return Term.sum(name, IntStream.range(0, occasions).mapToObj(part).toList());
    }
}
