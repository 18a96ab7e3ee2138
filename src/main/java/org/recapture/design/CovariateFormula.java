package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.algebra.Gram;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.data.Units;

/** Turns the formula of a closed model with covariates into columns. Each term is one history factor times any unit covariates. */
@Internal
public final class CovariateFormula {
    public static final String EXAMPLE = "Mt + sex + c1:age, or ~ . + c1:c2 + c1:sex";

    private final CaptureData data;
    private final List<String> occasionNames;
    private final int occasions;
    private final OccasionCovariates byOccasion;
    private final List<Term> own;
    private final Units units;

    /** The variables after the occasions, numbered on from them. */
    private final List<Formula.Variable> variables = new ArrayList<>();

    /** The columns that hold a first level. */
    private final Set<Term> references = new HashSet<>();

    /** The model's own terms give {@code tau} and {@code d} their meaning. */
    public CovariateFormula(CaptureData data, int occasions, OccasionCovariates byOccasion, List<Term> own) {
        this.data = data;
        this.occasions = occasions;
        this.byOccasion = byOccasion;
        this.own = own;
        occasionNames = data instanceof Frequencies ? Histories.numberedNames(occasions) : data.occasionNames();
        units = data.units();
    }

    /** Whether a formula names anything but occasions. */
    public static boolean isNeeded(String text, List<String> occasionNames) {
        return Formula.variables(text, EXAMPLE).stream()
                .anyMatch(variable -> !variable.function().isEmpty()
                        || Interactions.find(variable.name(), occasionNames).isEmpty());
    }

    /** The columns of what follows a model's name, where a term with no history factor shifts every occasion. */
    public List<Term> afterName(String text) {
        List<BitSet> terms = parse(text);
        for (BitSet term : terms) {
            int first = term.nextSetBit(0);
            if (term.cardinality() == 1
                    && first <= occasions
                    && own.stream().anyMatch(column -> column.name().equals(occasionNames.get(first - 1)))) {
                throw new InvalidInputException(
                        "The model already has the occasion " + Words.quote(occasionNames.get(first - 1))
                                + ". If that column is a covariate coded 0 and 1, list the true occasions using withColumns(...).");
            }
        }
        return columns(terms);
    }

    /** The columns of a whole formula, where a term with no history factor is part of the intercepts. */
    public List<Term> afterTilde(String text) {
        List<BitSet> terms = parse(text);
        BitSet unused = new BitSet();
        terms.forEach(unused::or);
        terms.removeIf(term -> term.stream().allMatch(this::isUnitCovariate));
        terms.forEach(unused::andNot);
        if (!unused.isEmpty()) {
            String name = variable(unused.nextSetBit(0)).name();
            throw new InvalidInputException("The covariate " + Words.quote(name)
                    + " has no effect on capture in this formula: alone, it only sets the size of its groups. Write k:"
                    + name + " for a shift on every occasion, or c1:" + name + " for one.");
        }
        return columns(terms);
    }

    /** The terms without the columns of first levels that depend on earlier ones. */
    public List<Term> withoutReferences(List<Term> terms) {
        if (references.isEmpty()) {
            return terms;
        }
        List<Term> free = terms.stream().filter(term -> !term.isNonNegative()).toList();
        Gram gram = new PatternTable(new Schema(occasions, free, Exclusion.NONE), data).gram(true);
        return terms.stream()
                .filter(term -> !references.contains(term) || !gram.isDependent(free.indexOf(term) + 1))
                .toList();
    }

    private List<BitSet> parse(String text) {
        return new ArrayList<>(Formula.parse(text, new Formula.Vocabulary(this::number, occasions, true, EXAMPLE))
                .terms());
    }

    private int number(Formula.Variable variable) {
        String name = variable.name();
        boolean ofUnit = units.find(name).isPresent();
        if (ofUnit && byOccasion.has(name)) {
            throw new InvalidInputException(Words.quote(name)
                    + " is both a column of the data and an occasion covariate. Give one of them another name.");
        }
        OptionalInt occasion =
                ofUnit || byOccasion.has(name) ? OptionalInt.empty() : Interactions.find(name, occasionNames);
        if (!ofUnit
                && !byOccasion.has(name)
                && (!variable.function().isEmpty()
                        || (occasion.isEmpty() && !Set.of("k", "tau", "d").contains(name)))) {
            List<String> known = Stream.of(occasionNames, units.knownNames(), byOccasion.names())
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            throw new InvalidInputException(
                    "There is no occasion " + Words.quote(name) + ", and no such covariate was read."
                            + Words.didYouMean(name, known) + " The names are " + Words.list(known) + ".");
        }
        if (occasion.isEmpty() && !variables.contains(variable)) {
            variables.add(variable);
        }
        return occasion.orElse(occasions + 1 + variables.indexOf(variable));
    }

    private Formula.Variable variable(int number) {
        return variables.get(number - occasions - 1);
    }

    private boolean isUnitCovariate(int number) {
        return number > occasions && units.find(variable(number).name()).isPresent();
    }

    private List<Term> columns(List<BitSet> terms) {
        List<Term> columns = new ArrayList<>();
        terms.sort(Comparator.comparingInt(
                term -> term.cardinality() + (term.stream().allMatch(this::isUnitCovariate) ? 1 : 0)));
        for (BitSet term : terms) {
            List<List<UnitFactor.Column>> products = UnitFactor.products(
                    term.stream()
                            .filter(this::isUnitCovariate)
                            .mapToObj(this::variable)
                            .map(variable -> UnitFactor.columns(variable, units.get(variable.name())))
                            .toList(),
                    UnitFactor.Column::first);
            for (Term factor : historyFactor(
                    term.stream().filter(number -> !isUnitCovariate(number)).toArray())) {
                for (List<UnitFactor.Column> product : products) {
                    Term column = product.isEmpty()
                            ? factor
                            : factor.by(
                                    factor.name()
                                            + product.stream()
                                                    .map(part -> ":" + part.name())
                                                    .collect(Collectors.joining()),
                                    product.stream()
                                            .map(UnitFactor.Column::factor)
                                            .toList());
                    if (product.stream().anyMatch(UnitFactor.Column::first)) {
                        references.add(column);
                    }
                    if (own.stream().noneMatch(other -> other.name().equals(column.name()))) {
                        columns.add(column);
                    }
                }
            }
            if (columns.size() > Schema.MOST_TERMS) {
                throw Schema.tooManyTerms();
            }
        }
        return columns;
    }

    private List<Term> historyFactor(int[] numbers) {
        if (numbers.length == 0) {
            return List.of(captures());
        }
        if (numbers[numbers.length - 1] <= occasions) {
            return List.of(Term.caughtOn(
                    Arrays.stream(numbers)
                            .mapToObj(j -> occasionNames.get(j - 1))
                            .collect(Collectors.joining(":")),
                    numbers));
        }
        Formula.Variable variable = variable(numbers[numbers.length - 1]);
        if (numbers.length > 1) {
            throw new InvalidInputException("A term has " + Words.quote(variable.name())
                    + " times another function of the history. Multiply it by unit covariates only.");
        }
        if (byOccasion.has(variable.name())) {
            return occasionCovariate(variable);
        }
        return List.of(
                variable.name().equals("k")
                        ? captures()
                        : own.stream()
                                .filter(term -> term.name().equals(variable.name()))
                                .findFirst()
                                .map(Term::unbounded)
                                .orElseThrow(() -> new InvalidInputException(
                                        "The model has no column " + variable.name() + ". Start from "
                                                + (variable.name().equals("d")
                                                        ? "Mb or Mtb."
                                                        : "one with Poisson, Darroch or Gamma heterogeneity."))));
    }

    private Term captures() {
        return data instanceof Frequencies ? Term.ofCaptures("k", k -> k) : Term.captures("k", 1, occasions);
    }

    private List<Term> occasionCovariate(Formula.Variable variable) {
        String name = variable.name();
        if (!byOccasion.columns(name).isEmpty()) {
            List<Covariate> held = units.ranges(byOccasion.columns(name));
            if (held.size() != occasions
                    || variable.function().equals("factor")
                    || held.stream().anyMatch(column -> !column.isNumeric() || column.hasGaps())) {
                throw new InvalidInputException("The occasion covariate " + Words.quote(name) + " has "
                        + Words.count(held.size(), "column") + ". Give " + occasions
                        + ", with a number in each for every unit, even when it was missed.");
            }
            boolean log = variable.function().equals("log");
            return List.of(overOccasions(log ? "log(" + name + ")" : name, j -> Term.caughtOn("", j + 1)
                    .by(
                            "",
                            List.of(UnitFactor.columns(variable, held.get(j))
                                    .get(0)
                                    .factor()))));
        }
        Covariate values = byOccasion.values(name, List.of(""), occasions);
        IntStream.range(0, occasions)
                .filter(j -> Double.isNaN(values.value(j)))
                .findFirst()
                .ifPresent(j -> {
                    throw new InvalidInputException("The occasion covariate " + Words.quote(name)
                            + " is missing on occasion " + (j + 1) + ". Give it a value.");
                });
        return UnitFactor.products(List.of(UnitFactor.columns(variable, values)), UnitFactor.Column::first).stream()
                .map(product -> {
                    double[] weights = product.get(0).factor().values(values);
                    Term column = overOccasions(
                            product.get(0).name(),
                            j -> Term.caughtOn("", j + 1).times(weights[j]).by("", List.of()));
                    if (product.get(0).first()) {
                        references.add(column);
                    }
                    return column;
                })
                .toList();
    }

    private Term overOccasions(String name, IntFunction<Term> part) {
        return Term.sum(name, IntStream.range(0, occasions).mapToObj(part).toList());
    }
}
