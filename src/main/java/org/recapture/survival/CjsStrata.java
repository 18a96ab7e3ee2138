package org.recapture.survival;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.formula.Coding;
import org.recapture.formula.Variable;
import org.recapture.rates.RateFrame;
import org.recapture.rates.RateModel;
import org.recapture.stats.Vectors;

/** The kinds of unit whose rates are reported: each combination of group and factors that occurs, with the numeric covariates held. */
final class CjsStrata {
    private static final int MOST_STRATA = 1000;

    /** A row of the frame for each stratum, by its name. */
    final Map<String, Integer> examples = new LinkedHashMap<>();

    /** Where each numeric covariate is held. */
    final Map<String, Double> held = new TreeMap<>();

    private final RateFrame frame;

    CjsStrata(RateFrame frame, List<RateModel> models, Map<String, Double> chosen) {
        this.frame = frame;
        List<Variable> variables = models.stream()
                .flatMap(model -> model.designs().stream())
                .distinct()
                .flatMap(design -> design.basis().codings().stream())
                .map(Coding::variable)
                .distinct()
                .toList();
        List<Covariate> dividing = new ArrayList<>();
        for (Covariate covariate : frame.units.covariates()) {
            List<Variable> reading = variables.stream()
                    .filter(variable -> variable.names().contains(covariate.name()))
                    .toList();
            List<Covariate> factors = factorsOf(covariate, reading);
            dividing.addAll(factors);
            if (factors.isEmpty() && !reading.isEmpty()) {
                held.put(covariate.name(), chosen.getOrDefault(covariate.name(), mean(covariate)));
            }
        }
        chosen.keySet().forEach(this::requireHeld);
        nameStrata(dividing);
    }

    /** What a covariate divides the units by. A number that is only ever cut divides them by its classes. */
    private List<Covariate> factorsOf(Covariate covariate, List<Variable> reading) {
        if (reading.isEmpty()) {
            return List.of();
        }
        if (!covariate.isNumeric() || reading.stream().anyMatch(Variable.Factor.class::isInstance)) {
            return List.of(covariate);
        }
        return reading.stream().allMatch(Variable.Cut.class::isInstance)
                ? reading.stream().map(cut -> cut.evaluate(frame.units::get)).toList()
                : List.of();
    }

    private void requireHeld(String name) {
        if (held.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
            throw new InvalidInputException(Message.of(
                    "No formula has a numeric covariate of the units named " + Words.quote(name) + "."
                            + Words.didYouMean(name, held.keySet()) + " Leave it out of ",
                    Setting.AT,
                    "."));
        }
    }

    /** A name has the group and the factors' levels in the order of the file's columns. */
    private void nameStrata(List<Covariate> factors) {
        List<String> groupColumns = frame.options.groupColumns();
        int groupColumn = groupColumns.isEmpty() ? -1 : frame.place(groupColumns.get(0));
        Covariate group = frame.groupCovariate();
        List<Covariate> dividing = new ArrayList<>(factors);
        dividing.add(
                (int) factors.stream()
                        .filter(factor -> frame.place(factor.name()) < groupColumn)
                        .count(),
                group);
        Patterns patterns = Patterns.of(dividing, frame.groupOf.length, row -> true);
        if (patterns.size() > MOST_STRATA) {
            throw new InvalidInputException("The groups and factors make " + patterns.size()
                    + " strata, and the limit is " + MOST_STRATA + ". Merge some levels.");
        }
        for (int pattern : patterns.sorted()) {
            int row = patterns.examples()[pattern];
            String name = dividing.stream()
                    .map(covariate ->
                            covariate.equals(group) ? frame.groups.get(frame.groupOf[row]) : covariate.label(row))
                    .filter(label -> !label.isEmpty())
                    .collect(Collectors.joining(", "));
            examples.put(name, row);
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

    /** The covariates of a stratum's unit, with the numeric ones held at given values. */
    Function<String, Covariate> unit(int example, Map<String, Double> values) {
        return name -> values.containsKey(name)
                ? Covariate.numeric(name, values.get(name))
                : frame.units.inRows(example).apply(name);
    }
}
