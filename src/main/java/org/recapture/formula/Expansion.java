package org.recapture.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** Multiplies a formula out. A term is the set of its variables' numbers, and the empty set is the intercept. */
final class Expansion {
    private static final int MOST_PRODUCTS = 5_000_000;

    private final Formula formula;
    private final Vocabulary vocabulary;

    /** The occasions first, and then the other variables as they are met. */
    private final List<Resolved> variables = new ArrayList<>();

    private final int occasions;
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean intercept = true;
    private long products;

    Expansion(Formula formula, Vocabulary vocabulary) {
        this.formula = formula;
        this.vocabulary = vocabulary;
        for (Meaning occasion : vocabulary.ofKind(Meaning.Kind.OCCASION)) {
            variables.add(new Resolved(new Variable.Plain(occasion.name()), List.of(occasion)));
        }
        occasions = variables.size();
    }

    Terms of(Formula.Node root) {
        List<List<Resolved>> terms = expand(root).stream()
                .filter(term -> !term.isEmpty())
                .map(this::variablesOf)
                .toList();
        settleIntercept(root, true);
        return new Terms(terms, intercept, List.copyOf(warnings));
    }

    /** The last of 0, 1 and - 1 decides. */
    private void settleIntercept(Formula.Node node, boolean added) {
        if (node instanceof Formula.Intercept written) {
            intercept = written.present() == added;
        } else if (node instanceof Formula.Sum sum) {
            sum.summands().forEach(summand -> settleIntercept(summand.node(), summand.added() == added));
        }
    }

    private Set<BitSet> expand(Formula.Node node) {
        if (node instanceof Formula.Single single) {
            return alone(IntStream.of(number(single.variable())));
        }
        if (node instanceof Formula.Sum sum) {
            return sum(sum);
        }
        if (node instanceof Formula.Crossing crossing) {
            return multiply(crossing.operands(), true);
        }
        if (node instanceof Formula.Interaction interaction) {
            return multiply(interaction.operands(), false);
        }
        if (node instanceof Formula.Power power) {
            return power(expand(power.base()), power.order());
        }
        return node instanceof Formula.Dot ? everyOccasion() : new LinkedHashSet<>(List.of(new BitSet()));
    }

    private int number(Variable variable) {
        for (String name : variable.names()) {
            if (vocabulary.isHiddenWord(name)) {
                warnings.add(
                        "In the formula, " + Words.quote(name)
                                + " is the column of that name, and not the formula's own word. If you mean the word, give the column another name.");
            }
        }
        Resolved resolved = new Resolved(
                variable.renamed(name -> vocabulary.get(name).name()),
                variable.names().stream().map(vocabulary::get).distinct().toList());
        if (!variables.contains(resolved)) {
            variables.add(resolved);
        }
        return variables.indexOf(resolved);
    }

    private Set<BitSet> everyOccasion() {
        if (occasions == 0) {
            throw new InvalidInputException("A dot has no meaning in the formula " + Words.quote(formula.toString())
                    + ". Write time for a value on each occasion, or 1 for a constant one.");
        }
        return alone(IntStream.range(0, occasions));
    }

    private static Set<BitSet> alone(IntStream numbers) {
        Set<BitSet> terms = new LinkedHashSet<>();
        numbers.forEach(number -> {
            BitSet term = new BitSet();
            term.set(number);
            terms.add(term);
        });
        return terms;
    }

    private Set<BitSet> sum(Formula.Sum sum) {
        Set<BitSet> terms = new LinkedHashSet<>();
        for (Formula.Summand summand : sum.summands()) {
            if (summand.added()) {
                terms.addAll(expand(summand.node()));
            } else {
                subtract(terms, expand(summand.node()));
            }
            requireFew(terms);
        }
        return terms;
    }

    private void subtract(Set<BitSet> terms, Set<BitSet> taken) {
        List<String> written = taken.stream()
                .filter(term -> !term.isEmpty())
                .map(term -> Terms.written(variablesOf(term)))
                .toList();
        if (!terms.removeAll(taken) && !written.isEmpty()) {
            warnings.add(
                    "The formula takes away " + Words.list(written)
                            + ", which changes nothing: a minus removes only the terms that are written so before it, and none of a named model's own.");
        }
    }

    private List<Resolved> variablesOf(BitSet term) {
        return term.stream().mapToObj(variables::get).toList();
    }

    private Set<BitSet> multiply(List<Formula.Node> operands, boolean keepsOperands) {
        Set<BitSet> terms = expand(operands.get(0));
        for (Formula.Node node : operands.subList(1, operands.size())) {
            Set<BitSet> operand = expand(node);
            if (operand.equals(terms)) {
                warnOfPower(operand, 2);
            }
            Set<BitSet> multiplied = products(terms, operand);
            if (keepsOperands) {
                terms.addAll(multiplied);
                terms.addAll(operand);
            } else {
                terms = multiplied;
            }
            requireFew(terms);
        }
        return terms;
    }

    private Set<BitSet> power(Set<BitSet> base, int order) {
        warnOfPower(base, order);
        Set<BitSet> terms = base;
        for (int times = Math.min(order, base.size()); times > 1; times--) {
            terms = products(terms, base);
        }
        return terms;
    }

    /** A variable crossed with itself is itself, though it looks like a square. */
    private void warnOfPower(Set<BitSet> base, int order) {
        if (order < 2 || base.size() != 1 || base.iterator().next().cardinality() != 1) {
            return;
        }
        Resolved variable = variables.get(base.iterator().next().nextSetBit(0));
        if (!variable.reads(Meaning.Kind.OCCASION)) {
            String inside = variable.variable() instanceof Variable.Arithmetic
                    ? variable.toString().substring(1)
                    : variable.toString();
            warnings.add("The formula crosses " + variable
                    + " with itself, which adds nothing, so no power of it is fitted. For the power of a number, write I("
                    + inside + "^" + order + ").");
        }
    }

    private Set<BitSet> products(Set<BitSet> left, Set<BitSet> right) {
        products += (long) left.size() * right.size();
        if (products > MOST_PRODUCTS) {
            throw Formula.tooManyTerms();
        }
        Set<BitSet> terms = new LinkedHashSet<>();
        for (BitSet one : left) {
            for (BitSet other : right) {
                BitSet union = (BitSet) one.clone();
                union.or(other);
                terms.add(union);
            }
            requireFew(terms);
        }
        return terms;
    }

    private static void requireFew(Set<BitSet> terms) {
        if (terms.size() > Formula.MOST_TERMS) {
            throw Formula.tooManyTerms();
        }
    }
}
