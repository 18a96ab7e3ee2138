package org.recapture.rates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.OccasionCovariates;
import org.recapture.formula.Meaning;
import org.recapture.formula.Vocabulary;

/** The names that one rate's formula may use, and the values of those that depend on the cell alone. */
final class RateNames {
    private final RateFrame frame;
    private final Rate rate;
    private final OccasionCovariates byOccasion;
    private final List<String> groupColumns;
    private final @Nullable RateMatrix matrix;

    RateNames(RateFrame frame, Rate rate) {
        this.frame = frame;
        this.rate = rate;
        byOccasion = frame.options.byOccasion();
        groupColumns = frame.options.groupColumns();
        matrix = frame.options.matrices().get(rate.name());
    }

    Vocabulary vocabulary(boolean ofWord) {
        boolean hasGroups = frame.groups.size() > 1 || !groupColumns.isEmpty();
        List<String> words = new ArrayList<>(List.of(RateFormula.TIME, RateFormula.TREND));
        if (rate.knowsNew()) {
            words.add(RateFormula.NEW);
        }
        if (hasGroups && (ofWord || !groupColumns.contains(RateFormula.GROUP))) {
            words.add(RateFormula.GROUP);
        }
        if (ofWord) {
            // Without groups, a column of that name stands for them.
            List<String> columns = frame.units.names().stream()
                    .filter(name -> !hasGroups && name.equalsIgnoreCase(RateFormula.GROUP))
                    .toList();
            return Vocabulary.refusing(this::unknown)
                    .with(Meaning.Kind.WORD, words)
                    .with(Meaning.Kind.UNIT_COVARIATE, columns);
        }
        List<String> ofMatrix = matrix == null ? List.of() : matrix.columns();
        List<String> ofOccasions = Stream.concat(ofMatrix.stream(), without(byOccasion.names(), ofMatrix).stream())
                .toList();
        return Vocabulary.refusing(this::unknown)
                .with(Meaning.Kind.WORD, without(words, ofMatrix))
                .with(Meaning.Kind.GROUP, without(groupColumns, ofMatrix))
                .with(Meaning.Kind.UNIT_COVARIATE, without(unitCovariates(), ofMatrix))
                .with(Meaning.Kind.OCCASION_COVARIATE, ofOccasions);
    }

    private List<String> unitCovariates() {
        return frame.units.names().stream()
                .filter(name -> groupColumns.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
    }

    /** A matrix's columns are its own, whatever else has their names. */
    private static List<String> without(List<String> names, List<String> taken) {
        return names.stream().filter(name -> !taken.contains(name)).toList();
    }

    private InvalidInputException unknown(String name) {
        if (name.equals(RateFormula.GROUP)) {
            return new InvalidInputException(Message.of(
                    "A group effect needs at least two groups. Read them with ",
                    Setting.STRATA,
                    ", or use constant or time."));
        }
        if (!frame.hasUnits() && name.equals(RateFormula.NEW)) {
            return new InvalidInputException(Message.of(
                    "The superpopulation model cannot use 'new', which is not known for the units never seen. Use ",
                    Setting.CJS,
                    "."));
        }
        if (!frame.hasUnits() && frame.knownNames.stream().anyMatch(name::equalsIgnoreCase)) {
            return new InvalidInputException(Message.of(
                    "The superpopulation model cannot use " + Words.quote(name)
                            + ", which is not known for the units never seen. Make groups using ",
                    Setting.STRATA,
                    ", or use ",
                    Setting.CJS,
                    "."));
        }
        if (name.equals(RateFormula.NEW)) {
            return new InvalidInputException(
                    "The variable new applies to survival only. Leave it out of the " + rate.name() + " formula.");
        }
        List<String> known = Stream.of(
                        List.of(RateFormula.TIME, RateFormula.TREND),
                        frame.groups.size() > 1 ? List.of(RateFormula.GROUP) : List.<String>of(),
                        groupColumns,
                        byOccasion.names(),
                        frame.hasUnits() ? frame.knownNames : List.<String>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
        // RMark's Time is the linear trend, so the nearest name would be the wrong model.
        String nearest = name.equals("Time")
                ? " Did you mean 'trend'? That is RMark's Time, and time is a factor."
                : Words.didYouMean(name, known);
        return new InvalidInputException("The " + rate.name() + " formula names " + Words.quote(name)
                + ", which is not a variable." + nearest + " The names are " + Words.list(known) + ".");
    }

    /** Every cell of the rate, in the order of {@link #number}. */
    List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (boolean isNew : rate.knowsNew() ? List.of(false, true) : List.of(false)) {
            for (int group = 0; group < frame.groups.size(); group++) {
                for (int index = 0; index < rate.count(); index++) {
                    cells.add(new Cell(group, index, isNew));
                }
            }
        }
        return cells;
    }

    int number(Cell cell) {
        return ((cell.isNew() ? frame.groups.size() : 0) + cell.group()) * rate.count() + cell.index();
    }

    /** Each cell's level of time or of the groups; empty for any other name. These can have more levels than a covariate. */
    Optional<Function<Cell, String>> levels(Meaning meaning) {
        if (meaning.kind() == Meaning.Kind.GROUP) {
            List<String> labels = groupLabels(groupColumns.indexOf(meaning.name()));
            return Optional.of(cell -> labels.get(cell.group()));
        }
        if (meaning.kind() != Meaning.Kind.WORD) {
            return Optional.empty();
        }
        return switch (meaning.name()) {
            case RateFormula.GROUP -> Optional.of(cell -> frame.groups.get(cell.group()));
            case RateFormula.TIME -> Optional.of(cell -> Integer.toString(occasion(cell) + 1));
            default -> Optional.empty();
        };
    }

    /** Each group's value of one of the columns that made the groups. */
    private List<String> groupLabels(int column) {
        if (groupColumns.size() == 1) {
            return frame.groups;
        }
        if (frame.groups.stream().anyMatch(group -> group.split(", ", -1).length != groupColumns.size())) {
            throw new InvalidInputException("The groups' names do not divide into one value for each of "
                    + Words.list(groupColumns) + ". Write group in the formula.");
        }
        return frame.groups.stream().map(group -> group.split(", ", -1)[column]).toList();
    }

    private int occasion(Cell cell) {
        return rate.first() + cell.index();
    }

    /** A name's value in each of the {@link #cells}. */
    Covariate values(Meaning meaning) {
        List<Cell> cells = cells();
        String name = meaning.name();
        if (meaning.kind() == Meaning.Kind.OCCASION_COVARIATE) {
            return ofOccasions(name, cells);
        }
        Optional<Function<Cell, String>> levels = levels(meaning);
        if (levels.isPresent()) {
            return Covariate.categorical(name, cells.stream().map(levels.get()).toArray(String[]::new));
        }
        ToDoubleFunction<Cell> value = name.equals(RateFormula.NEW)
                ? cell -> cell.isNew() ? 1 : 0
                : cell -> frame.times[occasion(cell)] - frame.times[0];
        return Covariate.numeric(name, cells.stream().mapToDouble(value).toArray());
    }

    private Covariate ofOccasions(String name, List<Cell> cells) {
        if (matrix != null && matrix.columns().contains(name)) {
            return matrix.column(name, rate, frame.groups)
                    .select(cells.stream()
                            .mapToInt(cell -> cell.group() * rate.count() + cell.index())
                            .toArray());
        }
        Covariate values = byOccasion
                .values(name, frame.groups, frame.occasions())
                .select(cells.stream()
                        .mapToInt(cell -> cell.group() * frame.occasions() + occasion(cell))
                        .toArray());
        for (Cell cell : cells) {
            if (Double.isNaN(values.value(number(cell)))) {
                String group =
                        frame.groups.size() > 1 ? " of the group " + Words.quote(frame.groups.get(cell.group())) : "";
                throw new InvalidInputException("The " + rate.name() + " formula needs " + Words.quote(name)
                        + " on occasion " + (occasion(cell) + 1) + group + ", where it is missing. Give it a value.");
            }
        }
        return values;
    }
}
