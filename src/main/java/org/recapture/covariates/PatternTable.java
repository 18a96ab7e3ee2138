package org.recapture.covariates;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.columns.CentredEntries;
import org.recapture.columns.Centring;
import org.recapture.columns.Entry;
import org.recapture.columns.PatternColumns;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.design.Schema;
import org.recapture.formula.Coding;
import org.recapture.poisson.Design;
import org.recapture.stats.Vectors;

/**
 * A model with covariates, bound to the patterns that some data have. Its columns are centred, and an offset is the last.
 *
 * <p>With behaviour, the basis terms come twice: for the occasions up to the first capture, and for those after it.
 */
public final class PatternTable {
    public static final int MOST_COLUMNS = 400;

    /** Patterns times basis terms or covariate columns. */
    private static final int MOST_ENTRIES = 12_000_000;

    public final Units units;
    public final Patterns patterns;

    /** The number of units with each pattern. */
    public final double[] counts;

    /** The units in the likelihood: all but those above a cap on the captures. */
    public final double fitted;

    private final Schema schema;
    private final int columnCount;
    private final BasisTerms basis;
    private final List<Entry> entries;
    private final BitSet numeric = new BitSet();
    private final Supplier<Centring> centring = new Lazy<>(this::centre);
    private final Supplier<PatternColumns> columns = new Lazy<>(() -> centredColumns(centring()));
    private final Supplier<Optional<CaptureClasses>> classes = new Lazy<>(this::classify);
    private final Design cells;
    private final boolean countsOnly;
    private final Map<List<Coding>, double[]> values = new HashMap<>();
    private final Map<History, double[]> rows = new ConcurrentHashMap<>();
    private final List<History> byCaptures;

    public PatternTable(Schema schema, CaptureData data) {
        this(schema, data, schema.occasions());
    }

    /** The patterns of the units with at most some number of captures. */
    public PatternTable(Schema schema, CaptureData data, int mostCaptures) {
        Schema whole = schema.withOffsetAsColumn();
        if (whole.columns() > MOST_COLUMNS + 1) {
            throw new InvalidInputException(
                    "The model has " + (whole.columns() - 1) + " columns, and the limit with covariates is "
                            + MOST_COLUMNS + ". Merge some levels, or use fewer interactions.");
        }
        this.schema = schema;
        columnCount = whole.columns();
        countsOnly = data instanceof Frequencies;
        byCaptures = IntStream.rangeClosed(0, countsOnly ? schema.occasions() : 0)
                .mapToObj(k -> History.of(schema.occasions(), j -> j <= k))
                .toList();
        units = Units.of(data);
        basis = new BasisTerms(whole, countsOnly);
        if (hasBehaviour() && basis.ofOccasion == null) {
            throw new InvalidInputException(
                    "A model of behaviour with covariates takes only terms of single occasions. Leave out the products of occasions.");
        }
        cells = basis.schema.design(data);
        List<Covariate> named = Coding.distinguishing(codings().toList(), units);
        patterns = Patterns.of(
                named, units.rows().size(), row -> units.rows().get(row).captures() <= mostCaptures);
        counts = new double[patterns.size()];
        forEachRow((row, pattern) -> counts[pattern] += row.count());
        fitted = Vectors.sum(counts);
        if (fitted == 0) {
            throw new InvalidInputException("No unit is left to fit. At least one count must be positive.");
        }
        requireRoom();
        entries = entries();
    }

    private void requireRoom() {
        long arrays = shares().map(BasisTerms.Share::factors).distinct().count();
        if (patterns.size() * Math.max(hasBehaviour() ? bases() - 1 : 0, arrays) > MOST_ENTRIES) {
            throw new InvalidInputException("The model has " + patterns.size()
                    + " patterns of covariates, and with its columns that passes the limit of " + MOST_ENTRIES
                    + " entries. Round the numeric covariates, or merge some levels.");
        }
    }

    /** The number of basis terms, with the intercept. */
    int bases() {
        return 1 + basis.shares.size() * (hasBehaviour() ? 2 : 1);
    }

    Stream<Coding> codings() {
        return shares().flatMap(share -> share.factors().stream());
    }

    private Stream<BasisTerms.Share> shares() {
        return Stream.concat(basis.shares.stream().flatMap(List::stream), basis.behaviour.stream());
    }

    private List<Entry> entries() {
        List<Entry> all = new ArrayList<>();
        int count = basis.shares.size();
        for (int term = 1; term <= count; term++) {
            addEntries(all, term, basis.shares.get(term - 1));
            if (hasBehaviour()) {
                addEntries(all, count + term, basis.shares.get(term - 1));
                addEntries(all, count + term, basis.behaviour);
            }
        }
        return all;
    }

    private void addEntries(List<Entry> all, int term, List<BasisTerms.Share> shares) {
        for (BasisTerms.Share share : shares) {
            double[] byPattern = values.computeIfAbsent(
                    share.factors(),
                    factors -> Coding.product(factors, units.inRows(patterns.examples()), patterns.size()));
            all.add(new Entry(term, share.column(), share.weight(), byPattern));
            if ((share.weight() != 0 && share.weight() != 1)
                    || share.factors().stream().anyMatch(Coding::isNumber)) {
                numeric.set(share.column());
            }
        }
    }

    /** How the columns are centred, the offset aside. */
    public Centring centring() {
        return centring.get();
    }

    /** Indicators need no centring, and the Poisson engine finds for itself which of them are aliased. */
    private Centring centre() {
        boolean isNeeded = hasBehaviour() || !numeric.isEmpty();
        return isNeeded ? dependence() : Centring.none(schema.columns());
    }

    /** A centring that also knows each dependent column. Such a column changes nothing at all, not even the unseen count. */
    public Centring dependence() {
        return Centring.of(equivalentRows(true), schema.bounds(), this::isNumeric, Math.sqrt(basis.shares.size()));
    }

    /** The columns that change the probability of some history with a capture, in a way that no earlier one does. */
    public int[] columnsSeen() {
        return Centring.of(equivalentRows(false), new boolean[schema.columns()]).independentColumns();
    }

    private double[][] equivalentRows(boolean withEmpty) {
        List<double[]> basisRows = hasBehaviour()
                ? IntStream.range(1, bases())
                        .mapToObj(term -> Vectors.unit(bases(), term))
                        .toList()
                : basis.spanningRows(cells, withEmpty);
        return new CentredEntries(entries).equivalentRows(basisRows, counts, columnCount);
    }

    /** The centred columns. */
    public PatternColumns columns() {
        return columns.get();
    }

    /** The columns as another table of the same model centres them, so that its coefficients serve here too. */
    public PatternColumns centredColumns(Centring other) {
        return new PatternColumns(columnCount, bases(), new CentredEntries(entries).centred(other));
    }

    public boolean hasBehaviour() {
        return !basis.behaviour.isEmpty();
    }

    /** Whether a column has values other than 0 and 1. */
    private boolean isNumeric(int column) {
        return numeric.get(column);
    }

    /** The columns that are the logit of capture on some occasions, for every unit alike. */
    BitSet mainEffects() {
        return commonToAllUnits(basis.shares.stream().flatMap(List::stream));
    }

    /** The columns that are the shift after the first capture, for every unit alike. */
    BitSet commonShifts() {
        return commonToAllUnits(basis.behaviour.stream());
    }

    /** The columns that have any share in the shift after the first capture. */
    BitSet shiftColumns() {
        BitSet found = new BitSet();
        basis.behaviour.forEach(share -> found.set(share.column()));
        return found;
    }

    private BitSet commonToAllUnits(Stream<BasisTerms.Share> shares) {
        BitSet found = new BitSet();
        shares.filter(share -> share.factors().isEmpty() && !isNumeric(share.column()))
                .forEach(share -> found.set(share.column()));
        return found;
    }

    /** Whether the patterns make a table that a deviance can be measured against. */
    public boolean isTable() {
        return !variesByUnitAndOccasion()
                && codings()
                        .filter(Coding::isNumber)
                        .map(Coding::variable)
                        .distinct()
                        .allMatch(variable -> variable.evaluate(units.inRows(patterns.examples()))
                                .hasAtMostTwoValues());
    }

    boolean variesByUnitAndOccasion() {
        Map<Integer, Set<List<Coding>>> byColumn = shares().collect(Collectors.groupingBy(
                BasisTerms.Share::column, Collectors.mapping(BasisTerms.Share::factors, Collectors.toSet())));
        return byColumn.values().stream()
                .filter(factors -> factors.size() > 1)
                .flatMap(Set::stream)
                .anyMatch(
                        factors -> Arrays.stream(values.get(factors)).distinct().count() > 1);
    }

    /** Visits the rows of units that are in the likelihood, with their patterns. */
    public void forEachRow(ObjIntConsumer<Units.Row> action) {
        for (int row = 0; row < units.rows().size(); row++) {
            if (patterns.ofRow()[row] >= 0) {
                action.accept(units.rows().get(row), patterns.ofRow()[row]);
            }
        }
    }

    /** A row's history; for counts only, one with its number of captures. */
    public History cell(Units.Row row) {
        return countsOnly ? byCaptures.get(row.captures()) : Objects.requireNonNull(row.history());
    }

    /** A history's basis terms. The caller must not change them. */
    public double[] basisRow(History history) {
        double[] known = rows.get(history);
        if (known != null) {
            return known;
        }
        double[] row = basis.ofOccasion == null ? basis.schema.row(history) : tally(history, basis.ofOccasion);
        if ((long) rows.size() * row.length < MOST_ENTRIES / 10) {
            rows.put(history, row);
        }
        return row;
    }

    private double[] tally(History history, int[] ofOccasion) {
        double[] row = new double[bases()];
        int first = history.first();
        for (int j = Math.max(1, first); j <= ofOccasion.length; j++) {
            row[ofOccasion[j - 1] + (hasBehaviour() && j > first ? basis.shares.size() : 0)] +=
                    history.caught(j) ? 1 : 0;
        }
        return row;
    }

    /** With behaviour, the trials that a first capture moves from each basis term to its twin. */
    public double[] movedTrials(int first) {
        int[] ofOccasion = Objects.requireNonNull(basis.ofOccasion);
        double[] trials = new double[bases()];
        for (int j = first; j < ofOccasion.length; j++) {
            trials[ofOccasion[j]]--;
            trials[ofOccasion[j] + basis.shares.size()]++;
        }
        return trials;
    }

    private int @Nullable [] occasionCounts() {
        if (basis.ofOccasion == null) {
            return null;
        }
        int[] counts = new int[bases()];
        Arrays.stream(basis.ofOccasion).forEach(q -> counts[q]++);
        return counts;
    }

    public PatternSums sums() {
        return new PatternSums(columns(), cells, occasionCounts());
    }

    private Optional<CaptureClasses> classify() {
        return CaptureClasses.suit(basis, patterns.size())
                ? Optional.of(new CaptureClasses(basis.schema, columns()))
                : Optional.empty();
    }

    /** A pass over the patterns, by the fastest way that the model allows. */
    Sweep sweep(double[] coefficients) {
        return classes.get()
                .filter(found -> found.canWeigh(coefficients))
                .<Sweep>map(found -> new ClassSweep(found, coefficients))
                .orElseGet(() -> new PlainSweep(columns(), sums(), pattern -> cells, coefficients));
    }

    public PatternDesign design() {
        return new PatternDesign(
                        columns(),
                        counts,
                        cells,
                        occasionCounts(),
                        Arrays.stream(patterns.examples())
                                .mapToObj(row -> basisRow(cell(units.rows().get(row))))
                                .toArray(double[][]::new))
                .by(classes.get().orElse(null));
    }

    /** The cells of one pattern. */
    public BigInteger cells() {
        return cells.cells();
    }

    /** The sum of the rows of the units in every nth pattern. */
    double[] totals(int step) {
        double[] totals = new double[columnCount];
        PatternColumns.Cursor cursor = columns().cursor();
        forEachRow((row, pattern) -> {
            if (pattern % step == 0) {
                cursor.at(pattern).addRow(row.count(), basisRow(cell(row)), totals);
            }
        });
        return totals;
    }
}
