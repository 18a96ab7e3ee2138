package org.recapture.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;

/** The units of some data with their covariates, as rows that each stand for one unit or several. Immutable. */
@Internal
public final class Units {
    /** Those of data that have no covariates. */
    public static final Units NONE = new Units(List.of(), List.of(), List.of());

    private final List<Row> rows;
    private final List<Covariate> covariates;
    private final List<String> unread;

    /** Empty unless the covariates have gaps that are to be estimated. */
    private final Optional<Gaps> gaps;

    private final Supplier<Optional<GapTable>> gapTable = new Lazy<>(this::tabulate);

    /**
     * Some units that are alike.
     *
     * @param history null for counts only
     */
    @Internal
    public record Row(@Nullable History history, int captures, double count, double lost) {
        public static Row of(History history, double count, double lost) {
            return new Row(history, history.captures(), count, lost);
        }
    }

    /** Rows with no capture or no unit are left out. The unread columns of the file serve only for advice. */
    public Units(List<Row> rows, List<Covariate> covariates, List<String> unread) {
        this(rows, covariates, unread, Gaps.of(covariates));
    }

    private Units(List<Row> rows, List<Covariate> covariates, List<String> unread, Optional<Gaps> gaps) {
        int[] kept = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).captures > 0 && rows.get(i).count > 0)
                .toArray();
        Set<String> names = new HashSet<>();
        for (Covariate covariate : covariates) {
            if (covariate.size() != rows.size() || !names.add(covariate.name())) {
                throw new InvalidInputException("The covariate " + Words.quote(covariate.name()) + " has "
                        + Words.count(covariate.size(), "value") + " for " + Words.count(rows.size(), "unit")
                        + ". Give one value for each unit, and each covariate its own name.");
            }
            if (!covariate.keepsGaps()) {
                Arrays.stream(kept)
                        .filter(i -> Double.isNaN(covariate.value(i)))
                        .findFirst()
                        .ifPresent(i -> {
                            throw new InvalidInputException(Message.of(
                                    "The covariate " + Words.quote(covariate.name()) + " is missing for unit " + (i + 1)
                                            + ". Fill it in, or use ",
                                    Setting.MISSING_ESTIMATED,
                                    " or ",
                                    Setting.MISSING_SEPARATE,
                                    ". Dropping such units would lower the estimate."));
                        });
            }
        }
        this.rows = Arrays.stream(kept).mapToObj(rows::get).toList();
        this.covariates =
                covariates.stream().map(covariate -> covariate.select(kept)).toList();
        this.unread = List.copyOf(unread);
        this.gaps = gaps.map(all -> all.select(kept)).filter(Gaps::any);
    }

    /** The same units, whose gaps are to be estimated. */
    public Units withGaps(Gaps table) {
        return new Units(rows, covariates, unread, Optional.of(table));
    }

    /** The table in which the gaps are estimated; empty if there are none, or if they are a level of their own. */
    public Optional<GapTable> gapTable() {
        return gapTable.get();
    }

    private Optional<GapTable> tabulate() {
        return gaps.map(own -> new GapTable(this, own));
    }

    /** The data's units, with a row for each history if they have no covariates. */
    public static Units of(CaptureData data) {
        if (!data.units().covariates.isEmpty()) {
            return data.units();
        }
        List<Row> rows = data instanceof Frequencies counts
                ? counts.unitsByCaptures().entrySet().stream()
                        .map(entry -> new Row(null, entry.getKey(), entry.getValue(), 0))
                        .toList()
                : data.histories().rows().stream()
                        .map(row -> Row.of(row.history(), row.count(), row.lost()))
                        .toList();
        return new Units(rows, List.of(), data.units().unread);
    }

    public List<Row> rows() {
        return rows;
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    public List<String> names() {
        return covariates.stream().map(Covariate::name).toList();
    }

    /** The names of the file's columns in its order, or else of the covariates. */
    public List<String> knownNames() {
        return Stream.concat(unread.stream(), names().stream()).distinct().toList();
    }

    /** The covariate with a name, in any letter case if none has it exactly. */
    public Optional<Covariate> find(String name) {
        return covariates.stream()
                .filter(covariate -> covariate.name().equals(name))
                .findFirst()
                .or(() -> covariates.stream()
                        .filter(covariate -> covariate.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    public Covariate get(String name) {
        return find(name)
                .orElseThrow(() -> new InvalidInputException(Message.of(
                        "The data have no covariate " + Words.quote(name) + "." + Words.didYouMean(name, names()),
                        " Name a column of the file in ",
                        Setting.COVARIATES,
                        ".")));
    }

    /** The covariates that names such as {@code h1} and ranges such as {@code h1:h5} stand for. */
    public List<Covariate> ranges(List<String> names) {
        List<Covariate> found = new ArrayList<>();
        for (String name : names) {
            String[] ends = find(name).isPresent() ? new String[] {name} : name.split(":", 2);
            int from = covariates.indexOf(get(ends[0].strip()));
            found.addAll(covariates.subList(
                    from, Math.max(from, covariates.indexOf(get(ends[ends.length - 1].strip())) + 1)));
        }
        return found;
    }

    /** The same covariates on other rows, one for each of these. */
    public Units withRows(IntFunction<Row> row) {
        return new Units(IntStream.range(0, rows.size()).mapToObj(row).toList(), covariates, unread, gaps);
    }

    /** The same units, with one row for those that are alike in their histories, in some values, and in any table of gaps. It has the first one's covariates. */
    public Units mergedBy(List<Covariate> values) {
        List<Covariate> all = Stream.concat(values.stream(), gaps.stream().flatMap(own -> own.variables().stream()))
                .toList();
        int[] patterns = Patterns.of(all, rows.size(), row -> true).ofRow();
        Map<GapTable.Cell, Integer> firstRows = new HashMap<>();
        double[] counts = new double[rows.size()];
        double[] lost = new double[rows.size()];
        for (int i = 0; i < counts.length; i++) {
            Row row = rows.get(i);
            int first = firstRows.merge(new GapTable.Cell(patterns[i], row.history, row.captures), i, Math::min);
            counts[first] += row.count;
            lost[first] += row.lost;
        }
        return withRows(i -> new Row(rows.get(i).history, rows.get(i).captures, counts[i], lost[i]));
    }

    /** The units after a change of occasions. One stays lost only if the test of its old history holds. */
    Units reshaped(UnaryOperator<History> change, Predicate<History> staysLost) {
        return withRows(i -> {
            History old = Objects.requireNonNull(rows.get(i).history);
            return Row.of(change.apply(old), rows.get(i).count, staysLost.test(old) ? rows.get(i).lost : 0);
        });
    }

    /** These units as histories of the named occasions. */
    public Histories histories(List<String> occasionNames) {
        Histories.Builder builder = Histories.builder(occasionNames);
        rows.forEach(row -> builder.add(Objects.requireNonNull(row.history), row.count - row.lost)
                .addLost(row.history, row.lost));
        return builder.build().withUnits(this);
    }

    /** Each covariate, by its name, in some of the rows. */
    public Function<String, Covariate> inRows(int... chosen) {
        return name -> get(name).select(chosen);
    }
}
