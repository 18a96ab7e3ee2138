package org.recapture.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.stats.Vectors;

/** Reads the formula of one rate of an open model into columns. Each is a product of a unit's part and a part that depends on the {@link Cell}. */
@Internal
public final class RateFormula {
    private static final String EXAMPLE = "~ sex + time, or one of the words constant, time, group and group*time";
    private static final Map<String, String> WORDS = Map.of(
            "constant",
            "~ 1",
            "time",
            "~ time",
            "group",
            "~ group",
            "group*time",
            "~ group*time",
            "group-and-time",
            "~ group*time");

    private final RateFrame frame;
    private final Rate rate;
    private final List<Formula.Variable> variables = new ArrayList<>();

    /**
     * A rate that a formula describes.
     *
     * @param first the place, from 0, of the first occasion whose variables it takes
     * @param allowsNew whether it can differ in the interval after a first capture
     */
    public record Rate(String name, int first, int count, boolean allowsNew) {}

    /** A group, a place in the rate's series, and whether the unit is new. */
    public record Cell(int group, int index, boolean isNew) {}

    /** One column, or one factor of one. */
    public record Column(String name, List<UnitFactor> ofUnit, ToDoubleFunction<Cell> ofCell, boolean first) {}

    private RateFormula(RateFrame frame, Rate rate) {
        this.frame = frame;
        this.rate = rate;
    }

    public static boolean isWord(String text) {
        return WORDS.containsKey(text.replace(" ", "").toLowerCase(Locale.ROOT));
    }

    private static String formula(String text) {
        if (!isWord(text) && !text.strip().startsWith("~")) {
            throw new InvalidInputException(Words.quote(text) + " is not a formula."
                    + Words.didYouMean(text, List.of("constant", "time", "group", "group*time")) + " Write one like "
                    + EXAMPLE + ".");
        }
        return WORDS.getOrDefault(text.replace(" ", "").toLowerCase(Locale.ROOT), text);
    }

    /** The names in a formula that may be columns of a file. A word has only the group, which a MARK file can hold as one. */
    public static List<String> variables(String text) {
        return Formula.variables(formula(text), EXAMPLE).stream()
                .map(Formula.Variable::name)
                .filter(name -> !isWord(text) || name.equals("group"))
                .distinct()
                .toList();
    }

    /** The formula without each of its variables in turn. */
    public static List<String> justInside(String text) {
        List<Formula.Variable> variables = Formula.variables(formula(text), EXAMPLE);
        Formula.Parsed parsed =
                Formula.parse(formula(text), new Formula.Vocabulary(variables::indexOf, 0, false, EXAMPLE));
        return IntStream.range(0, parsed.intercept() ? variables.size() : 0)
                .mapToObj(dropped -> isWord(text)
                        ? (variables.size() == 1
                                ? "constant"
                                : variables.get(1 - dropped).name())
                        : "~ 1"
                                + parsed.terms().stream()
                                        .filter(term -> !term.get(dropped))
                                        .map(term -> " + "
                                                + term.stream()
                                                        .mapToObj(j ->
                                                                variables.get(j).toString())
                                                        .collect(Collectors.joining(":")))
                                        .collect(Collectors.joining()))
                .toList();
    }

    static List<Column> columns(String text, RateFrame frame, Rate rate) {
        RateFormula reader = new RateFormula(frame, rate);
        Formula.Parsed parsed = Formula.parse(formula(text), new Formula.Vocabulary(reader::number, 0, false, EXAMPLE));
        List<List<Column>> each = reader.variables.stream()
                .map(variable -> reader.columns(variable, isWord(text)))
                .toList();
        List<Column> columns = new ArrayList<>(
                parsed.intercept() ? List.of(new Column("intercept", List.of(), cell -> 1, false)) : List.of());
        for (BitSet term : parsed.terms().stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList()) {
            UnitFactor.products(term.stream().mapToObj(each::get).toList(), Column::first)
                    .forEach(parts -> columns.add(product(parts)));
            if (columns.size() > Schema.MOST_TERMS) {
                throw Schema.tooManyTerms();
            }
        }
        return columns;
    }

    private static Column product(List<Column> parts) {
        return new Column(
                parts.stream().map(Column::name).collect(Collectors.joining(":")),
                parts.stream().flatMap(part -> part.ofUnit.stream()).toList(),
                cell -> {
                    double product = 1;
                    for (Column part : parts) {
                        product *= part.ofCell.applyAsDouble(cell);
                    }
                    return product;
                },
                false);
    }

    private int number(Formula.Variable variable) {
        if (!variables.contains(variable)) {
            variables.add(variable);
        }
        return variables.indexOf(variable);
    }

    private List<Column> columns(Formula.Variable variable, boolean inWord) {
        String name = variable.name();
        boolean ofGroup = (name.equals("group") && (frame.groups.size() > 1 || !frame.groupColumns.isEmpty()))
                || frame.groupColumns.stream().anyMatch(name::equalsIgnoreCase);
        boolean builtIn = ofGroup || Set.of("time", "trend", "new").contains(name);
        boolean ofUnit = frame.units.find(name).isPresent()
                && !(builtIn && inWord)
                && frame.groupColumns.stream().noneMatch(name::equalsIgnoreCase);
        boolean ofOccasion = frame.byOccasion.has(name) && !inWord;
        if ((builtIn ? 1 : 0) + (ofUnit ? 1 : 0) + (ofOccasion ? 1 : 0) > 1) {
            throw new InvalidInputException(Words.quote(name) + " has two meanings: "
                    + Words.and(Stream.of(
                                    builtIn ? "a variable of every formula" : "",
                                    ofUnit ? "a column of the data" : "",
                                    ofOccasion ? "an occasion covariate" : "")
                            .filter(meaning -> !meaning.isEmpty())
                            .toList())
                    + ". Give the column another name.");
        }
        if (ofUnit) {
            return UnitFactor.columns(variable, frame.units.get(name)).stream()
                    .map(column -> new Column(column.name(), List.of(column.factor()), cell -> 1, column.first()))
                    .toList();
        }
        if (ofOccasion) {
            return ofOccasions(variable, frame.byOccasion.values(name, frame.groups, frame.occasions()));
        }
        if (!builtIn || (name.equals("new") && !ofGroup && !rate.allowsNew)) {
            throw unknown(name);
        }
        if (ofGroup) {
            return levels(name, groupLabels(name), Cell::group);
        }
        return switch (name) {
            case "time" ->
                levels(
                        name,
                        IntStream.range(0, rate.count)
                                .mapToObj(i -> Integer.toString(rate.first + i + 1))
                                .toList(),
                        Cell::index);
            case "new" -> List.of(new Column(name, List.of(), cell -> cell.isNew ? 1 : 0, false));
            default ->
                ofOccasions(
                        variable,
                        Covariate.numeric(
                                name,
                                Vectors.of(
                                        frame.groups.size() * frame.occasions(),
                                        i -> frame.times[i % frame.occasions()] - frame.times[0])));
        };
    }

    /** Each group's value of a column that made the groups, or its whole name. */
    private List<String> groupLabels(String name) {
        int parts = frame.groupColumns.size();
        int place = IntStream.range(0, parts)
                .filter(j -> frame.groupColumns.get(j).equalsIgnoreCase(name))
                .findFirst()
                .orElse(-1);
        if (place < 0 || parts == 1) {
            return frame.groups;
        }
        if (frame.groups.stream().anyMatch(group -> group.split(", ", -1).length != parts)) {
            throw new InvalidInputException("The groups' names do not divide into one value for each of "
                    + Words.list(frame.groupColumns) + ". Write group in the formula.");
        }
        return frame.groups.stream().map(group -> group.split(", ", -1)[place]).toList();
    }

    private static List<Column> levels(String name, List<String> labels, ToIntFunction<Cell> place) {
        return labels.stream()
                .distinct()
                .map(level -> new Column(
                        name + "[" + level + "]",
                        List.of(),
                        cell -> labels.get(place.applyAsInt(cell)).equals(level) ? 1 : 0,
                        level.equals(labels.get(0))))
                .toList();
    }

    private List<Column> ofOccasions(Formula.Variable variable, Covariate all) {
        Covariate used = all.select(IntStream.range(0, frame.groups.size() * rate.count)
                .map(i -> i / rate.count * frame.occasions() + rate.first + i % rate.count)
                .toArray());
        IntStream.range(0, used.size())
                .filter(i -> Double.isNaN(used.value(i)))
                .findFirst()
                .ifPresent(i -> {
                    throw new InvalidInputException("The " + rate.name + " formula needs "
                            + Words.quote(variable.name()) + " on occasion " + (rate.first + i % rate.count + 1)
                            + (frame.groups.size() > 1
                                    ? " of the group " + Words.quote(frame.groups.get(i / rate.count))
                                    : "")
                            + ", where it is missing. Give it a value.");
                });
        return UnitFactor.columns(variable, used).stream()
                .map(column -> {
                    double[] values = column.factor().values(used);
                    return new Column(
                            column.name(),
                            List.of(),
                            cell -> values[cell.group * rate.count + cell.index],
                            column.first());
                })
                .toList();
    }

    private InvalidInputException unknown(String name) {
        if (name.equals("group")) {
            return new InvalidInputException(
                    "A group effect needs at least two groups. Read them with CaptureFiles.readStrata(...), or use constant or time.");
        }
        if (!frame.hasUnits()
                && (name.equals("new") || frame.knownNames.stream().anyMatch(name::equalsIgnoreCase))) {
            return new InvalidInputException(
                    "The superpopulation model cannot use " + Words.quote(name)
                            + ", which is not known for the units never seen. Make groups using CaptureFiles.readStrata(...), or use CjsModel.of(...).");
        }
        if (name.equals("new")) {
            return new InvalidInputException(
                    "The variable new applies to survival only. Leave it out of the " + rate.name + " formula.");
        }
        List<String> known = Stream.of(
                        List.of("time", "trend"), frame.groupColumns, frame.byOccasion.names(), frame.knownNames)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new InvalidInputException(
                "The " + rate.name + " formula names " + Words.quote(name) + ", which is not a variable."
                        + Words.didYouMean(name, known) + " The names are " + Words.list(known) + ".");
    }
}
