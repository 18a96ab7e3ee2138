package org.recapture.rates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.data.Covariate;
import org.recapture.formula.Coding;
import org.recapture.formula.Column;
import org.recapture.formula.Formula;
import org.recapture.formula.Meaning;
import org.recapture.formula.Resolved;
import org.recapture.formula.Terms;
import org.recapture.formula.Variable;

/** Binds the terms of a rate's formula to columns. */
final class RateTerms {
    private final RateFrame frame;
    private final RateNames names;

    /** A term as it was written, with all its columns. */
    record Term(String written, List<Column<RateColumn>> columns) {}

    private RateTerms(RateFrame frame, Rate rate) {
        this.frame = frame;
        names = new RateNames(frame, rate);
    }

    /** The intercept, and then the terms by their number of variables. */
    static List<Term> bind(RateFrame frame, Rate rate, Terms terms) {
        RateTerms binder = new RateTerms(frame, rate);
        Map<Resolved, List<Column<RateColumn>>> ofVariable = new HashMap<>();
        List<Term> bound = new ArrayList<>();
        if (terms.intercept()) {
            bound.add(new Term("1", List.of(new Column<RateColumn>("intercept", false, cell -> 1))));
        }
        int columns = 0;
        for (List<Resolved> term : terms.products().stream()
                .sorted(Comparator.comparingInt(List::size))
                .toList()) {
            List<List<Column<RateColumn>>> factors = term.stream()
                    .map(variable -> ofVariable.computeIfAbsent(variable, binder::columns))
                    .toList();
            List<Column<RateColumn>> products = Column.products(factors, RateColumn.Product::new);
            bound.add(new Term(Terms.written(term), products));
            columns += products.size();
            if (columns > Formula.MOST_TERMS) {
                throw Formula.tooManyTerms();
            }
        }
        return bound;
    }

    private List<Column<RateColumn>> columns(Resolved resolved) {
        Variable variable = resolved.variable();
        if (resolved.isOf(Meaning.Kind.UNIT_COVARIATE)) {
            return Column.of(variable, frame.units::get).stream()
                    .map(column -> column.with(RateColumn.ofUnits(cell -> column.value())))
                    .toList();
        }
        Meaning first = resolved.meanings().get(0);
        Optional<Function<Cell, String>> levels = names.levels(first);
        if (levels.isPresent() && (variable instanceof Variable.Plain || variable instanceof Variable.Factor)) {
            return indicators(first.name(), levels.get());
        }
        if (resolved.readsWord(RateFormula.TIME)) {
            throw new InvalidInputException(
                    variable
                            + " is a function of time, which is a factor and not a number. Use trend, the time since the first occasion, as in I(log(trend + 1)), I(trend^2) or cut(trend, 3).");
        }
        Map<String, Covariate> ofCells = new HashMap<>();
        for (Meaning meaning : resolved.meanings()) {
            if (meaning.kind() != Meaning.Kind.UNIT_COVARIATE) {
                ofCells.put(meaning.name(), names.values(meaning));
            }
        }
        if (variable instanceof Variable.Arithmetic mixed && resolved.reads(Meaning.Kind.UNIT_COVARIATE)) {
            return List.of(ofUnitsAndCells(mixed, ofCells));
        }
        return ofCellsAlone(variable, name -> Objects.requireNonNull(ofCells.get(name)));
    }

    private List<Column<RateColumn>> indicators(String name, Function<Cell, String> level) {
        List<Cell> cells = names.cells();
        List<String> labels = cells.stream().map(level).distinct().toList();
        int[] levelOfCell = cells.stream().map(level).mapToInt(labels::indexOf).toArray();
        return IntStream.range(0, labels.size())
                .mapToObj(place -> new Column<RateColumn>(
                        name + "[" + labels.get(place) + "]",
                        place == 0,
                        cell -> levelOfCell[names.number(cell)] == place ? 1 : 0))
                .toList();
    }

    private List<Column<RateColumn>> ofCellsAlone(Variable variable, Function<String, Covariate> ofCells) {
        List<Column<RateColumn>> columns = new ArrayList<>();
        for (Column<Coding> column : Column.of(variable, ofCells)) {
            double[] weights = column.value().values(ofCells);
            columns.add(column.with(cell -> weights[names.number(cell)]));
        }
        return columns;
    }

    /** In each cell, what is left of the arithmetic is a function of the unit. */
    private Column<RateColumn> ofUnitsAndCells(Variable.Arithmetic mixed, Map<String, Covariate> ofCells) {
        List<Coding> byCell = names.cells().stream()
                .map(cell -> Coding.number(mixed.given(ofCells, names.number(cell))))
                .toList();
        if (byCell.get(0).variable().evaluate(frame.units::get).hasGaps()) {
            throw Coding.noGaps(mixed);
        }
        return new Column<>(mixed.toString(), false, RateColumn.ofUnits(cell -> byCell.get(names.number(cell))));
    }
}
