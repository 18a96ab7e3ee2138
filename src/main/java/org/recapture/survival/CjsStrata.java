package org.recapture.survival;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.design.RateDesign;
import org.recapture.design.RateFormula;
import org.recapture.design.RateFrame;
import org.recapture.design.UnitFactor;
import org.recapture.stats.Vectors;

/** The kinds of unit whose rates are reported: each combination of group and factors that occurs, with the numeric covariates held. */
final class CjsStrata {
    private static final int MOST_STRATA = 1000;

    /** A row of the frame for each stratum, by its name. */
    final Map<String, Integer> examples = new LinkedHashMap<>();

    /** Where each numeric covariate is held. */
    final Map<String, Double> held = new TreeMap<>();

    private final RateFrame frame;

    CjsStrata(RateFrame frame, List<RateDesign> designs, Map<String, Double> chosen) {
        this.frame = frame;
        List<UnitFactor> factors = designs.stream()
                .flatMap(design -> design.columns.stream())
                .flatMap(column -> column.ofUnit().stream())
                .toList();
        Set<String> named = factors.stream().map(UnitFactor::covariate).collect(Collectors.toSet());
        Predicate<Covariate> isFactor = covariate -> !covariate.isNumeric()
                || factors.stream()
                        .anyMatch(factor -> factor.covariate().equals(covariate.name())
                                && factor.kind() == UnitFactor.Kind.LEVEL
                                && !factor.level().equals(Covariate.MISSING));
        List<Covariate> dividing = new ArrayList<>();
        for (Covariate covariate : frame.units.covariates()) {
            if (named.contains(covariate.name()) && isFactor.test(covariate)) {
                dividing.add(covariate);
            } else if (named.contains(covariate.name())) {
                held.put(covariate.name(), chosen.getOrDefault(covariate.name(), mean(covariate)));
            }
        }
        for (String name : chosen.keySet()) {
            if (held.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
                throw new InvalidInputException(
                        "No formula has a numeric covariate of the units named " + Words.quote(name) + "."
                                + Words.didYouMean(name, held.keySet()) + " Leave it out of CjsModel.at(...).");
            }
        }
        Covariate group = frame.groupCovariate();
        int place = frame.groupColumns.isEmpty() ? -1 : frame.place(frame.groupColumns.get(0));
        dividing.add(
                (int) dividing.stream()
                        .filter(covariate -> frame.place(covariate.name()) < place)
                        .count(),
                group);
        Patterns patterns = Patterns.of(dividing, frame.groupOf.length, row -> true);
        if (patterns.size() > MOST_STRATA) {
            throw new InvalidInputException("The groups and factors make " + patterns.size()
                    + " strata, and the limit is " + MOST_STRATA + ". Merge some levels.");
        }
        for (int pattern : patterns.sorted()) {
            int row = patterns.examples()[pattern];
            examples.put(
                    dividing.stream()
                            .map(covariate -> covariate.equals(group)
                                    ? frame.groups.get(frame.groupOf[row])
                                    : covariate.label(row))
                            .filter(label -> !label.isEmpty())
                            .collect(Collectors.joining(", ")),
                    row);
        }
    }

    private double mean(Covariate covariate) {
        int[] known = IntStream.range(0, covariate.size())
                .filter(row -> !Double.isNaN(covariate.value(row)))
                .toArray();
        double[] counts =
                Vectors.of(known.length, i -> frame.units.rows().get(known[i]).count());
        return Vectors.dot(counts, Vectors.of(known.length, i -> covariate.value(known[i]))) / Vectors.sum(counts);
    }

    /** A design's row for a stratum's unit, with some numeric covariates held at given values. */
    double[] row(RateDesign design, int example, Map<String, Double> values, int index, boolean isNew) {
        RateFormula.Cell cell = new RateFormula.Cell(frame.groupOf[example], index, isNew);
        return Vectors.of(design.size(), j -> {
            double product = design.columns.get(j).ofCell().applyAsDouble(cell);
            for (UnitFactor factor :
                    product == 0 ? List.<UnitFactor>of() : design.columns.get(j).ofUnit()) {
                Double value = values.get(factor.covariate());
                product *= value != null
                        ? factor.values(Covariate.numeric(factor.covariate(), value))[0]
                        : design.byUnit(List.of(factor))[example];
            }
            return product;
        });
    }
}
